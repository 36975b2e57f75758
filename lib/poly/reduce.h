/* From an exact engine's residues to a polynomial's coefficients. */
#ifndef BIGMUL_POLY_REDUCE_H
#define BIGMUL_POLY_REDUCE_H

#include "poly/small_modulus.h"

typedef struct {
    const convolution *conv;
    window window;
    const word_ring *ring;
    uint64_t weights[2 * MAX_PRIMES]; /* as reduce_digits takes them (small_modulus.h) */
    size_t first_row;
} reduction;

typedef struct {
    task_fn *reduce_group; /* of rows, counted from the first */
} reduce_kernels;

#endif
