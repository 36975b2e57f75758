/* Products of limbs modulo several primes: by the NTT, or by the ring engine. */
#ifndef BIGMUL_LIMBS_MUL_NTT_H
#define BIGMUL_LIMBS_MUL_NTT_H

#include "ntt/convolve.h"

/* Writes the rn limbs of a b. With a wrapped plan, rn = w + WRAP_EXCESS gives a number congruent to
 * it. The caller sets the job's plan, mode, operands and spectrum, and whether it is silent. */
bigmul_status bigmul_n_mul_ntt(uint64_t *r, size_t rn, ntt_job *job);

/* A whole product with the ring engine in the place of the NTT; nothing is prepared. */
bigmul_status bigmul_n_mul_ring(uint64_t *r, ntt_job *job);

/* The limbs that a wrapped product, of either transform, has beyond its modulus. */
enum { WRAP_EXCESS = 3 };

#endif
