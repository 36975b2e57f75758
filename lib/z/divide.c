/* Division by an integer, plain or prepared. */
#include "z/divide.h"

#include "natural/divide.h"
#include "runtime/memory.h"

struct bigmul_z_divisor {
    bigmul_z_struct value;
    divisor prepared;
};

/* q or r may be NULL, and so may `prepared`, which is for d. */
ALWAYS_INLINE bigmul_status divide(bigmul_z_ptr q, bigmul_z_ptr r, bigmul_z_srcptr n,
                                   bigmul_z_srcptr d, rounding mode, const divisor *prepared) {
    size_t nn = z_size(n), dn = z_size(d), qn = nn >= dn ? nn - dn + 1 : 0;
    if (!dn)
        return BIGMUL_DIVISION_BY_ZERO;
    TEMPORARY_LIMBS(quotient, qn + 1 + dn);
    uint64_t *rest = quotient + qn + 1;
    bool negative = z_negative(n) != z_negative(d), exact = nn == 0;
    size_t rn = r ? min_size(nn, dn) : 0;
    if (!qn) {
        n_copy(rest, n->limbs, rn);
    } else if (!r && dn >= QUOTIENT_ALONE_FROM) {
        TRY(bigmul_n_quotient(quotient, &exact, n->limbs, nn, d->limbs, dn));
    } else {
        TRY(prepared ? bigmul_divisor_divide(quotient, rest, n->limbs, nn, prepared)
                     : bigmul_n_divide(quotient, rest, n->limbs, nn, d->limbs, dn));
        exact = n_trim(rest, dn) == 0;
    }
    bool away = !exact && rounds_away(mode, negative);
    quotient[qn] = n_increase(quotient, qn, away);
    if (away && r) {
        n_sub(rest, d->limbs, dn, rest, rn);
        rn = dn;
    }
    return z_store_both(q, z_view(quotient, qn + 1, negative), r,
                        z_view(rest, rn, z_negative(n) != away));
}

/* The rounding that makes the remainder positive. */
static rounding for_modulus(bigmul_z_srcptr d) {
    return z_negative(d) ? UPWARD : DOWNWARD;
}

bigmul_status bigmul_z_tdiv_q(bigmul_z_ptr q, bigmul_z_srcptr n, bigmul_z_srcptr d) {
    return divide(q, NULL, n, d, TOWARD_ZERO, NULL);
}

bigmul_status bigmul_z_tdiv_r(bigmul_z_ptr r, bigmul_z_srcptr n, bigmul_z_srcptr d) {
    return divide(NULL, r, n, d, TOWARD_ZERO, NULL);
}

bigmul_status bigmul_z_tdiv_qr(bigmul_z_ptr q, bigmul_z_ptr r, bigmul_z_srcptr n,
                               bigmul_z_srcptr d) {
    return divide(q, r, n, d, TOWARD_ZERO, NULL);
}

bigmul_status bigmul_z_fdiv_q(bigmul_z_ptr q, bigmul_z_srcptr n, bigmul_z_srcptr d) {
    return divide(q, NULL, n, d, DOWNWARD, NULL);
}

bigmul_status bigmul_z_fdiv_r(bigmul_z_ptr r, bigmul_z_srcptr n, bigmul_z_srcptr d) {
    return divide(NULL, r, n, d, DOWNWARD, NULL);
}

bigmul_status bigmul_z_fdiv_qr(bigmul_z_ptr q, bigmul_z_ptr r, bigmul_z_srcptr n,
                               bigmul_z_srcptr d) {
    return divide(q, r, n, d, DOWNWARD, NULL);
}

bigmul_status bigmul_z_cdiv_q(bigmul_z_ptr q, bigmul_z_srcptr n, bigmul_z_srcptr d) {
    return divide(q, NULL, n, d, UPWARD, NULL);
}

bigmul_status bigmul_z_cdiv_r(bigmul_z_ptr r, bigmul_z_srcptr n, bigmul_z_srcptr d) {
    return divide(NULL, r, n, d, UPWARD, NULL);
}

bigmul_status bigmul_z_cdiv_qr(bigmul_z_ptr q, bigmul_z_ptr r, bigmul_z_srcptr n,
                               bigmul_z_srcptr d) {
    return divide(q, r, n, d, UPWARD, NULL);
}

bigmul_status bigmul_z_mod(bigmul_z_ptr r, bigmul_z_srcptr n, bigmul_z_srcptr d) {
    return divide(NULL, r, n, d, for_modulus(d), NULL);
}

bigmul_status bigmul_z_divisor_new(bigmul_z_divisor **prepared, bigmul_z_srcptr d) {
    if (d->size == 0)
        return BIGMUL_DIVISION_BY_ZERO;
    bigmul_z_divisor *p = bigmul_allocate(sizeof *p);
    if (!p)
        return BIGMUL_OUT_OF_MEMORY;
    p->prepared.d = NULL;
    bigmul_status status = bigmul_z_init_set(&p->value, d);
    if (status == BIGMUL_OK)
        status = bigmul_divisor_open(&p->prepared, d->limbs, z_size(d), z_size(d) + 1, true);
    if (status == BIGMUL_OK)
        *prepared = p;
    else
        bigmul_z_divisor_free(p);
    return status;
}

void bigmul_z_divisor_free(bigmul_z_divisor *prepared) {
    if (!prepared)
        return;
    bigmul_divisor_close(&prepared->prepared);
    bigmul_z_clear(&prepared->value);
    bigmul_free(prepared);
}

bigmul_status bigmul_z_tdiv_qr_prepared(bigmul_z_ptr q, bigmul_z_ptr r, bigmul_z_srcptr n,
                                        const bigmul_z_divisor *prepared) {
    return divide(q, r, n, &prepared->value, TOWARD_ZERO, &prepared->prepared);
}

bigmul_status bigmul_z_mod_prepared(bigmul_z_ptr r, bigmul_z_srcptr n,
                                    const bigmul_z_divisor *prepared) {
    return divide(NULL, r, n, &prepared->value, for_modulus(&prepared->value), &prepared->prepared);
}
