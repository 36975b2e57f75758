#include "field/finite.h"

#include "field/polynomial.h"
#include "poly/polynomial.h"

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

bigmul_status bigmul_finite_mul(field_poly *h, const field_poly *f, const field_poly *g) {
    const bigmul_field *field = h->field;
    LOCAL_POLY(a, field->characteristic);
    LOCAL_POLY(b, field->characteristic);
    TRY(to_words(&a, f->coordinates, f->length * degree_of(field)));
    TRY(to_words(&b, g->coordinates, g->length * degree_of(field)));
    TRY(field->gf ? bigmul_gf_poly_mul(&a, &a, &b, field->gf) : bigmul_poly_mul(&a, &a, &b));
    return from_words(h, &a);
}

bigmul_status bigmul_finite_invert(field_poly *inverse, const field_poly *f) {
    const bigmul_field *field = f->field;
    size_t d = degree_of(field);
    LOCAL_POLY(y, field->characteristic);
    LOCAL_POLY(m, field->characteristic);
    TRY(to_words(&y, f->coordinates, d));
    TRY(field->gf ? to_words(&m, field->generators[0].minimal.coordinates, d + 1) : BIGMUL_OK);
    TRY(bigmul_poly_xgcd(&m, &y, NULL, &y, &m));
    return m.length == 1 ? from_words(inverse, &y) : BIGMUL_NOT_INVERTIBLE;
}

bigmul_status bigmul_finite_prepare(bigmul_field *field) {
    const field_poly *minimal = &field->generators[0].minimal;
    LOCAL_POLY(m, field->characteristic);
    TRY(to_words(&m, minimal->coordinates, minimal->length));
    return bigmul_gf_new(&field->gf, &m);
}
