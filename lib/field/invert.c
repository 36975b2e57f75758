#include "field/invert.h"

#include "field/basis.h"
#include "field/finite.h"
#include "field/mul.h"
#include "field/polynomial.h"
#include "field/tower_inverse.h"

static bigmul_status invert_rational(field_poly *inverse, const field_poly *f) {
    LOCAL_ARRAY(y);
    LOCAL_ARRAY(x);
    LOCAL_INTEGER(y_denominator);
    LOCAL_INTEGER(x_denominator);
    TRY(bigmul_field_poly_to_tower(&y, &y_denominator, f));
    TRY(bigmul_tower_invert(&x, &x_denominator, y, &f->field->tower));
    for (size_t i = 0; i < x.count; i++)
        TRY(bigmul_z_mul(&x.at[i], &x.at[i], &y_denominator));
    return bigmul_field_poly_from_tower(inverse, x, &x_denominator);
}

bigmul_status bigmul_field_poly_invert(field_poly *f) {
    LOCAL_FIELD_POLY(inverse, f->field);
    TRY((f->field->characteristic ? bigmul_finite_invert : invert_rational)(&inverse, f));
    field_poly_swap(f, &inverse);
    return BIGMUL_OK;
}

bigmul_status bigmul_field_poly_make_monic(field_poly *f) {
    size_t d = degree_of(f->field);
    const rational *leading = f->coordinates + (f->length - 1) * d;
    if (is_plus_or_minus_one(leading, d) && !z_negative(&leading->numerator))
        return BIGMUL_OK;
    LOCAL_FIELD_POLY(inverse, f->field);
    for (size_t e = 0; e < d; e++) {
        bigmul_z_struct denominator = denominator_of(&leading[e]);
        TRY(bigmul_field_poly_set_coeff(&inverse, 0, e, &leading[e].numerator, &denominator));
    }
    TRY(bigmul_field_poly_invert(&inverse));
    return bigmul_field_poly_mul(f, f, &inverse);
}
