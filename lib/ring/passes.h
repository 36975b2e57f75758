/* Step 0 of the recursion, modulo one prime, as tasks. Its t elements form a matrix, so that the
 * upper levels work on one column at a time and the lower ones on one row. A vector holds
 * neighbouring coefficients of one element; for the products, LANES elements are transposed into
 * the lanes. */
#ifndef BIGMUL_RING_PASSES_H
#define BIGMUL_RING_PASSES_H

#include "modular/convolution.h"
#include "ring/plan.h"

typedef struct {
    const convolution *conv;
    const modular_prime *prime;
    uint64_t *result; /* the convolution's residues modulo that prime */
    ring_plan plan;
    unsigned column_levels, row_levels;
    uint64_t *data[2]; /* of each operand; the same for a square */
    size_t *exponents[2];
    size_t workspace_bytes; /* of a task */
} ring_pass;

/* Tasks with a ring_pass as their context. */
typedef struct {
    task_fn *forward_column, *multiply_row, *inverse_column;
    task_fn *join_piece; /* writes one piece's length of the result */
} ring_kernels;

#endif
