/* The kernels of by_fft.c. They work in place, and expect rounding to nearest. */
#ifndef BIGMUL_WEIGHTED_BY_FFT_H
#define BIGMUL_WEIGHTED_BY_FFT_H

#include "weighted/engine.h"

typedef struct {
    /* Weights the digits, and makes a block for each lane. */
    void (*forward)(void *spectrum, const uint64_t *digits, const weighted_ring *ring);
    /* Undoes both, rounds, multiplies by the factor and carries. Each place of a row gets a carry.
     */
    void (*inverse)(void *spectrum, uint64_t *carries, unsigned factor, const weighted_ring *ring);
} weighted_fft_kernels;

#endif
