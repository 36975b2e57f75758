/* The FFT's planner, which looks for the widest digits that its bound allows.
 *
 * The rounding error, after Percival ("Rapid multiplication modulo the sum and difference of highly
 * composite numbers"), for the butterflies and leaves used here. Errors are relative, in units of
 * u = 2^-53, and |a| is the Euclidean norm of a's digits.
 *
 * A complex sum errs by 1. A product with a stored twiddle errs by 3.04: sqrt(5) for the
 * arithmetic, with or without FMA, and 0.8 for the twiddle (twiddles.h). Let T be the sum of these
 * along one path through the transform, which has n leaves.
 *
 * Each step of the forward transform is a multiple of a unitary map, so it gives A, of norm
 * sqrt(n) |a|, with an error of norm at most T |A|; likewise B. By Cauchy-Schwarz, a coefficient of
 * leaf k is at most |Ak| |Bk|, and so is the sum of its terms' magnitudes. Let a leaf have m
 * coefficients. Its own rounding adds 3.04 for multiplying b by the leaf's twiddle, and 2m sqrt(2)
 * for two sums of 2m real products: call that M. Summed over the leaves, again by Cauchy-Schwarz,
 * the coefficients at one position total at most n |a| |b| and their errors (2T + M) n |a| |b|. The
 * inverse transform adds them up, each times a root of unity with an error of T, and divides by n
 * exactly. So every result errs by at most
 *
 *     (3T + M) u |a| |b|.
 *
 * A weight errs by 0.54 and its product by 1, in each operand and in the result, where a tenth of
 * the weight adds 0.8. That is less than 6 more for 3T + M.
 *
 * The norms are then those of the weighted digits, and taking a weight off only shrinks an error.
 *
 * The constants below make the total over 1% too large, as at most two sums go with each twiddle.
 * That covers the terms in u^2, and the rounding in the sums of squares. Underflow cannot add more
 * than 2^-1000. */
#include "fft/plan.h"

#include <math.h>

enum { SUM_TENTHS = 10, TWIDDLE_TENTHS = 32, LEAF_TERM_TENTHS = 29, WEIGHTS_TENTHS = 62 };

enum { MIN_LEVELS = 3, MIN_BITS = 10 };

/* There is one twiddle for two levels. */
static unsigned path_tenths(unsigned levels) {
    return levels * SUM_TENTHS + (levels + 1) / 2 * TWIDDLE_TENTHS;
}

unsigned bigmul_fft_lane_error_tenths(const fft_plan *plan) {
    return 3 * path_tenths(plan->levels) + TWIDDLE_TENTHS + plan->leaf * LEAF_TERM_TENTHS;
}

/* 3T + M */
static unsigned error_tenths(const fft_plan *plan) {
    return bigmul_fft_lane_error_tenths(plan) + 3 * path_tenths(ceil_log2(isa_lanes(plan->isa))) +
           plan->decimal * WEIGHTS_TENTHS;
}

/* |a| |b| tenths / 10 < 2^52, squared. */
bool bigmul_fft_is_exact(const fft_plan *plan, uint64_t a_squares, uint64_t b_squares) {
    uint64_t tenths = error_tenths(plan);
    uint128 squares = (uint128)a_squares * b_squares;
    return squares >> 100 == 0 && squares * (tenths * tenths) < (uint128)100 << 104;
}

double bigmul_fft_error(const fft_plan *plan, uint64_t a_squares, uint64_t b_squares) {
    return error_tenths(plan) * 0.1 * 0x1p-53 * sqrt((double)a_squares * (double)b_squares);
}

bool bigmul_fft_choose_length(fft_plan *plan, size_t digits) {
    unsigned top_levels = ceil_log2(isa_lanes(plan->isa));
    size_t last = (digits - 1) >> (top_levels + 1); /* column */
    unsigned levels = (unsigned)max_size(bit_length(last), MIN_LEVELS + 3) - 3;
    unsigned leaf = (unsigned)max_size((last >> levels) + 1, FFT_MIN_LEAF);
    /* A leaf of 8 is too large; one of 4 or 6 is halved if that saves a sweep of one level. */
    while (leaf == 8 ||
           ((leaf == 4 || leaf == 6) && levels % 2 && levels + top_levels < FFT_MAX_LEVELS)) {
        leaf /= 2;
        levels++;
    }
    plan->leaf = leaf;
    plan->levels = levels;
    plan->columns = (size_t)leaf << levels;
    return levels + top_levels <= FFT_MAX_LEVELS;
}

