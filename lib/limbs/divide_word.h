/* Division of limbs by one word d != 0. B is 2^64. */
#ifndef BIGMUL_LIMBS_DIVIDE_WORD_H
#define BIGMUL_LIMBS_DIVIDE_WORD_H

#include "word/divide.h"

/* a mod d, on n limbs. */
uint64_t bigmul_n_remainder_1(const uint64_t *a, size_t n, uint64_t d);

/* q <- a / d on n limbs; returns the remainder. q may be a. */
uint64_t bigmul_n_quotient_1(uint64_t *q, const uint64_t *a, size_t n, uint64_t d);

/* Either of them, as q is NULL or not. */
ALWAYS_INLINE uint64_t n_divide_1(uint64_t *q, const uint64_t *a, size_t n, uint64_t d) {
    return q ? bigmul_n_quotient_1(q, a, n, d) : bigmul_n_remainder_1(a, n, d);
}

/* A quotient, for a few limbs and a d that is used many times. */
uint64_t bigmul_n_divide_by(uint64_t *q, const uint64_t *a, size_t n, const word_divisor *d);

/* The value modulo d of n words in that base, from the most significant on, `step` apart. */
uint64_t bigmul_n_horner(const uint64_t *words, ptrdiff_t step, size_t n, uint64_t base,
                         uint64_t d);

/* q <- a / d on n limbs, for a d that divides a. q may be a. */
void bigmul_n_divide_exactly_1(uint64_t *q, const uint64_t *a, size_t n, uint64_t d);

/* For an odd d, a number below d that is congruent to -a times some power of B. It costs less than
 * the remainder, and serves as well for divisibility, the gcd and the Jacobi symbol. */
uint64_t bigmul_n_scaled_residue(const uint64_t *a, size_t n, uint64_t d);

#endif
