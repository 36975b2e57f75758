/* The primes of the transform, and scalar arithmetic modulo them for the set-up. */
#ifndef BIGMUL_NTT_PRIMES_H
#define BIGMUL_NTT_PRIMES_H

#include "runtime/base.h"

enum {
    NTT_MAX_PRIMES = 4,
    NTT_MAX_LEVELS = 36 /* 2^36 divides p - 1 */
};

/* Both forms of residue arithmetic rely on p < 7/8 2^50. */
#define NTT_PRIME_LIMIT ((uint64_t)7 << 47)

/* Prime i is ntt_cofactor(i) 2^36 + 1: the largest four of that form below the limit. */
static inline uint64_t ntt_cofactor(unsigned i) {
    static const uint64_t cofactors[NTT_MAX_PRIMES] = {14311, 14301, 14283, 14266};
    return cofactors[i];
}

static inline uint64_t ntt_modulus(unsigned i) {
    return (ntt_cofactor(i) << NTT_MAX_LEVELS) + 1;
}

typedef enum { NTT_FORWARD, NTT_INVERSE } ntt_direction;

typedef struct {
    uint64_t p;
    uint64_t negated_inverse; /* -1/p mod 2^64 */
    /* root[NTT_FORWARD][k] has order 2^k and is the square of the next; NTT_INVERSE inverts it. */
    uint64_t root[2][NTT_MAX_LEVELS + 1];
    uint64_t inverse_of_prime[NTT_MAX_PRIMES]; /* of the primes before this one */
} ntt_prime;

/* The array of all the primes. */
const ntt_prime *bigmul_ntt_primes(void);

static inline uint64_t mul_mod(uint64_t a, uint64_t b, uint64_t p) {
    return (uint64_t)((uint128)a * b % p);
}

#endif
