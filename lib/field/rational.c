#include "field/rational.h"

void bigmul_rational_clear(rational *q) {
    bigmul_z_clears(&q->numerator, &q->denominator, NULL);
}

static bigmul_status set_residue(rational *q, bigmul_z_srcptr n, bigmul_z_srcptr d, uint64_t p) {
    LOCAL_INTEGER(x);
    bigmul_status status = bigmul_z_invert(&x, d, Z_OF_WORD(p, false));
    TRY(status == BIGMUL_NOT_INVERTIBLE ? BIGMUL_DIVISION_BY_ZERO : status);
    TRY(bigmul_z_mul(&x, &x, n));
    q->denominator.size = 0;
    return bigmul_z_mod(&q->numerator, &x, Z_OF_WORD(p, false));
}

bigmul_status bigmul_rational_set(rational *q, bigmul_z_srcptr n, bigmul_z_srcptr d, uint64_t p) {
    if (d->size == 0)
        return BIGMUL_DIVISION_BY_ZERO;
    if (bigmul_z_cmp_ui(d, 1) == 0) {
        q->denominator.size = 0;
        return p ? bigmul_z_mod(&q->numerator, n, Z_OF_WORD(p, false))
                 : bigmul_z_set(&q->numerator, n);
    }
    if (p)
        return set_residue(q, n, d, p);
    LOCAL_INTEGER(common);
    TRY(bigmul_z_gcd(&common, n, d));
    common.size = z_negative(d) ? -common.size : common.size;
    TRY(bigmul_z_divexact(&q->numerator, n, &common));
    TRY(bigmul_z_divexact(&q->denominator, d, &common));
    if (z_bit_length(&q->denominator) == 1)
        q->denominator.size = 0;
    return BIGMUL_OK;
}

bigmul_status bigmul_rational_scale(rational *q, const rational *x, uint64_t p) {
    LOCAL_RATIONAL(product);
    bigmul_z_struct q_bottom = denominator_of(q), x_bottom = denominator_of(x);
    TRY(bigmul_z_mul(&product.numerator, &q->numerator, &x->numerator));
    TRY(bigmul_z_mul(&product.denominator, &q_bottom, &x_bottom));
    return bigmul_rational_set(q, &product.numerator, &product.denominator, p);
}

bigmul_status bigmul_rational_addmul(rational *q, const rational *x, const rational *y,
                                     uint64_t p) {
    LOCAL_RATIONAL(sum);
    bigmul_z_ptr n = &sum.numerator, d = &sum.denominator;
    bigmul_z_struct q_bottom = denominator_of(q), x_bottom = denominator_of(x),
                    y_bottom = denominator_of(y);
    TRY(bigmul_z_mul(d, &x_bottom, &y_bottom));
    TRY(bigmul_z_mul(n, &x->numerator, &y->numerator));
    TRY(bigmul_z_mul(n, n, &q_bottom));
    TRY(bigmul_z_addmul(n, &q->numerator, d));
    TRY(bigmul_z_mul(d, d, &q_bottom));
    return bigmul_rational_set(q, n, d, p);
}
