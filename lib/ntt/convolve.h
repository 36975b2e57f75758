/* The NTT engine: a convolution by the number-theoretic transform, modulo each prime of a
 * convolution. */
#ifndef BIGMUL_NTT_CONVOLVE_H
#define BIGMUL_NTT_CONVOLVE_H

#include "ntt/plan.h"

static inline size_t ntt_spectrum_words(const ntt_plan *plan) {
    return plan->form.primes * plan->kept_rows * plan->stride;
}

/* Takes the scratch, splits and convolves. The caller ends the convolution, even if this fails. */
bigmul_status bigmul_ntt_convolve(convolution *conv, const ntt_plan *plan);

#endif
