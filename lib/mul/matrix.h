/* A pair times a 2 by 2 matrix. */
#ifndef BIGMUL_MUL_MATRIX_H
#define BIGMUL_MUL_MATRIX_H

#include "mul/plan.h"

/* For any radix: out[j] <- x[0] m[0][j] + x[1] m[1][j], under a plan for a sum. It may decline. */
typedef struct {
    span x[2], m[2][2];
    window out[2];
} matrix_terms;

bigmul_status bigmul_run_matrix(const product_plan *p, const matrix_terms *terms);

typedef struct {
    const uint64_t *x[2];    /* of xn limbs each */
    const uint64_t *m[2][2]; /* of mn limbs each */
    size_t xn, mn;           /* at least 1 */
    bool subtract;           /* the entries off the diagonal count as negative */
    uint64_t *out[2];
} pair_by_matrix;

/* The same for limbs, in xn + mn + 1 limbs of two's complement. */
bigmul_status bigmul_n_mul_matrix(const pair_by_matrix *p);

#endif
