/* One operand, transformed once, and the products of others by it. An operand that is longer than
 * the plan goes past it a piece at a time; that also serves a single unbalanced product. */
#ifndef BIGMUL_LIMBS_TRANSFORMED_H
#define BIGMUL_LIMBS_TRANSFORMED_H

#include "limbs/mul_fft.h"
#include "limbs/thresholds.h"
#include "ntt/plan.h"

typedef struct {
    mul_method method; /* METHOD_FFT or METHOD_NTT */
    const uint64_t *b;
    size_t bn;
    size_t wrap;    /* the w of a wrapped plan, or 0 */
    size_t longest; /* the most limbs of the other operand that a wrapped product takes */
    size_t piece;   /* the same for a whole product in one transform */
    uint64_t cost;  /* of all the pieces of the operand that it was planned for */
    fft_prepared fft;
    ntt_plan ntt;
    void *spectrum;
} transformed;

/* The cheapest for operands of an limbs. With the FFT, bn <= FFT_MAX_LIMBS / 2. */
transformed bigmul_transformed_plan(mul_method method, size_t an, const uint64_t *b, size_t bn);

/* For products modulo B^w + 1 (the FFT) or B^w - 1 (the NTT), with an, bn < n <= w and B = 2^64. */
transformed bigmul_transformed_plan_wrapped(mul_method method, size_t n, size_t an,
                                            const uint64_t *b, size_t bn);

size_t bigmul_transformed_bytes(const transformed *m);

/* Transforms b into that many bytes, aligned to a cache line. b itself must stay. */
bigmul_status bigmul_transformed_prepare(transformed *m, void *spectrum);

/* One transform: as bigmul_n_try_fft or bigmul_n_mul_ntt. */
bigmul_status bigmul_transformed_try(uint64_t *r, size_t rn, const uint64_t *a, size_t an,
                                     const transformed *m);

/* r <- a b, for any an >= 1. */
bigmul_status bigmul_transformed_apply(uint64_t *r, const uint64_t *a, size_t an,
                                       const transformed *m);

/* One product by the FFT or the NTT: whole, or in pieces if that is cheaper. */
bigmul_status bigmul_n_mul_transform(mul_method method, uint64_t *r, const uint64_t *a, size_t an,
                                     const uint64_t *b, size_t bn);

#endif
