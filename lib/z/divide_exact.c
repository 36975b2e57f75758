/* Exact division, and the test for it. */
#include "natural/divide.h"
#include "natural/divide_schoolbook.h"
#include "z/integer.h"

/* Only the low qn limbs of each count, once their factors of 2 are gone. */
static bigmul_status divide_from_low_end(bigmul_z_ptr q, bigmul_z_srcptr n, bigmul_z_srcptr d,
                                         size_t qn) {
    size_t twos = z_trailing_zeros(d), whole = twos / 64, dn = min_size(z_size(d) - whole, qn + 1);
    TEMPORARY_LIMBS(rest, 3 * qn + 2);
    uint64_t *odd = rest + qn + 1, *quotient = odd + qn + 1;
    bigmul_n_shift_right(rest, n->limbs + whole, min_size(z_size(n) - whole, qn + 1), twos % 64);
    bigmul_n_shift_right(odd, d->limbs + whole, dn, twos % 64);
    bigmul_n_divide_exactly(quotient, rest, qn, odd, dn);
    return z_store(q, quotient, qn, z_negative(n) != z_negative(d));
}

/* A long quotient is the integer nearest to an estimate. */
bigmul_status bigmul_z_divexact(bigmul_z_ptr q, bigmul_z_srcptr n, bigmul_z_srcptr d) {
    size_t nn = z_size(n), dn = z_size(d), qn = nn - dn + 1;
    if (nn < dn || !dn)
        return bigmul_z_tdiv_q(q, n, d);
    if (dn == 1) {
        bool negative = z_negative(d);
        TRY(bigmul_z_divexact_ui(q, n, d->limbs[0]));
        q->size = negative ? -q->size : q->size;
        return BIGMUL_OK;
    }
    if (min_size(qn, dn) < DIVIDE_EXACTLY_BELOW)
        return divide_from_low_end(q, n, d, qn);
    TEMPORARY_LIMBS(estimate, qn + 1);
    TRY(bigmul_n_estimate_quotient(estimate, n->limbs, nn, d->limbs, dn));
    n_increase(estimate + 1, qn, estimate[0] >> 63);
    return z_store(q, estimate + 1, qn, z_negative(n) != z_negative(d));
}

/* Adding multiples of d's odd part clears the low limbs of n > 0. What is left above them is
 * positive and less than twice that part, so it is a multiple only if it is equal. */
static bigmul_status test_from_low_end(bool *exact, bigmul_z_srcptr n, bigmul_z_srcptr d) {
    size_t twos = z_trailing_zeros(d), dn = z_size(d) - twos / 64, nn = z_size(n);
    TEMPORARY_LIMBS(rest, nn + 2 + dn);
    uint64_t *odd = rest + nn + 2;
    bigmul_n_shift_right(odd, d->limbs + twos / 64, dn, twos % 64);
    dn = n_trim(odd, dn);
    n_copy(rest, n->limbs, nn);
    rest[nn] = rest[nn + 1] = 0;
    uint64_t negated_inverse = -inverse_of_limb(odd[0]);
    size_t qn = nn - dn + 1;
    for (size_t i = 0; i < qn; i++)
        n_increase(rest + i + dn, qn + 1 - i,
                   bigmul_n_addmul_1(rest + i, odd, dn, rest[i] * negated_inverse));
    *exact = n_compare(rest + qn, n_trim(rest + qn, dn + 1), odd, dn) == 0;
    return BIGMUL_OK;
}

bigmul_status bigmul_z_divisible_p(bigmul_z_srcptr n, bigmul_z_srcptr d, int *divisible) {
    size_t nn = z_size(n), dn = z_size(d);
    bool exact = nn == 0, possible = dn && nn >= dn && z_trailing_zeros(n) >= z_trailing_zeros(d);
    if (possible && dn == 1) {
        exact = bigmul_n_divide_1(NULL, n->limbs, nn, d->limbs[0]) == 0;
    } else if (possible && dn < QUOTIENT_ALONE_FROM) {
        TRY(test_from_low_end(&exact, n, d));
    } else if (possible) {
        TEMPORARY_LIMBS(quotient, nn - dn + 2);
        TRY(bigmul_n_quotient(quotient, &exact, n->limbs, nn, d->limbs, dn));
    }
    if (divisible)
        *divisible = exact;
    return BIGMUL_OK;
}
