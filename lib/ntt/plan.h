/* The shape of one convolution by the number-theoretic transform.
 *
 * The transform computes a product modulo x^N - 1, N = leaf 2^levels, modulo each of a few primes.
 * Every level splits x^2h - w^2 into x^h - w and x^h + w; the last leaves factors of degree `leaf`,
 * where schoolbook is as cheap as going on. As the leaf may have any size from 4 to 13, there is a
 * length within a seventh of any that is asked for.
 *
 * The coefficients are kept as a matrix, row after row. The upper levels combine whole rows, and
 * so work on each column alone; the lower levels and the leaves work on each row alone. */
#ifndef BIGMUL_NTT_PLAN_H
#define BIGMUL_NTT_PLAN_H

#include "modular/job.h"

typedef struct {
    modular_form form;
    unsigned leaf, column_levels, row_levels;
    size_t rows, columns; /* 2^column_levels and leaf 2^row_levels, both multiples of 8 */
    size_t stride;        /* words from one row to the next */
    size_t strip;         /* columns that one task takes */
    size_t threads;
    bool prefetch; /* whether a task should prefetch for the next: its thread will likely get it */
    uint64_t cost; /* estimated, in picoseconds on one thread; only ratios mean anything */
} ntt_plan;

/* The cheapest plan for numbers of an and bn limbs, an + bn <= BIGMUL_MAX_LIMBS, cut into
 * coefficients of whichever width suits. */
ntt_plan bigmul_ntt_plan_limbs(size_t an, size_t bn, convolution_mode mode, bigmul_isa isa,
                               size_t threads);

/* The same for products modulo 2^(64 w) - 1, with an, bn <= n <= w. */
ntt_plan bigmul_ntt_plan_wrapped(size_t n, size_t an, size_t bn, convolution_mode mode,
                                 bigmul_isa isa, size_t threads);

/* For a form that is already chosen, a length of at least `points`. If the modulus is the caller's
 * own, the caller checks that it has roots for the plan's levels. */
ntt_plan bigmul_ntt_plan(modular_form form, size_t points, convolution_mode mode, size_t threads);

static inline unsigned ntt_levels(const ntt_plan *plan) {
    return plan->column_levels + plan->row_levels;
}

static inline size_t ntt_length(const ntt_plan *plan) {
    return plan->rows * plan->columns;
}

/* The w above. */
static inline size_t ntt_wrap_limbs(const ntt_plan *plan) {
    return ntt_length(plan) / 64 * plan->form.bits;
}

/* Threads that share a transform pass half its data between their caches at every pass. Where the
 * primes divide evenly among them and a second matrix for each is no burden, they take whole
 * primes instead. */
static inline bool ntt_shares_by_prime(unsigned primes, size_t length, size_t threads) {
    return threads > 1 && primes % threads == 0 && length <= (size_t)1 << 20;
}

#endif
