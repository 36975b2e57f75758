/* Division a limb at a time, by precomputed reciprocals (Möller and Granlund). */
#ifndef BIGMUL_NATURAL_DIVIDE_SCHOOLBOOK_H
#define BIGMUL_NATURAL_DIVIDE_SCHOOLBOOK_H

#include "limbs/basic.h"
#include "limbs/divide_word.h"

/* The low n limbs of a / d, from those of a, for an odd d of dn limbs that divides a. a is lost. */
void bigmul_n_divide_exactly(uint64_t *q, uint64_t *a, size_t n, const uint64_t *d, size_t dn);

/* Divides the qn + dn limbs of a by d, leaving the remainder in the low dn. d has dn >= 2 limbs and
 * its top bit set, and a < d 2^(64 qn), so that the quotient has qn limbs. */
void bigmul_n_divide_schoolbook(uint64_t *q, size_t qn, uint64_t *a, const uint64_t *d, size_t dn);

/* The same, in half the time: the quotient may be off by 2 either way, and a is lost. */
void bigmul_n_estimate_schoolbook(uint64_t *q, size_t qn, uint64_t *a, const uint64_t *d,
                                  size_t dn);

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
