#include "field/polynomial.h"

#include "runtime/memory.h"

bigmul_status bigmul_field_poly_new(bigmul_field_poly **f, const bigmul_field *field) {
    field_poly *made = bigmul_allocate(sizeof *made);
    if (!made)
        return BIGMUL_OUT_OF_MEMORY;
    *made = (field_poly){.field = field};
    *f = made;
    return BIGMUL_OK;
}

void bigmul_field_poly_clear(field_poly *f) {
    for (size_t i = 0; i < f->capacity; i++)
        bigmul_rational_clear(&f->coordinates[i]);
    bigmul_free(f->coordinates);
    *f = (field_poly){.field = f->field};
}

void bigmul_field_poly_free(bigmul_field_poly *f) {
    if (f)
        bigmul_field_poly_clear(f);
    bigmul_free(f);
}

bigmul_status bigmul_field_poly_lengthen(field_poly *f, size_t length) {
    size_t d = degree_of(f->field);
    if (length > BIGMUL_MAX_LIMBS / d)
        return BIGMUL_TOO_LARGE;
    if (length * d > f->capacity) {
        size_t capacity = max_size(length * d, f->capacity + f->capacity / 2);
        rational *coordinates = bigmul_reallocate(f->coordinates, capacity * sizeof *coordinates);
        if (!coordinates)
            return BIGMUL_OUT_OF_MEMORY;
        memset(coordinates + f->capacity, 0, (capacity - f->capacity) * sizeof *coordinates);
        f->coordinates = coordinates;
        f->capacity = capacity;
    }
    f->length = max_size(f->length, length);
    return BIGMUL_OK;
}

void bigmul_field_poly_trim(field_poly *f) {
    size_t d = degree_of(f->field), count = f->length * d;
    while (count && !f->coordinates[count - 1].numerator.size)
        count--;
    f->length = ceil_div(count, d);
}

size_t bigmul_field_poly_length(const bigmul_field_poly *f) {
    return f->length;
}

bigmul_status bigmul_field_poly_get_coeff(bigmul_z_ptr numerator, bigmul_z_ptr denominator,
                                          const bigmul_field_poly *f, size_t power, size_t index) {
    static const rational zero;
    size_t d = degree_of(f->field);
    if (index >= d)
        return BIGMUL_BAD_ARGUMENT;
    const rational *q = power < f->length ? &f->coordinates[power * d + index] : &zero;
    return z_store_both(numerator, q->numerator, denominator, denominator_of(q));
}

bigmul_status bigmul_field_poly_set_coeff(bigmul_field_poly *f, size_t power, size_t index,
                                          bigmul_z_srcptr numerator, bigmul_z_srcptr denominator) {
    size_t d = degree_of(f->field);
    if (index >= d)
        return BIGMUL_BAD_ARGUMENT;
    LOCAL_RATIONAL(value);
    TRY(bigmul_rational_set(&value, numerator, denominator ? denominator : Z_OF_WORD(1, false),
                            f->field->characteristic));
    if (power >= f->length && !value.numerator.size)
        return BIGMUL_OK;
    TRY(bigmul_field_poly_lengthen(f, min_size(power, BIGMUL_MAX_LIMBS) + 1));
    rational_swap(&f->coordinates[power * d + index], &value);
    bigmul_field_poly_trim(f);
    return BIGMUL_OK;
}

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
        TRY(bigmul_z_lcm(denominator, denominator, &each));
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
