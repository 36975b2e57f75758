/* Division by an integer, plain or prepared. */
#include "z/divide.h"

#include "limbs/divide_word.h"
#include "natural/divide.h"
#include "runtime/memory.h"

struct bigmul_z_divisor {
    bigmul_z_struct value;
    divisor prepared;
};

/* q or r may be NULL, and so may `prepared`, which is for d. The low zero limbs of an unprepared d,
 * and as many of n, take no part. */
NEVER_INLINE bigmul_status divide_limbs(bigmul_z_ptr q, bigmul_z_ptr r, bigmul_z_srcptr n,
                                        bigmul_z_srcptr d, rounding mode, const divisor *prepared) {
    size_t nn = z_size(n), dn = z_size(d), qn = nn >= dn ? nn - dn + 1 : 0;
    size_t low = prepared || !qn ? 0 : n_low_zeros(d->limbs, dn), rn = r ? min_size(nn, dn) : 0;
    bool alone = !r && dn - low >= QUOTIENT_ALONE_FROM;
    TEMPORARY_LIMBS(quotient, qn + 1 + (alone ? 0 : dn));
    uint64_t *rest = quotient + qn + 1;
    const uint64_t *top = n->limbs + low, *by = d->limbs + low;
    bool negative = z_negative(n) != z_negative(d), exact = false;
    if (!qn) {
        n_copy(rest, n->limbs, rn);
    } else if (alone) {
        TRY(bigmul_n_quotient(quotient, &exact, top, nn - low, by, dn - low));
    } else {
        uint64_t *wanted = q || dn - low > 1 ? quotient : NULL;
        TRY(prepared ? bigmul_divisor_divide(wanted, rest, top, nn, prepared)
                     : bigmul_n_divide(wanted, rest + low, top, nn - low, by, dn - low));
        n_copy(rest, n->limbs, r ? low : 0);
        exact = n_trim(rest + low, dn - low) == 0;
    }
    bool away = rounds_away(mode, negative) && !(exact && n_trim(n->limbs, low) == 0);
    quotient[qn] = q ? n_increase(quotient, qn, away) : 0;
    if (away && r) {
        n_sub(rest, d->limbs, dn, rest, rn);
        rn = dn;
    }
    return z_store_both(q, z_view(quotient, q ? qn + 1 : 0, negative), r,
                        z_view(rest, rn, z_negative(n) != away));
}

ALWAYS_INLINE bool goes_by_guess(bigmul_z_srcptr r, bigmul_z_srcptr n, bigmul_z_srcptr d) {
    return z_size(d) >= SHORT_QUOTIENT_FROM && r && r != d &&
           has_short_quotient(z_size(n) - z_size(d) + 1, z_size(d));
}

/* r <- n mod d, both of that size, and returns the quotient. The top limbs' quotient is never too
 * large, and as d's has more than half a limb, it is at most 2 too small. */
static uint64_t divide_alike(uint64_t *r, const uint64_t *n, const uint64_t *d, size_t size) {
    uint64_t above = d[size - 1] + 1, q = above ? n[size - 1] / above : 0;
    n_copy(r, n, size);
    bigmul_n_submul_1(r, d, size, q);
    for (; n_compare_n(r, d, size) >= 0; q++)
        bigmul_n_sub_n(r, r, d, size);
    return q;
}

/* Toward zero, for a short division or quotient, or a d of one limb. These cannot fail, so they
 * work in the outputs. */
NEVER_INLINE bigmul_status divide_short(bigmul_z_ptr q, bigmul_z_ptr r, bigmul_z_srcptr n,
                                        bigmul_z_srcptr d) {
    size_t nn = z_size(n), dn = z_size(d), qn = nn - dn + 1;
    bool negative = z_negative(n), opposite = negative != z_negative(d);
    TRY(q ? z_reserve(q, qn) : BIGMUL_OK);
    TRY(r ? z_reserve(r, dn) : BIGMUL_OK);
    uint64_t unwanted[SHORT_DIVIDEND];
    if (qn == 1 && dn > 1 && r && r != d && d->limbs[dn - 1] >> 32) {
        uint64_t limb = divide_alike(r->limbs, n->limbs, d->limbs, dn);
        if (q)
            q->limbs[0] = limb;
    } else if (goes_by_guess(r, n, d)) {
        bigmul_n_divide_by_guess(q ? q->limbs : NULL, qn, r->limbs, n->limbs, d->limbs, dn);
    } else if (dn > 1) {
        bigmul_n_divide_short(q                     ? q->limbs
                              : nn > SHORT_DIVIDEND ? NULL
                                                    : unwanted,
                              r ? r->limbs : NULL, n->limbs, nn, d->limbs, dn);
    } else {
        uint64_t rest = n_divide_1(q ? q->limbs : NULL, n->limbs, nn, d->limbs[0]);
        if (r)
            r->limbs[0] = rest;
    }
    if (q)
        z_finish_within_one(q, qn, opposite);
    if (r)
        z_finish(r, dn, negative);
    return BIGMUL_OK;
}

/* An n that is its own remainder is not even copied, if it is also r. */
ALWAYS_INLINE bigmul_status divide(bigmul_z_ptr q, bigmul_z_ptr r, bigmul_z_srcptr n,
                                   bigmul_z_srcptr d, rounding mode, const divisor *prepared) {
    if (!d->size)
        return BIGMUL_DIVISION_BY_ZERO;
    int order = n_compare(n->limbs, z_size(n), d->limbs, z_size(d));
    bool negative = z_negative(n) != z_negative(d);
    bool is_unit = order == 0 || (n->size && rounds_away(mode, negative)); /* the quotient */
    if (order > 0 && !rounds_away(mode, negative) &&
        (z_size(d) == 1 || is_short_division(z_size(n), z_size(d)) || goes_by_guess(r, n, d)))
        return divide_short(q, r, n, d);
    if (order > 0 || (order < 0 && is_unit && r))
        return divide_limbs(q, r, n, d, mode, prepared);
    if (is_unit) {
        TRY(q ? z_store_word(q, 1, negative) : BIGMUL_OK);
        return r ? z_store_zero(r) : BIGMUL_OK;
    }
    TRY(r ? bigmul_z_set(r, n) : BIGMUL_OK);
    return q ? z_store_zero(q) : BIGMUL_OK;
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
