/* From the FFT's spectrum to limbs. */
#ifndef BIGMUL_LIMBS_FFT_CARRY_H
#define BIGMUL_LIMBS_FFT_CARRY_H

#include "fft/plan.h"

typedef struct {
    /* Undoes the top levels, rounds and carries, into the rn limbs of r. */
    void (*carry)(uint64_t *r, size_t rn, const fft_plan *plan, const void *spectrum);
} fft_carry_kernels;

#endif
