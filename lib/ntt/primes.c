#include "ntt/primes.h"

#include <pthread.h>

static ntt_prime primes[NTT_MAX_PRIMES];
static pthread_once_t primes_once = PTHREAD_ONCE_INIT;

static uint64_t pow_mod(uint64_t base, uint64_t exponent, uint64_t p) {
    uint64_t power = 1;
    for (; exponent; exponent >>= 1, base = mul_mod(base, base, p))
        if (exponent & 1)
            power = mul_mod(power, base, p);
    return power;
}

static uint64_t inverse_mod(uint64_t x, uint64_t p) {
    return pow_mod(x, p - 2, p);
}

/* A non-residue's order is divisible by every power of two that divides p - 1. */
static uint64_t root_of_unity(uint64_t p, unsigned levels) {
    uint64_t non_residue = 2;
    while (pow_mod(non_residue, (p - 1) / 2, p) == 1)
        non_residue++;
    return pow_mod(non_residue, (p - 1) >> levels, p);
}

static void fill_with_squares(uint64_t *root, uint64_t top, uint64_t p) {
    root[NTT_MAX_LEVELS] = top;
    for (unsigned k = NTT_MAX_LEVELS; k > 0; k--)
        root[k - 1] = mul_mod(root[k], root[k], p);
}

static void set_up_primes(void) {
    for (unsigned i = 0; i < NTT_MAX_PRIMES; i++) {
        uint64_t p = ntt_modulus(i), root = root_of_unity(p, NTT_MAX_LEVELS);
        assert(p < NTT_PRIME_LIMIT);
        primes[i].p = p;
        primes[i].negated_inverse = p - 2; /* p (p - 2) = (p - 1)^2 - 1, and 2^72 | (p - 1)^2 */
        fill_with_squares(primes[i].root[NTT_FORWARD], root, p);
        fill_with_squares(primes[i].root[NTT_INVERSE], inverse_mod(root, p), p);
        for (unsigned j = 0; j < i; j++)
            primes[i].inverse_of_prime[j] = inverse_mod(ntt_modulus(j), p);
    }
}

const ntt_prime *bigmul_ntt_primes(void) {
    pthread_once(&primes_once, set_up_primes);
    return primes;
}
