#include "modular/primes.h"

#include <pthread.h>

static modular_prime primes[MAX_PRIMES];
static pthread_once_t primes_once = PTHREAD_ONCE_INIT;

/* If p is prime, half of all numbers are non-residues, and their powers serve. */
enum { LAST_CANDIDATE = 64 };

static void fill_with_squares(uint64_t *root, unsigned levels, uint64_t top, uint64_t p) {
    root[levels] = top;
    for (unsigned k = levels; k > 0; k--)
        root[k - 1] = mul_mod(root[k], root[k], p);
}

unsigned bigmul_set_up_prime(modular_prime *prime, uint64_t p, unsigned wanted) {
    assert(p % 2 == 1 && p > 1 && p < MODULUS_LIMIT && wanted <= ROOT_LEVELS);
    unsigned levels = (unsigned)min_size(wanted, (size_t)__builtin_ctzll(p - 1));
    prime->p = p;
    prime->negated_inverse = -inverse_of_limb(p);
    for (uint64_t g = 2; levels && g < min_size(p, LAST_CANDIDATE); g++) {
        uint64_t *root = prime->root[FORWARD], inverse = 1;
        fill_with_squares(root, levels, pow_mod(g, (p - 1) >> levels, p), p);
        if (root[0] != 1) /* p is composite */
            break;
        if (root[1] != p - 1)
            continue;
        for (unsigned k = 1; k <= levels; k++) /* to the power 2^levels - 1 */
            inverse = mul_mod(inverse, root[k], p);
        fill_with_squares(prime->root[INVERSE], levels, inverse, p);
        return levels;
    }
    return 0;
}

static void set_up_primes(void) {
    for (unsigned i = 0; i < MAX_PRIMES; i++) {
        uint64_t p = usual_prime(i);
        bigmul_set_up_prime(&primes[i], p, ROOT_LEVELS);
        for (unsigned j = 0; j < i; j++)
            primes[i].inverse_of_prime[j] = pow_mod(usual_prime(j) % p, p - 2, p);
    }
}

const modular_prime *bigmul_usual_primes(void) {
    pthread_once(&primes_once, set_up_primes);
    return primes;
}
