/* Vectors of residues modulo one prime p < 7/8 2^50, in the form that suits the multiplier.
 *
 * Residues are reduced lazily. The kernels speak of four ranges, and each form proves that its
 * functions keep to them:
 *
 *                 integers      doubles
 *   canonical     [0, p)        [0, p)
 *   product       [0, 2p)       |x| <= 0.625p     what residue_mul gives
 *   forward       [0, 4p)       |x| <= 1.8p       between forward passes
 *   inverse       [0, 2p)       |x| <= 1.13p      between inverse passes */
#ifndef BIGMUL_MODULAR_RESIDUE_H
#define BIGMUL_MODULAR_RESIDUE_H

#include "modular/primes.h"
#include "simd/product_sum.h"

typedef factors residues;

/* A constant factor w, with the precomputed w/p that makes multiplying by it cheap. */
typedef struct {
    residues value, quotient;
} twiddle;

typedef enum { PRODUCT_RANGE, FORWARD_RANGE, INVERSE_RANGE } residue_range;

#if INTEGER_MULTIPLIER
#include "modular/residue_integer.h"
#else
#include "modular/residue_real.h"
#endif

ALWAYS_INLINE residues residues_of(uint64_t x) {
    return factors_of(words_of(x));
}

ALWAYS_INLINE void transpose_residues(residues x[LANES]) {
    words bits[LANES];
    UNROLL
    for (size_t i = 0; i < LANES; i++)
        bits[i] = load_words(&x[i]);
    transpose(bits);
    UNROLL
    for (size_t i = 0; i < LANES; i++)
        store_words(&x[i], bits[i]);
}

#endif
