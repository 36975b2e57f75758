/* Products of limbs modulo several primes: by the NTT, or by the ring engine. */
#ifndef BIGMUL_LIMBS_MUL_NTT_H
#define BIGMUL_LIMBS_MUL_NTT_H

#include "ntt/convolve.h"

/* Writes the rn limbs of a b. With a wrapped plan, rn = w + WRAP_EXCESS gives a number congruent to
 * it. The caller sets the job's plan, mode, operands and spectrum. */
bigmul_status bigmul_n_mul_ntt(uint64_t *r, size_t rn, ntt_job *job);

/* r <- a b by the ring engine, and the plan that it takes. */
ntt_plan bigmul_n_plan_ring(size_t an, size_t bn);
bigmul_status bigmul_n_mul_ring(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                                size_t bn);

/* The limbs that a wrapped product, of either transform, has beyond its modulus. */
enum { WRAP_EXCESS = 3 };

#endif
