/* Subtracting multiples of a short number until little is left: from the top, as in long division,
 * and from the bottom, as Montgomery and Hensel do. With MULX and ADX, up to REDUCING_LIMBS limbs
 * of what is left stay in registers. B is 2^64. */
#ifndef BIGMUL_SHORT_REDUCE_H
#define BIGMUL_SHORT_REDUCE_H

#include "word/divide.h"

enum { REDUCING_LIMBS = 8 };

/* For a d of n >= 2 limbs with its top bit set: less than 2^(127 + 64n) / d, by less than 2^7.
 *
 * Let D be 1 more than d's top two limbs. Then x is below 2^191 / D by 1 to 4, so that their
 * residual e = 2^191 - x D is positive and below 2^130. One of Newton's steps adds x e / 2^127, and
 * falls short by at most 64. Dropping 67 bits of e loses less than 21, and D itself 2. */
ALWAYS_INLINE uint128 reciprocal_of_top(const uint64_t *d, size_t n) {
    uint64_t x = word_reciprocal(d[n - 1]) / 2 + power_of_two(63) - 3;
    uint64_t high, low = multiply_wide(&high, x, d[n - 1]), below;
    multiply_wide(&below, x, d[n - 2]);
    add_wide(&high, &low, 0, below + 1);
    low = multiply_wide(&high, x, ~join_right(high, low, 3)); /* the bits of e from 67 on */
    return (uint128)(x + (high >> 60)) << 64 | join_right(high, low, 60);
}

/* Divides the qn + dn limbs of a by d, and leaves the remainder in the low dn. d has dn >= 2 limbs
 * and its top bit set, and a < d B^qn. */
void bigmul_n_divide_schoolbook(uint64_t *q, size_t qn, uint64_t *a, const uint64_t *d, size_t dn,
                                uint128 reciprocal);

/* q <- -q / d modulo B^n, for an odd d of dn limbs. */
void bigmul_n_divide_hensel(uint64_t *q, size_t n, const uint64_t *d, size_t dn);

/* Adds to the n + dn + 1 limbs of t the multiple of an odd d that clears its low n. Those are then
 * left as anything. */
void bigmul_n_clear_low_limbs(uint64_t *t, size_t n, const uint64_t *d, size_t dn);

/* r <- t / B^n modulo an odd m of n limbs, where `inverse` is -1/m mod B. t has 2n limbs, and is
 * lost. r is below B^n, and below 2m if t < m B^n. */
typedef void montgomery_fn(uint64_t *r, uint64_t *t, const uint64_t *m, uint64_t inverse, size_t n);
montgomery_fn *bigmul_montgomery_for(size_t n);

#endif
