/* The column pass and the row pass, each callable on a slice of the matrix. They expect rounding
 * to nearest. convolve.c puts them together. */
#ifndef BIGMUL_NTT_PASSES_H
#define BIGMUL_NTT_PASSES_H

#include "ntt/plan.h"

/* Rows of residues, plan->stride apart and aligned to a cache line: all of them, or one half. */
typedef struct {
    uint64_t *data;
    size_t first_row, rows;
} ntt_matrix;

/* One plan modulo one prime. The twiddles are in bit-reversed order: block j of any level is split
 * by w[j], where w[0] = 1 and w[2^k + i] = w[i] root[k + 2]. Each array is there for both
 * directions; none is much longer than the square root of the transform. */
typedef struct {
    const ntt_plan *plan;
    const modular_prime *prime;
    void *column_twiddles[2]; /* w[j] for j < rows / 2, as whole twiddles */
    uint64_t *powers[2];      /* w[j] for j < ntt_power_count(plan), as single residues */
    uint64_t *row_seeds[2];   /* w[r 2^(row_levels - 1)] for each row r, as single residues */
} ntt_tables;

static inline size_t ntt_power_count(const ntt_plan *plan) {
    return max_size(8, max_size(plan->rows, power_of_two(plan->row_levels)) / 2);
}

/* Room for a group of rows of each operand, and their twiddles in both directions. */
static inline size_t ntt_row_workspace_bytes(const ntt_plan *plan) {
    return 8 * isa_lanes(plan->form.isa) *
           (2 * plan->columns + 4 * power_of_two(plan->row_levels) + 64);
}

typedef struct {
    void (*fill_tables)(const ntt_tables *tables);

    /* Splits the operand and does the upper levels, for `count` columns from `first`, both
     * multiples of 8. The operand has no more rows than the matrix. */
    void (*forward)(const ntt_tables *tables, ntt_matrix to, modular_operand from, size_t first,
                    size_t count);

    /* Undoes the upper levels of a whole matrix, but for a factor of 2 each. */
    void (*inverse)(const ntt_tables *tables, ntt_matrix matrix, size_t first, size_t count);
} ntt_column_kernels;

/* The matrices of one prime. added[0] has no data unless a second product is to be added. */
typedef struct {
    ntt_matrix a, b, added[2];
} ntt_factors;

/* a <- a b in the group of rows that starts at `row`, one row to a lane. With MODE_PREPARE it turns
 * those rows of a into what MODE_PREPARED takes as b, and what `added` holds. */
typedef struct {
    void (*multiply)(const ntt_tables *tables, const ntt_factors *matrices, size_t row,
                     convolution_mode mode, void *workspace);
} ntt_row_kernels;

#endif
