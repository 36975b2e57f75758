/* Products of limbs by the number-theoretic transform. */
#ifndef BIGMUL_LIMBS_MUL_NTT_H
#define BIGMUL_LIMBS_MUL_NTT_H

#include "ntt/convolve.h"

/* r <- a b. The caller sets the job's plan, mode, operands and spectrum, and whether it is silent;
 * b's size counts in every mode. */
bigmul_status bigmul_n_mul_ntt(uint64_t *r, ntt_job *job);

#endif
