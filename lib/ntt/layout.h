/* Where the matrices and tables of one convolution go. */
#ifndef BIGMUL_NTT_LAYOUT_H
#define BIGMUL_NTT_LAYOUT_H

#include "ntt/passes.h"

/* Each prime's product is made in place of the first operand's matrix. The second operand's matrix
 * is needed for only one prime at a time, and goes in the convolution's spare memory if that has
 * room. */
typedef enum {
    SECOND_IN_SCRATCH,
    SECOND_IN_SPARE,
    SECOND_BY_HALVES, /* in the spare, one half of its rows at a time */
    /* In the spare. For the last prime it goes by halves, and the product's matrix follows it. */
    SECOND_BESIDE_LAST
} second_place;

/* Offsets are in bytes from the start of the scratch, where the product's matrices are. */
typedef struct {
    bool by_prime; /* the primes go side by side, each with its tables and second matrix */
    second_place second;
    size_t matrix_bytes, half_bytes, table_bytes;
    size_t seconds, tables, row_scratch, total;
} ntt_layout;

/* Of the operands and the spare memory, only the sizes count. */
ntt_layout bigmul_ntt_lay_out(const convolution *conv, const ntt_plan *plan);

/* The bytes of spare memory with which a convolution's `spare_takes_residues` has its effect: one
 * matrix less of scratch. 0 if the convolution is too small to gain. */
size_t bigmul_ntt_spare_for_residues(const ntt_plan *plan);

/* The rows that hold the wanted coefficients. */
static inline size_t ntt_wanted_rows(const convolution *conv, const ntt_plan *plan) {
    return round_up(ceil_div(conv->length, plan->columns), ntt_tile_rows(plan->form.isa));
}

/* The memory of one prime's tables, and sharing that out among their arrays. */
size_t bigmul_ntt_table_bytes(const ntt_plan *plan);
void bigmul_ntt_place_tables(ntt_tables *tables, uint64_t *memory);

#endif
