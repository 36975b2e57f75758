/* From the FFT's spectrum to limbs. */
#ifndef BIGMUL_MUL_FFT_CARRY_H
#define BIGMUL_MUL_FFT_CARRY_H

#include "fft/plan.h"

typedef struct {
    /* Undoes the top levels, rounds and carries, into the rn limbs of r. No coefficient is further
     * than `error` from an integer; only ASSERT_BOUND looks. */
    void (*carry)(uint64_t *r, size_t rn, const fft_plan *plan, const void *spectrum, double error);
} fft_carry_kernels;

#endif
