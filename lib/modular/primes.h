/* The primes of the exact engines, and scalar arithmetic modulo a word. */
#ifndef BIGMUL_MODULAR_PRIMES_H
#define BIGMUL_MODULAR_PRIMES_H

#include "runtime/cpu.h"
#include "word/divide.h"

enum {
    MAX_PRIMES = 4,
    ROOT_LEVELS = 34 /* 2^34 divides p - 1 for each of the usual primes */
};

/* Both forms of residue arithmetic (residue.h) work modulo any odd number from 3 up to this. */
#define MODULUS_LIMIT (((uint64_t)1 << 53) / 33)

typedef enum { FORWARD, INVERSE } transform_direction;

/* What residue_integer.h needs. */
typedef struct {
    uint64_t unit;                  /* the largest multiple of p below 2^49 */
    uint64_t negated_inverse;       /* -1/p mod 2^64 */
    uint64_t radix, radix_quotient; /* 2^52 mod p, as a twiddle */
    uint64_t settling[8];
} integer_constants;

typedef struct {
    uint64_t p;
    integer_constants integer;
    uint64_t centre_multiple; /* of p, for residue_real.h */
    /* root[FORWARD][k] has order 2^k and is the square of the next; root[INVERSE] inverts them. */
    uint64_t root[2][ROOT_LEVELS + 1];
    uint64_t inverse_of_prime[MAX_PRIMES]; /* of the primes before this one */
} modular_prime;

/* Sets up any odd p up to the limit as a modulus, and returns for how many levels, up to `wanted`,
 * it found roots. p need not be prime: a root is principal if one of its powers is -1. */
unsigned bigmul_set_up_prime(modular_prime *prime, uint64_t p, unsigned wanted);

/* The four usual primes of an instruction set. They are the largest with enough roots below
 * MODULUS_LIMIT, or below 2^49 for an integer multiplier, which can take primes so near that. */
const modular_prime *bigmul_usual_primes(bigmul_isa isa);

/* For residues below any modulus m. Here b may also be m itself. */
static inline uint64_t sub_mod(uint64_t a, uint64_t b, uint64_t m) {
    return a - b + (-(uint64_t)(a < b) & m);
}

static inline uint64_t add_mod(uint64_t a, uint64_t b, uint64_t m) {
    return sub_mod(a, m - b, m);
}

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

/* Products are checked modulo this, the largest prime below 2^64. */
#define CHECK_PRIME (UINT64_MAX - 58)

#endif
