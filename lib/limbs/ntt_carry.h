/* From the NTT's residues to limbs. */
#ifndef BIGMUL_LIMBS_NTT_CARRY_H
#define BIGMUL_LIMBS_NTT_CARRY_H

#include "ntt/convolve.h"

/* What a row's coefficients sum to beyond the row's own bits, in radix 2^(plan->bits / 2). */
enum { NTT_OVERFLOW_DIGITS = 3 };

typedef struct {
    uint64_t digits[NTT_OVERFLOW_DIGITS];
} ntt_overflow;

typedef struct {
    /* Recombines and carries the group of rows from `row` on, each as if it stood alone. Writes
     * their bits, as far as they lie within the rn limbs of r, and overflows[row] onward. */
    void (*carry_rows)(uint64_t *r, size_t rn, ntt_overflow *overflows, const ntt_job *job,
                       size_t row);
} ntt_carry_kernels;

#endif
