/* A polynomial's own modulus, set up for the exact engines so that they need no other primes. */
#ifndef BIGMUL_POLY_OWN_MODULUS_H
#define BIGMUL_POLY_OWN_MODULUS_H

#include "modular/primes.h"

/* The ring engine takes any such modulus. */
static inline bool suits_residues(uint64_t m) {
    return m % 2 == 1 && m <= MODULUS_LIMIT;
}

/* The NTT also needs roots of unity, for at least six levels. */
static inline bool may_have_roots(uint64_t m) {
    return m % 64 == 1 && suits_residues(m);
}

/* For a modulus that suits. Returns the levels for which it has roots. */
unsigned bigmul_set_up_own_modulus(modular_prime *prime, uint64_t m);

#endif
