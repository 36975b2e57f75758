#include "field/mul.h"

#include "field/basis.h"
#include "field/direct.h"
#include "field/finite.h"
#include "field/modular.h"
#include "field/polynomial.h"
#include "field/thresholds.h"
#include "runtime/pool.h"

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
        TRY((h->field->characteristic ? bigmul_finite_mul : mul_rational)(&product, f, g));
    field_poly_swap(h, &product);
    return BIGMUL_OK;
}
