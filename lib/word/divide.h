/* Division of two words by one, through a precomputed reciprocal (Möller and Granlund, "Improved
 * division by invariant integers"). The divisor has its top bit set. */
#ifndef BIGMUL_WORD_DIVIDE_H
#define BIGMUL_WORD_DIVIDE_H

#include "runtime/settings.h"
#include "word/products.h"

/* Returns n / d, which must fit a word, and sets *remainder: by the CPU, for any d. */
ALWAYS_INLINE uint64_t divide_wide(uint64_t *remainder, uint128 n, uint64_t d) {
#if defined(__x86_64__) /* the compiler would call a function, as it cannot know that it fits */
    if (!__builtin_constant_p(d)) {
        uint64_t q, r;
        __asm__ volatile("divq %4"
                         : "=a"(q), "=d"(r)
                         : "0"((uint64_t)n), "1"((uint64_t)(n >> 64)), "r"(d)
                         : "cc");
        *remainder = r;
        return q;
    }
#endif
    *remainder = (uint64_t)(n % d);
    return (uint64_t)(n / d);
}

uint64_t bigmul_reciprocal_by_products(uint64_t d);

/* floor((2^128 - 1) / d) - 2^64. */
ALWAYS_INLINE uint64_t word_reciprocal(uint64_t d) {
    uint64_t remainder;
    if (!__builtin_constant_p(d) && !current_settings()->divides_quickly)
        return bigmul_reciprocal_by_products(d);
    return divide_wide(&remainder, (uint128)~d << 64 | UINT64_MAX, d);
}

/* Returns n / d, which must fit a word, and sets *remainder. */
ALWAYS_INLINE uint64_t divide_by_word(uint64_t *remainder, uint128 n, uint64_t d,
                                      uint64_t reciprocal) {
    uint64_t top = (uint64_t)(n >> 64), q, fraction = multiply_wide(&q, top, reciprocal);
    add_wide(&q, &fraction, top + 1, (uint64_t)n);
    uint64_t r = (uint64_t)n - q * d;
    uint64_t too_large = -(uint64_t)(r > fraction); /* unpredictable, so no branch */
    q += too_large;
    r += too_large & d;
    if (__builtin_expect(r >= d, 0)) {
        q++;
        r -= d;
    }
    *remainder = r;
    return q;
}

/* Any d != 0, prepared for that division. */
typedef struct {
    uint64_t shifted, reciprocal; /* d with its top bit set, and the reciprocal of that */
    unsigned shift;
} word_divisor;

static inline word_divisor word_divisor_of(uint64_t d) {
    unsigned shift = (unsigned)__builtin_clzll(d);
    return (word_divisor){d << shift, word_reciprocal(d << shift), shift};
}

/* x mod d, for x < d 2^64, where x is already shifted. */
ALWAYS_INLINE uint64_t remainder_of_shifted(uint128 x, const word_divisor *d) {
    uint64_t remainder;
    divide_by_word(&remainder, x, d->shifted, d->reciprocal);
    return remainder >> d->shift;
}

/* (high 2^64 + low) mod d, for high < d. */
ALWAYS_INLINE uint64_t remainder_of_pair(uint64_t high, uint64_t low, const word_divisor *d) {
    return remainder_of_shifted((uint128)join_left(high, low, d->shift) << 64 | low << d->shift, d);
}

/* a b mod d, for b < d. */
ALWAYS_INLINE uint64_t remainder_of_product(uint64_t a, uint64_t b, const word_divisor *d) {
    return remainder_of_shifted((uint128)a * (b << d->shift), d);
}

/* 1/m modulo 2^64, for an odd m. If m x = 1 - e, then x (1 + e) has the error e^2. So the bits that
 * are right double, from 5, and the two products of a step do not wait for each other. */
static inline uint64_t inverse_of_limb(uint64_t m) {
    uint64_t x = 3 * m ^ 2, e = 1 - m * x;
    UNROLL
    for (int step = 0; step < 4; step++, e *= e)
        x *= 1 + e;
    return x;
}

#endif
