/* The kernels of by_ntt.c. They expect rounding to nearest. */
#ifndef BIGMUL_WEIGHTED_BY_NTT_H
#define BIGMUL_WEIGHTED_BY_NTT_H

#include "weighted/engine.h"

/* The first prime's matrix takes the place of the digits. A strip is `count` columns from `first`.
 */
typedef struct {
    /* Twists the transform's twiddles, and makes twiddles of the weights in their first parts. */
    void (*finish_tables)(const prime_weights *weights);
    /* Weights a strip of digits, and does the upper levels. */
    void (*forward)(uint64_t *const matrices[2], const uint64_t *digits, size_t first, size_t count,
                    const weighted_ring *ring);
    /* Undoes both, recombines, multiplies by the factor and carries. Each row has a carry, which
     * goes into the strip and comes out of it. */
    void (*inverse)(uint64_t *const matrices[2], uint64_t *carries, unsigned factor, size_t first,
                    size_t count, const weighted_ring *ring);
} weighted_ntt_kernels;

#endif
