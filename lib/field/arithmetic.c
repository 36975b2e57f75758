#include "field/arithmetic.h"

#include "field/modular.h"
#include "field/polynomial.h"
#include "field/thresholds.h"
#include "field/tower.h"
#include "field/tower_inverse.h"
#include "poly/polynomial.h"
#include "runtime/pool.h"

static bigmul_status to_words(poly *to, const rational *from, size_t count) {
    TRY(bigmul_poly_reserve(to, count));
    for (size_t i = 0; i < count; i++)
        to->coefficients[i] = z_low_limb(&from[i].numerator);
    poly_finish(to, count);
    return BIGMUL_OK;
}

static bigmul_status from_words(field_poly *f, const poly *from) {
    TRY(bigmul_field_poly_lengthen(f, ceil_div(from->length, degree_of(f->field))));
    for (size_t i = 0; i < from->length; i++)
        TRY(z_store_word(&f->coordinates[i].numerator, from->coefficients[i], false));
    return BIGMUL_OK;
}

bigmul_status bigmul_finite_prepare(bigmul_field *field) {
    const field_poly *minimal = &field->generators[0].minimal;
    LOCAL_POLY(m, field->characteristic);
    TRY(to_words(&m, minimal->coordinates, minimal->length));
    return bigmul_gf_new(&field->gf, &m);
}

/* h <- f g. h starts as 0, and neither factor is 0. */
static bigmul_status mul_finite(field_poly *h, const field_poly *f, const field_poly *g) {
    const bigmul_field *field = h->field;
    LOCAL_POLY(a, field->characteristic);
    LOCAL_POLY(b, field->characteristic);
    TRY(to_words(&a, f->coordinates, f->length * degree_of(field)));
    TRY(to_words(&b, g->coordinates, g->length * degree_of(field)));
    TRY(field->gf ? bigmul_gf_poly_mul(&a, &a, &b, field->gf) : bigmul_poly_mul(&a, &a, &b));
    return from_words(h, &a);
}

/* The matrices are missing while the field is being built, and in a borrowed subfield. */
static bool suits_modular_route(z_array f, z_array g, const tower *t) {
    return t->levels > 1 && t->level[0].matrix.at &&
           f.count + g.count >= FIELD_MODULAR_MIN_LENGTH * t->degree &&
           convolution_bits(f, g, t) + z_bit_length(&t->growth) <= FIELD_MODULAR_MAX_BITS;
}

static bigmul_status mul_rational(field_poly *h, const field_poly *f, const field_poly *g) {
    const tower *t = &h->field->tower;
    LOCAL_ARRAY(a);
    LOCAL_ARRAY(b);
    LOCAL_ARRAY(product);
    LOCAL_INTEGER(a_denominator);
    LOCAL_INTEGER(b_denominator);
    TRY(bigmul_field_poly_to_tower(&a, &a_denominator, f));
    TRY(f == g ? BIGMUL_OK : bigmul_field_poly_to_tower(&b, &b_denominator, g));
    z_array other = f == g ? a : b;
    bool modular = suits_modular_route(a, other, t);
    TRY((modular ? bigmul_tower_mul_modular : bigmul_tower_mul_direct)(&product, a, other, t));
    TRY(bigmul_z_mul(&a_denominator, &a_denominator, f == g ? &a_denominator : &b_denominator));
    return bigmul_field_poly_from_tower(h, product, &a_denominator);
}

bigmul_status bigmul_field_poly_mul(bigmul_field_poly *h, const bigmul_field_poly *f,
                                    const bigmul_field_poly *g) {
    KEEP_HELPERS;
    if (f->field != h->field || g->field != h->field)
        return BIGMUL_BAD_ARGUMENT;
    LOCAL_FIELD_POLY(product, h->field);
    if (f->length && g->length)
        TRY((h->field->characteristic ? mul_finite : mul_rational)(&product, f, g));
    field_poly_swap(h, &product);
    return BIGMUL_OK;
}

/* inverse <- 1/f, or BIGMUL_NOT_INVERTIBLE. `inverse` starts as 0, and f has length 1. */
static bigmul_status invert_finite(field_poly *inverse, const field_poly *f) {
    const bigmul_field *field = f->field;
    size_t d = degree_of(field);
    LOCAL_POLY(y, field->characteristic);
    LOCAL_POLY(m, field->characteristic);
    TRY(to_words(&y, f->coordinates, d));
    TRY(field->gf ? to_words(&m, field->generators[0].minimal.coordinates, d + 1) : BIGMUL_OK);
    TRY(bigmul_poly_xgcd(&m, &y, NULL, &y, &m));
    return m.length == 1 ? from_words(inverse, &y) : BIGMUL_NOT_INVERTIBLE;
}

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
    TRY((f->field->characteristic ? invert_finite : invert_rational)(&inverse, f));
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
