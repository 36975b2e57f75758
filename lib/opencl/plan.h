/* The shape of a product on an OpenCL device.
 *
 * Each word of an operand is one coefficient, and the transform's length is a power of two. The
 * primes are those of the integer multiplier, and modular/form.h chooses as many as the bound
 * needs. A product that would not fit the device's buffers, or three passes, is cut into pieces
 * that do. So is a long one whose operands are very unequal, as that costs less. */
#ifndef BIGMUL_OPENCL_PLAN_H
#define BIGMUL_OPENCL_PLAN_H

#include "limbs/word_system.h"
#include "modular/form.h"
#include "opencl/constants.h"
#include "opencl/device.h"

enum { MAX_PASSES = 3, MIN_CARRY_TILE = 8 };

typedef struct {
    unsigned levels, column_bits, width_bits; /* as in transform.cl */
} pass_shape;

typedef struct {
    word_system words; /* a number's base is above 2^59 */
    modular_form form;
    size_t piece[2]; /* the most words of each operand; together at most the length */
    unsigned levels;
    unsigned passes;
    pass_shape pass[MAX_PASSES];
    size_t group_items;
    size_t carry_tile; /* words that one work-group carries */
} opencl_plan;

/* For an >= bn >= 1. Returns false if the device is too small for any transform. */
bool bigmul_opencl_plan(opencl_plan *plan, word_system words, size_t an, size_t bn,
                        const device_limits *limits);

static inline size_t carry_local_words(size_t tile) {
    return COEFFICIENT_WORDS * (tile + COEFFICIENT_WORDS);
}

static inline size_t carry_local_marks(size_t tile) {
    return 2 * (tile + COEFFICIENT_WORDS);
}

/* Of the device's memory, at the most; and what all products together may have of it. */
static inline size_t device_bytes(const opencl_plan *plan) {
    return (plan->form.primes + 3) * (sizeof(uint64_t) << plan->levels);
}

static inline size_t usable_bytes(const device_limits *limits) {
    return limits->global_bytes / 4 * 3;
}

crt_constants bigmul_opencl_constants(const opencl_plan *plan);

/* The twiddles w[j], for j below half the length, are the products of w[j mod 2^low_bits] and w[j -
 * that]. This writes a table of each of those, one after the other. */
static inline unsigned twiddle_low_bits(unsigned levels) {
    return levels / 2;
}

static inline size_t twiddle_factor_count(unsigned levels) {
    return power_of_two(twiddle_low_bits(levels)) +
           power_of_two(levels - 1 - twiddle_low_bits(levels));
}

void bigmul_opencl_twiddle_factors(uint64_t *factors, unsigned levels, const modular_prime *prime);

#endif
