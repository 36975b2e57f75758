/* Exact division. */
#include "natural/divide.h"
#include "natural/divide_schoolbook.h"
#include "z/integer.h"

/* Only the low qn limbs of each count, once their factors of 2 are gone. */
static bigmul_status divide_from_low_end(uint64_t *q, size_t qn, const uint64_t *a,
                                         const uint64_t *d, size_t dn) {
    unsigned twos = (unsigned)__builtin_ctzll(d[0]);
    dn = min_size(dn, qn + 1);
    TEMPORARY_LIMBS(rest, 2 * qn + 2);
    uint64_t *odd = rest + qn + 1;
    bigmul_n_shift_right(rest, a, qn + 1, twos);
    bigmul_n_shift_right(odd, d, dn, twos);
    bigmul_n_divide_exactly(q, rest, qn, odd, dn);
    return BIGMUL_OK;
}

/* A long quotient is the integer nearest to an estimate. */
static bigmul_status divide_by_estimate(uint64_t *q, size_t qn, const uint64_t *a,
                                        const uint64_t *d, size_t dn) {
    TEMPORARY_LIMBS(estimate, qn + 1);
    TRY(bigmul_n_estimate_quotient(estimate, a, qn + dn - 1, d, dn));
    n_increase(estimate + 1, qn, estimate[0] >> 63);
    n_copy(q, estimate + 1, qn);
    return BIGMUL_OK;
}

/* The low zero limbs of d, and as many of n, take no part. */
bigmul_status bigmul_z_divexact(bigmul_z_ptr q, bigmul_z_srcptr n, bigmul_z_srcptr d) {
    if (z_size(n) < z_size(d) || !d->size)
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
    } else if (min_size(qn, dn) < DIVIDE_EXACTLY_BELOW) {
        TRY(divide_from_low_end(q->limbs, qn, a, by, dn));
    } else {
        TRY(divide_by_estimate(q->limbs, qn, a, by, dn));
    }
    z_finish(q, qn, negative);
    return BIGMUL_OK;
}
