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

#include "ntt/primes.h"
#include "runtime/cpu.h"
#include "runtime/mode.h"
#include "runtime/team.h"

enum { NTT_MIN_LEAF = 4, NTT_MAX_LEAF = 13, NTT_MAX_BITS = 96 };

typedef struct {
    bigmul_isa isa;
    unsigned primes;
    const ntt_prime *own_prime; /* the one modulus to work in, or NULL for the usual primes */
    bool narrow;                /* the coefficients are words that need no reduction */
    unsigned bits;              /* of one input coefficient: even, from 64 to NTT_MAX_BITS */
    unsigned leaf, column_levels, row_levels;
    size_t rows, columns; /* 2^column_levels and leaf 2^row_levels, both multiples of 8 */
    size_t stride;        /* words from one row to the next */
    size_t strip;         /* columns that one task takes */
    size_t threads;
    bool prefetch; /* whether a task should prefetch for the next: its thread will likely get it */
    uint64_t cost; /* estimated, in picoseconds on one thread; only ratios mean anything */
} ntt_plan;

/* The bound that makes the result exact. A coefficient of the product is a sum of as many terms as
 * the shorter operand has coefficients, and the CRT recovers it if it is below the product of the
 * primes. These give the most terms that are sure to be, for coefficients below 2^bits and for
 * coefficients up to `largest`. */
size_t bigmul_ntt_max_terms_of_bits(unsigned primes, unsigned bits);
size_t bigmul_ntt_max_terms_of_words(unsigned primes, uint64_t largest);

/* The cheapest plan for numbers of an and bn limbs, an + bn <= BIGMUL_MAX_LIMBS, cut into
 * coefficients of whichever width suits. */
ntt_plan bigmul_ntt_plan_limbs(size_t an, size_t bn, convolution_mode mode, bigmul_isa isa,
                               size_t threads);

/* The same with three primes or four. If they are too few, its `primes` is 0. */
ntt_plan bigmul_ntt_plan_with(unsigned primes, size_t an, size_t bn, bigmul_isa isa,
                              size_t threads);

/* The same for products modulo 2^(64 w) - 1, with an, bn <= n <= w. */
ntt_plan bigmul_ntt_plan_wrapped(size_t n, size_t an, size_t bn, convolution_mode mode,
                                 bigmul_isa isa, size_t threads);

/* A length of at least `points`, for sums of `terms` products of words, none above `largest`. With
 * an own prime the result is wanted only modulo that, and the caller checks its roots. */
ntt_plan bigmul_ntt_plan_words(size_t points, size_t terms, uint64_t largest,
                               const ntt_prime *own_prime, convolution_mode mode, bigmul_isa isa,
                               size_t threads);

static inline const ntt_prime *ntt_primes_of(const ntt_plan *plan) {
    return plan->own_prime ? plan->own_prime : bigmul_ntt_primes();
}

static inline unsigned ntt_levels(const ntt_plan *plan) {
    return plan->column_levels + plan->row_levels;
}

static inline size_t ntt_length(const ntt_plan *plan) {
    return plan->rows * plan->columns;
}

/* The w above. */
static inline size_t ntt_wrap_limbs(const ntt_plan *plan) {
    return ntt_length(plan) / 64 * plan->bits;
}

/* Fewer than 4096 points do not pay for starting a thread. */
static inline size_t ntt_useful_threads(size_t length, size_t threads) {
    return max_size(1, min_size(min_size(threads, TEAM_MAX_THREADS), length / 4096));
}

/* Threads that share a transform pass half its data between their caches at every pass. Where the
 * primes divide evenly among them and a second matrix for each is no burden, they take whole
 * primes instead. */
static inline bool ntt_shares_by_prime(unsigned primes, size_t length, size_t threads) {
    return threads > 1 && primes % threads == 0 && length <= (size_t)1 << 20;
}

/* The coefficients in an operand of n words. */
static inline size_t ntt_coefficients(size_t n, unsigned bits) {
    return ceil_div(64 * n, bits);
}

#endif
