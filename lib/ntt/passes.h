/* The column pass and the row pass, each callable on a slice of the matrix. They expect rounding
 * to nearest. convolve.c puts them together.
 *
 * The matrix is stored in groups of rows, as modular/convolution.h describes. The forward column
 * pass ends by transposing each tile, so that the row pass finds one row in each lane and needs no
 * shuffle. The inverse column pass starts by undoing that. */
#ifndef BIGMUL_NTT_PASSES_H
#define BIGMUL_NTT_PASSES_H

#include "ntt/plan.h"

/* The rows from `first_row` up to `end_row`: all the plan's kept rows, or those of one half. */
typedef struct {
    uint64_t *data;
    size_t first_row, end_row;
} ntt_matrix;

/* One plan modulo one prime. The twiddles are in bit-reversed order: block j of any level is split
 * by w[j], where w[0] = 1 and w[2^k + i] = w[i] root[k + 2]. Each array is there for both
 * directions; none is much longer than the square root of the transform. */
typedef struct {
    const ntt_plan *plan;
    const modular_prime *prime;
    uint64_t *powers[2];             /* w[j] for j < ntt_power_count(plan), as residues */
    uint64_t *column_twiddles[2][2]; /* w[j] for j < rows / 2: the two parts of a twiddle */
    uint64_t *row_seeds[2];          /* w[r 2^(row_levels - 1)] for each row r, as residues */
    uint64_t scale;                  /* undoes the factors that the inverse and the leaves leave */
} ntt_tables;

static inline size_t ntt_power_count(const ntt_plan *plan) {
    return max_size(8, max_size(plan->rows, power_of_two(plan->row_levels)) / 2);
}

/* A strip of the rows that a truncated transform needs in passing, but does not keep. */
static inline size_t ntt_workspace_bytes(const ntt_plan *plan) {
    return 8 * (plan->rows - plan->kept_rows) * plan->strip;
}

typedef struct {
    void (*fill)(ntt_tables *tables);
} ntt_table_kernels;

/* These work on `count` columns from `first`, both multiples of 8. */
typedef struct {
    /* Splits the operand and does the upper levels. For half a matrix, the operand's upper half
     * must be zero. */
    void (*transform)(const ntt_tables *tables, ntt_matrix to, span from, size_t first,
                      size_t count, void *workspace);
} ntt_forward_kernels;

typedef struct {
    /* Undoes the upper levels of a whole matrix, but for a factor of 2 each. */
    void (*transform)(const ntt_tables *tables, ntt_matrix matrix, size_t first, size_t count,
                      void *workspace);
} ntt_inverse_kernels;

/* The matrices of one prime. added[0] has no data unless a second product is to be added. */
typedef struct {
    ntt_matrix a, b, added[2];
} ntt_factors;

typedef struct {
    /* a <- a b in the group of rows that starts at `row`. With MODE_PREPARE it turns those rows of
     * a into what MODE_PREPARED takes as b, and what `added` holds. */
    void (*multiply)(const ntt_tables *tables, const ntt_factors *matrices, size_t row,
                     convolution_mode mode);
} ntt_row_kernels;

#endif
