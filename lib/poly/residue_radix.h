/* The radix (mul/radix.h) of polynomials modulo m. An engine works modulo m itself if it can: the
 * NTT if m has the roots of unity, the ring if m is odd. Otherwise the product is lifted to the
 * integers, found modulo as few primes as it needs, and reduced. */
#ifndef BIGMUL_POLY_RESIDUE_RADIX_H
#define BIGMUL_POLY_RESIDUE_RADIX_H

#include "mul/engine.h"
#include "poly/word_ring.h"

/* It points into itself, so it is not to be copied. */
typedef struct {
    radix base;
    const word_ring *ring;
    modular_prime own;
} residue_radix;

/* The NTT needs roots for at least six levels. */
static inline bool may_have_roots(uint64_t m) {
    return m % 64 == 1 && m <= MODULUS_LIMIT;
}

/* Sets one up for that engine, and returns its base. */
const radix *bigmul_residue_radix(residue_radix *r, const word_ring *ring, mul_method method);

#endif
