/* From an exact engine's residues to limbs. */
#ifndef BIGMUL_MUL_CRT_CARRY_H
#define BIGMUL_MUL_CRT_CARRY_H

#include "modular/job.h"

/* What a row's coefficients sum to beyond the row's own bits, in radix 2^(form.bits / 2). */
enum { OVERFLOW_DIGITS = 3 };

typedef struct {
    uint64_t digits[OVERFLOW_DIGITS];
} row_overflow;

typedef struct {
    /* Recombines and carries the group of rows from `row` on, each as if it stood alone. Writes
     * their bits, as far as they lie within the rn limbs of r, and overflows[row] onward. */
    void (*carry_rows)(uint64_t *r, size_t rn, row_overflow *overflows, const modular_job *job,
                       size_t row);
} crt_carry_kernels;

#endif
