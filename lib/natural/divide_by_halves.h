/* Division below Newton's method. B is 2^64. */
#ifndef BIGMUL_NATURAL_DIVIDE_BY_HALVES_H
#define BIGMUL_NATURAL_DIVIDE_BY_HALVES_H

#include "limbs/basic.h"
#include "limbs/divide_word.h"
#include "natural/thresholds.h"

/* Divides the qn + dn limbs of a by d, leaving the remainder in the low dn. d has dn >= 2 limbs and
 * its top bit set, and a < d B^qn, so that the quotient has qn limbs. Without `exact` it takes
 * about half the time: the quotient is then off by less than 2, and a is lost. */
bigmul_status bigmul_n_divide_by_halves(uint64_t *q, size_t qn, uint64_t *a, const uint64_t *d,
                                        size_t dn, bool exact);

/* The same for dn <= SHORT_DIVISOR or qn <= 2, with d's reciprocal_of_top. Without `exact`, each
 * part leaves out less than B^(dn - 1) of what it should subtract. So if a[dn - 1] ends up above
 * qn, the quotient is right all the same, and the remainder is not 0. */
void bigmul_n_divide_in_parts(uint64_t *q, size_t qn, uint64_t *a, const uint64_t *d, size_t dn,
                              uint128 reciprocal, bool exact);

/* Mends an estimated block of k + 1 quotient limbs, and its remainder of dn + 1 in two's
 * complement. */
static inline void correct_block(uint64_t *block, size_t k, uint64_t *r, const uint64_t *d,
                                 size_t dn) {
    while (n_top_bit(r, dn + 1)) {
        r[dn] += bigmul_n_add_n(r, r, d, dn);
        n_decrease(block, k + 1, 1);
    }
    while (r[dn] || n_compare_n(r, d, dn) >= 0) {
        r[dn] -= bigmul_n_sub_n(r, r, d, dn);
        n_increase(block, k + 1, 1);
    }
}

#endif
