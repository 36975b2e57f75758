#include "field/basis.h"

#include "field/polynomial.h"

/* Whether coordinate i needs no denominator in the tower's basis. */
static bool is_integral(const field_poly *f, size_t i) {
    const rational *q = &f->coordinates[i];
    return !q->numerator.size || (!q->denominator.size &&
                                  z_bit_length(&f->field->scales.at[i % degree_of(f->field)]) == 1);
}

/* r <- the denominator of coordinate i in the tower's basis. */
static bigmul_status tower_denominator(bigmul_z_ptr r, const field_poly *f, size_t i) {
    bigmul_z_struct own = denominator_of(&f->coordinates[i]);
    return bigmul_z_mul(r, &own, &f->field->scales.at[i % degree_of(f->field)]);
}

bigmul_status bigmul_field_poly_to_tower(z_array *array, bigmul_z_ptr denominator,
                                         const field_poly *f) {
    LOCAL_INTEGER(each);
    TRY(bigmul_z_array_make(array, f->length * degree_of(f->field)));
    TRY(bigmul_z_set_ui(denominator, 1));
    for (size_t i = 0; i < array->count; i++) {
        if (is_integral(f, i))
            continue;
        TRY(tower_denominator(&each, f, i));
        TRY(bigmul_extend_lcm(denominator, &each));
    }
    for (size_t i = 0; i < array->count; i++) {
        bigmul_z_srcptr numerator = &f->coordinates[i].numerator;
        if (z_bit_length(denominator) == 1 || !numerator->size) {
            array->at[i] = z_view(numerator->limbs, z_size(numerator), z_negative(numerator));
            continue;
        }
        TRY(tower_denominator(&each, f, i));
        TRY(bigmul_z_divexact(&each, denominator, &each));
        TRY(bigmul_z_mul(&array->at[i], &each, numerator));
    }
    return BIGMUL_OK;
}

bigmul_status bigmul_field_poly_from_tower(field_poly *f, z_array array,
                                           bigmul_z_srcptr denominator) {
    size_t d = degree_of(f->field);
    TRY(bigmul_field_poly_lengthen(f, array.count / d));
    for (size_t i = 0; i < array.count; i++) {
        rational *q = &f->coordinates[i];
        bigmul_z_srcptr scale = &f->field->scales.at[i % d];
        bigmul_z_swap(&q->numerator, &array.at[i]);
        if (z_bit_length(scale) > 1)
            TRY(bigmul_z_mul(&q->numerator, &q->numerator, scale));
        if (q->numerator.size && bigmul_z_cmp_ui(denominator, 1) != 0)
            TRY(bigmul_rational_set(q, &q->numerator, denominator, f->field->characteristic));
    }
    bigmul_field_poly_trim(f);
    return BIGMUL_OK;
}
