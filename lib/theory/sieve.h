/* The sieve of Eratosthenes, on the odd numbers. Bit i of a sieve is set if 2i + 1 is not prime. */
#ifndef BIGMUL_THEORY_SIEVE_H
#define BIGMUL_THEORY_SIEVE_H

#include "runtime/base.h"

/* For the numbers up to n. The last word is for a mark that ends every search. */
static inline size_t sieve_words(uint64_t n) {
    return n / 128 + 2;
}

/* It sifts a few numbers past n too. */
bigmul_status bigmul_sift(uint64_t *sieve, uint64_t n);

/* A sieve up to this limit, which is made once. */
enum { SMALL_SIEVE_LIMIT = 1 << 14 };
const uint64_t *bigmul_small_sieve(void);

/* The next prime after an odd number, or else a number above the sieve's n. */
static inline uint64_t next_odd_prime(const uint64_t *sieve, uint64_t odd) {
    size_t bit = odd / 2 + 1, at = bit / 64;
    uint64_t primes = ~sieve[at] & ~low_mask(bit % 64);
    while (!primes)
        primes = ~sieve[++at];
    return 2 * (64 * at + (size_t)__builtin_ctzll(primes)) + 1;
}

#endif