static uint64_t cost_of(const fft_plan *plan) {
    enum { LEVEL = 650, LEAF_TERM = 900, REST = 11000, CALL = 150000 };
    return CALL + plan->columns * (3 * plan->levels * LEVEL + plan->leaf * LEAF_TERM + REST);
}

/* No wider digits than these can pass. */
static unsigned widest_bits(size_t an, size_t bn) {
    return (unsigned)min_size(FFT_MAX_BITS + 2 - (bit_length(an * bn) + 3) / 4, FFT_MAX_BITS);
}

/* Uniform digits have a mean square of a twelfth of their range's. For decimal ones, that is 10^10
 * and 10 * 10^8 by turns, and the 1 more covers the rounding of their weights. */
static bool bound_holds(const fft_plan *plan, size_t an, size_t bn, fft_assumption assumption) {
    uint64_t range = plan->decimal ? 5500000001 : power_of_two(2 * plan->bits);
    uint64_t square = ceil_div(range, assumption == FFT_ANY_DIGITS ? 4 : 10);
    uint64_t a = fft_digits(an, plan->bits) * square, b = fft_digits(bn, plan->bits) * square;
    return assumption == FFT_TYPICAL_SUM
               ? bigmul_fft_is_exact(plan, fft_squares_for_sum(a, a), 2 * b)
               : bigmul_fft_is_exact(plan, a, b);
}

fft_plan bigmul_fft_plan(size_t an, size_t bn, fft_assumption assumption, bigmul_isa isa) {
    assert(an && bn && an + bn <= FFT_MAX_LIMBS);
    fft_plan plan = {.isa = isa, .bits = widest_bits(an, bn)};
    while (
        !bigmul_fft_choose_length(&plan, fft_digits(an, plan.bits) + fft_digits(bn, plan.bits)) ||
        !bound_holds(&plan, an, bn, assumption)) {
        assert(plan.bits > MIN_BITS);
        plan.bits--;
    }
    /* Narrower digits in the same length cost nothing, and leave the bound more room. */
    while (assumption != FFT_ANY_DIGITS && plan.bits > MIN_BITS &&
           64 * (an + bn) <= (2 * fft_length(&plan) - 2) * (plan.bits - 1))
        plan.bits--;
    plan.cost = cost_of(&plan);
    return plan;
}

fft_plan bigmul_fft_plan_decimal(size_t an, size_t bn, fft_assumption assumption, bigmul_isa isa) {
    assert(an && bn && an + bn <= FFT_MAX_LIMBS);
    fft_plan plan = {isa, .decimal = true, .bits = 16};
    if (!bigmul_fft_choose_length(&plan, fft_digits(an + bn, plan.bits)) ||
        !bound_holds(&plan, an, bn, assumption))
        plan.bits = 0;
    plan.cost = cost_of(&plan);
    return plan;
}

fft_plan bigmul_fft_plan_shorter(const fft_plan *whole, size_t an, size_t bn) {
    fft_plan plan = {.isa = whole->isa, .bits = widest_bits(an, bn)};
    size_t length = fft_length(whole), step = power_of_two(bit_length(length - 1) - 3);
    bigmul_fft_choose_length(&plan, 2 * (length - step));
    while (plan.bits > whole->bits && !bound_holds(&plan, an, bn, FFT_TYPICAL_DIGITS))
        plan.bits--;
    plan.cost = cost_of(&plan);
    bool suits = fft_length(&plan) < length && fft_length(&plan) * plan.bits % 32 == 0 &&
                 fft_wrap_limbs(&plan) > max_size(an, bn) && fft_wrap_limbs(&plan) <= an + bn;
    return suits ? plan : (fft_plan){.isa = whole->isa};
}

fft_plan bigmul_fft_plan_wrapped(size_t n, bool exactly, size_t an, size_t bn, bigmul_isa isa) {
    assert(an && bn && an <= n && bn <= n && n <= FFT_MAX_LIMBS);
    for (fft_plan plan = {.isa = isa, .bits = widest_bits(an, bn)}; plan.bits >= MIN_BITS;
         plan.bits--) {
        size_t digits = round_up(ceil_div(64 * n, plan.bits), 64); /* so that w is whole */
        if (!bigmul_fft_choose_length(&plan, digits) ||
            !bound_holds(&plan, an, bn, FFT_TYPICAL_DIGITS))
            continue;
        assert(fft_length(&plan) % 32 == 0);
        fft_plan narrowest = plan;
        narrowest.bits = (unsigned)max_size(ceil_div(32 * n, fft_length(&plan)), MIN_BITS);
        narrowest.cost = cost_of(&plan);
        if (!exactly || fft_wrap_limbs(&narrowest) == n)
            return narrowest;
    }
    assert(exactly);
    return (fft_plan){.isa = isa};
}
