#include "ntt/primes.h"

#include <pthread.h>

static ntt_prime primes[NTT_MAX_PRIMES];
static pthread_once_t primes_once = PTHREAD_ONCE_INIT;

/* If p is prime, half of all numbers are non-residues, and their powers serve. */
enum { LAST_CANDIDATE = 64 };

static void fill_with_squares(uint64_t *root, unsigned levels, uint64_t top, uint64_t p) {
    root[levels] = top;
    for (unsigned k = levels; k > 0; k--)
        root[k - 1] = mul_mod(root[k], root[k], p);
}

unsigned bigmul_ntt_set_up_prime(ntt_prime *prime, uint64_t p, unsigned wanted) {
    assert(p % 2 == 1 && p > 1 && p < NTT_PRIME_LIMIT && wanted <= NTT_MAX_LEVELS);
    unsigned levels = (unsigned)min_size(wanted, (size_t)__builtin_ctzll(p - 1));
    prime->p = p;
    prime->negated_inverse = -inverse_of_limb(p);
    for (uint64_t g = 2; levels && g < min_size(p, LAST_CANDIDATE); g++) {
        uint64_t *root = prime->root[NTT_FORWARD], inverse = 1;
        fill_with_squares(root, levels, pow_mod(g, (p - 1) >> levels, p), p);
        if (root[0] != 1) /* p is composite */
            break;
        if (root[1] != p - 1)
            continue;
        for (unsigned k = 1; k <= levels; k++) /* to the power 2^levels - 1 */
            inverse = mul_mod(inverse, root[k], p);
        fill_with_squares(prime->root[NTT_INVERSE], levels, inverse, p);
        return levels;
    }
    return 0;
}

static void set_up_primes(void) {
    for (unsigned i = 0; i < NTT_MAX_PRIMES; i++) {
        uint64_t p = ntt_modulus(i);
        bigmul_ntt_set_up_prime(&primes[i], p, NTT_MAX_LEVELS);
        for (unsigned j = 0; j < i; j++)
            primes[i].inverse_of_prime[j] = pow_mod(ntt_modulus(j) % p, p - 2, p);
    }
}

const ntt_prime *bigmul_ntt_primes(void) {
    pthread_once(&primes_once, set_up_primes);
    return primes;
}
