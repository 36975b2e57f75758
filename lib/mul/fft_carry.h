/* From the FFT's spectrum to words. */
#ifndef BIGMUL_MUL_FFT_CARRY_H
#define BIGMUL_MUL_FFT_CARRY_H

#include "fft/plan.h"

/* What each row of digits carries out of a run of columns. There are two rows for each lane. */
typedef struct {
    int64_t of_row[16];
} fft_carries;

typedef struct {
    /* Undoes the top levels of the columns from `first` to `end`, both multiples of 8. It rounds
     * and carries each row of them as if it stood alone, and writes what lies within the rn words
     * of r. No coefficient is further than `error` from an integer; only ASSERT_BOUND looks. The
     * first is for limbs, and the second for a decimal plan. */
    void (*carry[2])(uint64_t *r, size_t rn, fft_carries *out, const fft_plan *plan,
                     const void *spectrum, size_t first, size_t end, double error);
} fft_carry_kernels;

#endif
