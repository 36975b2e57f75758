/* The plan of one product by the complex FFT in doubles: the size of its digits, the length of
 * its transform, and the error bound that makes the result exact.
 *
 * Each operand is cut into signed digits, |d| <= 2^(bits - 1), which are the coefficients of a
 * real polynomial modulo x^(2N) + 1. Setting x^N = i turns that into a complex polynomial of half
 * the length, modulo x^N - i: digit k + N becomes the imaginary part of coefficient k.
 *
 * A block is a residue modulo some x^(2h) - w^2. Each level of the transform splits every block in
 * two, its residues modulo x^h - w and x^h + w; w is called the twiddle. The splitting stops at
 * blocks of a few coefficients, the leaves, which are multiplied by schoolbook. The top levels
 * (top.h) make one block for each vector lane, and the other levels run in all lanes at once.
 *
 * A decimal word is cut into four digits, in radix 10^5 and 10^4 by turns. They count as powers of
 * x = 10^4.5 if every second one is *weighted* by the root of 10 (Crandall and Fagin). So are the
 * product's coefficients, which are integers once that is taken off. Such a plan has 16 `bits`. */
#ifndef BIGMUL_FFT_PLAN_H
#define BIGMUL_FFT_PLAN_H

#include "runtime/cpu.h"

enum {
    FFT_MIN_LEAF = 2,
    FFT_MAX_LEAF = 7,
    FFT_MAX_LEVELS = 17, /* in all: the size of the table of twiddles */
    FFT_MAX_BITS = 22,
    FFT_MAX_LIMBS = 1 << 18 /* of the product */
};

typedef struct {
    bigmul_isa isa;
    bool decimal;
    unsigned bits, leaf;
    unsigned levels; /* within a lane */
    size_t columns;  /* leaf 2^levels, a multiple of 8: N is this times the lanes */
    uint64_t cost;   /* estimated, in picoseconds; only ratios mean anything */
} fft_plan;

/* What the planner assumes of the digits. */
typedef enum {
    FFT_ANY_DIGITS,     /* the bound is sure to hold */
    FFT_TYPICAL_DIGITS, /* it holds for digits like random ones, and may fail for others */
    FFT_TYPICAL_SUM     /* the same, for the sum of two products */
} fft_assumption;

/* Sets the shortest length that holds the digits; false if the twiddles do not reach it. */
bool bigmul_fft_choose_length(fft_plan *plan, size_t digits);

/* The shortest plan for an + bn <= FFT_MAX_LIMBS. */
fft_plan bigmul_fft_plan(size_t an, size_t bn, fft_assumption assumption, bigmul_isa isa);

/* The same for decimal words. Their digits have only one size, so there may be no plan, and `bits`
 * is then 0. */
fft_plan bigmul_fft_plan_decimal(size_t an, size_t bn, fft_assumption assumption, bigmul_isa isa);

#define DECIMAL_WEIGHT 3.1622776601683793320 /* the root of 10 */

/* The shortest plan for typical products modulo 2^(64 w) + 1, with an, bn <= n <= w and
 * n <= FFT_MAX_LIMBS. If `exactly`, w is n, or else there is no such plan and `bits` is 0. */
fft_plan bigmul_fft_plan_wrapped(size_t n, bool exactly, size_t an, size_t bn, bigmul_isa isa);

/* The next shorter plan than a typical one for an + bn limbs, with the widest digits that suit it.
 * Its products wrap round, at a whole number of limbs above an and bn. If there is none, `bits` is
 * 0. */
fft_plan bigmul_fft_plan_shorter(const fft_plan *whole, size_t an, size_t bn);

/* The bound: whether every coefficient comes out within 1/2 of its value, for operands whose digits
 * have these sums of squares. It is checked before every product, with the true sums. */
bool bigmul_fft_is_exact(const fft_plan *plan, uint64_t a_squares, uint64_t b_squares);

/* For a1 b1 + a2 b2, give the bound this function of the sums of squares of a1 and a2, and the
 * plain total of those of b1 and b2. By Cauchy-Schwarz that covers the errors of both products.
 * The sum is one more rounding, where 3T + M is at least 37, and (38/37)^2 < 17/16. */
static inline uint64_t fft_squares_for_sum(uint64_t first, uint64_t second) {
    return first + second + (first + second) / 16 + 1;
}

/* The part of the bound's 3T + M that comes from within the lanes, in tenths. */
unsigned bigmul_fft_lane_error_tenths(const fft_plan *plan);

/* The error that the bound allows, for assertions. */
double bigmul_fft_error(const fft_plan *plan, uint64_t a_squares, uint64_t b_squares);

/* A signed digit may borrow from the next, so there is one more than the bits need. */
static inline size_t fft_digits(size_t limbs, unsigned bits) {
    return (uint32_t)(64 * limbs) / bits + 1;
}

static inline size_t fft_length(const fft_plan *plan) {
    return plan->columns * isa_lanes(plan->isa);
}

/* Products wrap round at this many limbs. */
static inline size_t fft_wrap_limbs(const fft_plan *plan) {
    return fft_length(plan) * plan->bits / 32;
}

/* Whether a product of that many limbs does not wrap round. One of exactly w limbs may: all-ones
 * operands end in a digit 1 just above their last limb. */
static inline bool fft_holds_product(const fft_plan *plan, size_t limbs) {
    return 32 * limbs < fft_length(plan) * plan->bits;
}

#endif
