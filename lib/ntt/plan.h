/* The shape of one convolution by the number-theoretic transform (NTT).
 *
 * The NTT multiplies polynomials modulo x^N - 1, with coefficients modulo a prime. Each level of it
 * splits a modulus x^(2h) - w^2 into x^h - w and x^h + w. It stops at factors of a small degree,
 * the leaves, where schoolbook multiplication is as cheap as going on. So N = leaf 2^levels.
 *
 * The coefficients form a matrix, row after row. The upper levels combine whole rows, and so work
 * on each column alone. The lower levels and the leaves work on each row alone. If the product does
 * not fill all the rows, the transform is truncated: only as many rows as it fills are kept. */
#ifndef BIGMUL_NTT_PLAN_H
#define BIGMUL_NTT_PLAN_H

#include "modular/convolution.h"

enum { NTT_MAX_LEAF = 9, NTT_MAX_ROW_LEVELS = 24 };

/* With these there is a length within a fifth of any that is asked for. */
static inline bool ntt_has_leaf(size_t leaf) {
    return leaf >= MIN_LEAF && leaf <= NTT_MAX_LEAF && leaf != 8;
}

typedef struct {
    modular_form form;
    unsigned leaf, column_levels, row_levels;
    size_t rows, columns; /* 2^column_levels and leaf 2^row_levels, both multiples of 8 */
    size_t kept_rows;     /* a multiple of ntt_tile_rows, and at least half of the rows */
    size_t stride;        /* vectors from one group of rows to the next */
    size_t strip;         /* columns that one task takes */
    size_t threads;
    bool prefetch; /* whether a task should prefetch for the next: its thread will likely get it */
    uint64_t cost; /* estimated, in picoseconds on one thread of a fast CPU */
} ntt_plan;

/* The cheapest plan for the sum of one or two products of an by bn limbs, an + bn <=
 * BIGMUL_MAX_LIMBS, cut into coefficients of whichever width suits. It has room for `wrap` limbs,
 * or if that is 0, for the whole product. */
ntt_plan bigmul_ntt_plan_limbs(size_t wrap, size_t products, size_t an, size_t bn,
                               convolution_mode mode, bigmul_isa isa, size_t threads);

/* The same for products modulo 2^(64 w) - 1, with an, bn <= n <= w. */
ntt_plan bigmul_ntt_plan_wrapped(size_t n, size_t an, size_t bn, convolution_mode mode,
                                 bigmul_isa isa, size_t threads);

/* For a form that is already chosen. If `wraps`, the product is modulo x^N - 1 for an N >= points,
 * and otherwise it must have at most `points` coefficients. If the modulus is the caller's own, the
 * caller checks that it has roots for the plan's levels. */
ntt_plan bigmul_ntt_plan(modular_form form, size_t points, bool wraps, convolution_mode mode,
                         size_t threads);

/* The same plan for a call that may use that many threads. */
ntt_plan bigmul_ntt_with_threads(const ntt_plan *plan, size_t threads);

/* The rows whose levels are done together in registers. */
static inline size_t ntt_tile_rows(bigmul_isa isa) {
    return max_size(4, isa_lanes(isa));
}

static inline unsigned ntt_levels(const ntt_plan *plan) {
    return plan->column_levels + plan->row_levels;
}

/* The coefficients that the product may have: N, unless the transform is truncated. */
static inline size_t ntt_length(const ntt_plan *plan) {
    return plan->kept_rows * plan->columns;
}

/* Products wrap round at this many limbs. */
static inline size_t ntt_wrap_limbs(const ntt_plan *plan) {
    return ntt_length(plan) / 64 * plan->form.bits;
}

/* Whether an operand leaves the upper half of the rows zero. */
static inline bool ntt_fits_half(const ntt_plan *plan, span operand) {
    return 64 * operand.length <= plan->rows / 2 * plan->columns * plan->form.bits;
}

/* Threads that share a transform pass their data between their caches, and wait for each other, at
 * every pass. So the primes go side by side, as long as a second matrix for each is no burden. */
static inline bool ntt_shares_by_prime(size_t length, size_t threads) {
    return threads > 1 && length <= (threads + 6) << 16;
}

#endif
