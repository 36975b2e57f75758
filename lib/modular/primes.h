/* The primes of the transform, and scalar arithmetic modulo them for the set-up. */
#ifndef BIGMUL_MODULAR_PRIMES_H
#define BIGMUL_MODULAR_PRIMES_H

#include "runtime/divide.h"

enum {
    MAX_PRIMES = 4,
    ROOT_LEVELS = 36 /* 2^36 divides p - 1 */
};

/* Both forms of residue arithmetic rely on p < 7/8 2^50. */
#define MODULUS_LIMIT ((uint64_t)7 << 47)

/* Prime i is prime_cofactor(i) 2^36 + 1: the largest four of that form below the limit. */
static inline uint64_t prime_cofactor(unsigned i) {
    static const uint64_t cofactors[MAX_PRIMES] = {14311, 14301, 14283, 14266};
    return cofactors[i];
}

static inline uint64_t usual_prime(unsigned i) {
    return (prime_cofactor(i) << ROOT_LEVELS) + 1;
}

typedef enum { FORWARD, INVERSE } transform_direction;

typedef struct {
    uint64_t p;
    uint64_t negated_inverse; /* -1/p mod 2^64 */
    /* root[FORWARD][k] has order 2^k and is the square of the next; INVERSE inverts it. */
    uint64_t root[2][ROOT_LEVELS + 1];
    uint64_t inverse_of_prime[MAX_PRIMES]; /* of the primes before this one */
} modular_prime;

/* Sets up any odd p below the limit as a modulus, and returns for how many levels, up to `wanted`,
 * it found roots. p need not be prime: a root is principal if one of its powers is -1. */
unsigned bigmul_set_up_prime(modular_prime *prime, uint64_t p, unsigned wanted);

/* The array of all the primes. */
const modular_prime *bigmul_usual_primes(void);

/* One factor is below p. */
static inline uint64_t mul_mod(uint64_t a, uint64_t b, uint64_t p) {
    uint64_t remainder;
    divide_wide(&remainder, (uint128)a * b, p);
    return remainder;
}

/* For a base below p > 1. */
static inline uint64_t pow_mod(uint64_t base, uint64_t exponent, uint64_t p) {
    uint64_t power = 1;
    for (; exponent; exponent >>= 1, base = mul_mod(base, base, p))
        if (exponent & 1)
            power = mul_mod(power, base, p);
    return power;
}

/* 2^exponent modulo an odd p > 1, for an exponent below 64. */
static inline uint64_t power_of_two_mod(int exponent, uint64_t p) {
    uint64_t x = exponent > 0 ? power_of_two((unsigned)exponent) % p : 1;
    for (; exponent < 0; exponent++)
        x = (x + (-(x & 1) & p)) / 2;
    return x;
}

#endif
