/* Products of limbs modulo several primes: by the NTT, or by the ring engine if the plan is
 * NULL. */
#ifndef BIGMUL_MUL_BY_PRIMES_H
#define BIGMUL_MUL_BY_PRIMES_H

#include "mul/exact_engine.h"

/* The limbs that a wrapped product, of either transform, has beyond its modulus. */
enum { WRAP_EXCESS = 3 };

/* Writes the rn limbs of a b. With a wrapped plan, rn = w + WRAP_EXCESS gives a number congruent to
 * it. The caller sets the job's form, mode, operands and spectrum. */
bigmul_status bigmul_n_mul_by_primes(uint64_t *r, size_t rn, modular_job *job,
                                     const ntt_plan *plan);

/* The scratch that it will take. */
size_t bigmul_n_by_primes_scratch_bytes(size_t rn, modular_job job, const ntt_plan *plan);

/* For a whole product. The job lacks only its operands' addresses. */
typedef struct {
    modular_job job;
    bool by_ring;
    ntt_plan ntt;
} primes_plan;

primes_plan bigmul_n_plan_by_primes(bool by_ring, size_t an, size_t bn, convolution_mode mode);

static inline const ntt_plan *ntt_plan_of(const primes_plan *p) {
    return p->by_ring ? NULL : &p->ntt;
}

static inline modular_job job_for_product(modular_form form, const uint64_t *a, size_t an,
                                          const uint64_t *b, size_t bn) {
    convolution_mode mode = a == b && an == bn ? MODE_SQUARE : MODE_PRODUCT;
    return (modular_job){.form = form, .mode = mode, .a = {a, an}, .b = {b, bn}};
}

#endif
