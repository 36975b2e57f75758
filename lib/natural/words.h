/* Number theory on single words. */
#ifndef BIGMUL_NATURAL_WORDS_H
#define BIGMUL_NATURAL_WORDS_H

#include "word/divide.h"

/* Modulo 2^64. */
static inline uint64_t power_of_word(uint64_t base, uint64_t exponent) {
    uint64_t power = 1;
    for (; exponent; exponent /= 2, base *= base)
        power *= exponent % 2 ? base : 1;
    return power;
}

/* The least odd prime up to 37 that divides x, or else 0. Only x modulo their product counts. */
#define TINY_PRIMES_PRODUCT ((uint64_t)3710369067405)

static inline uint64_t tiny_factor(uint64_t x) {
    static const uint8_t primes[] = {3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37};
    UNROLL
    for (size_t i = 0; i < sizeof primes; i++)
        if (x % primes[i] == 0)
            return primes[i];
    return 0;
}

/* The gcd, for an odd b. */
uint64_t bigmul_gcd_with_odd_word(uint64_t a, uint64_t b);

/* For a, b > 0. */
static inline uint64_t gcd_of_words(uint64_t a, uint64_t b) {
    return bigmul_gcd_with_odd_word(a, b >> __builtin_ctzll(b)) << __builtin_ctzll(a | b);
}

/* For an odd b, these say whether the Jacobi symbols (-1/b) and (2^k/b) are -1, and for an odd a
 * too, whether (a/b) and (b/a) differ. Only the low three bits count. */
static inline bool minus_one_flips(uint64_t b) {
    return b >> 1 & 1;
}

static inline bool twos_flip(size_t k, uint64_t b) {
    return k & (b >> 1 ^ b >> 2) & 1;
}

static inline bool reciprocity_flips(uint64_t a, uint64_t b) {
    return (a & b) >> 1 & 1;
}

/* The Jacobi symbol (a/b) for an odd b, negated if `flipped`. */
int bigmul_word_jacobi(uint64_t a, uint64_t b, bool flipped);

/* gcd_of_words and that, for double words. */
uint128 bigmul_gcd_of_double_words(uint128 a, uint128 b);
int bigmul_double_word_jacobi(uint128 a, uint128 b, bool flipped);

/* Returns power x^e mod m, for an odd m, e < 2^bits and a power below m. *square is x 2^64 mod m,
 * and x becomes its 2^bits-th power, so that the next limb of a long exponent can follow. */
uint64_t bigmul_word_power(uint64_t power, uint64_t *square, uint64_t e, unsigned bits, uint64_t m);

bool bigmul_word_is_prime(uint64_t n);

#endif
