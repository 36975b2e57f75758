/* Exact division. */
#include "limbs/divide_word.h"
#include "limbs/shifts.h"
#include "limbs/thresholds.h"
#include "natural/divide.h"
#include "z/integer.h"

/* The low qn limbs of the quotient. Only as many of a and d count, once their factors of 2 are
 * gone. q may be either of them. */
ALWAYS_INLINE bigmul_status divide_from_low_end(uint64_t *q, size_t qn, const uint64_t *a,
                                                const uint64_t *d, size_t dn) {
    unsigned twos = (unsigned)__builtin_ctzll(d[0]);
    dn = min_size(dn, qn + 1);
    TEMPORARY_LIMBS(odd, dn);
    bigmul_n_shift_right(odd, d, dn, twos);
    uint64_t borrow = 1;
    size_t i = 0;
    if (qn > 2 * VECTOR_SHIFTS_FROM) {
        uint64_t last = join_right(a[qn], a[qn - 1], twos);
        bigmul_n_shift_right(q, a, qn, twos);
        q[qn - 1] = last;
        bigmul_n_negate(q, q, i = qn);
    }
    for (; i < qn; i++)
        borrow = __builtin_add_overflow(~join_right(a[i + 1], a[i], twos), borrow, &q[i]);
    bigmul_n_divide_hensel(q, qn, odd, dn);
    return BIGMUL_OK;
}

/* An estimate gives the upper limbs of the quotient, and Hensel's division the lower ones
 * (Jebelean). The estimate's limb of fraction is nearly the top one of those, which shows whether
 * it has carried wrongly. */
NEVER_INLINE bigmul_status divide_from_both_ends(uint64_t *q, const uint64_t *a, size_t an,
                                                 const uint64_t *d, size_t dn) {
    size_t qn = an - dn + 1, low = min_size(qn, dn) < EXACT_ESTIMATE_FROM ? qn / 2 : 1,
           high = qn - low;
    TEMPORARY_LIMBS(limbs, qn + 1);
    uint64_t *estimate = limbs + low;
    TRY(bigmul_n_estimate_quotient(estimate, a + low, high + dn - 1, d, dn));
    TRY(divide_from_low_end(limbs, low, a, d, dn));
    bool is_above = (int64_t)(estimate[0] - limbs[low - 1]) > 0;
    n_decrease(estimate + 1, high, is_above && estimate[0] < limbs[low - 1]);
    n_increase(estimate + 1, high, !is_above && estimate[0] > limbs[low - 1]);
    n_copy(q, limbs, low);
    n_copy(q + low, estimate + 1, high);
    return BIGMUL_OK;
}

/* The low zero limbs of d, and as many of n, take no part. */
bigmul_status bigmul_z_divexact(bigmul_z_ptr q, bigmul_z_srcptr n, bigmul_z_srcptr d) {
    if (z_size(n) < z_size(d) || !d->size ||
        (z_size(n) <= 2 && bigmul_thread_settings.divides_quickly))
        return bigmul_z_tdiv_q(q, n, d);
    size_t low = n_low_zeros(d->limbs, z_size(d)), dn = z_size(d) - low;
    size_t qn = z_size(n) - z_size(d) + 1;
    bool negative = z_negative(n) != z_negative(d);
    TRY(z_reserve(q, qn));
    const uint64_t *a = n->limbs + low, *by = d->limbs + low;
    if (dn == 1) {
        uint64_t word = *by;
        if (q == n) { /* the two may be the same, but may not overlap otherwise */
            n_copy(q->limbs, a, qn);
            a = q->limbs;
        }
        bigmul_n_divide_exactly_1(q->limbs, a, qn, word);
    } else if (min_size(qn, dn) < EXACT_BOTH_ENDS_FROM) {
        qn -= n->limbs[z_size(n) - 1] < d->limbs[z_size(d) - 1];
        TRY(divide_from_low_end(q->limbs, qn, a, by, dn));
    } else {
        TRY(divide_from_both_ends(q->limbs, a, z_size(n) - low, by, dn));
    }
    z_finish(q, qn, negative);
    return BIGMUL_OK;
}
