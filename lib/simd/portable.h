/* The vector layer in plain C: one lane, with the same integer arithmetic as AVX-512 IFMA. */
#ifndef BIGMUL_SIMD_PORTABLE_H
#define BIGMUL_SIMD_PORTABLE_H

#include "runtime/base.h"

#define ISA_SYMBOL(name) name##_portable
#define LANES ((size_t)1)
#define INTEGER_MULTIPLIER 1
#define GATHER_REACH ((size_t)128)

typedef uint64_t words;
typedef double reals;

ALWAYS_INLINE words words_of(uint64_t x) {
    return x;
}

ALWAYS_INLINE reals reals_of(double x) {
    return x;
}

ALWAYS_INLINE reals mul_add(reals a, reals b, reals c) {
    return a * b + c;
}

ALWAYS_INLINE reals mul_sub(reals a, reals b, reals c) {
    return a * b - c;
}

ALWAYS_INLINE reals sub_mul(reals a, reals b, reals c) {
    return c - a * b;
}

ALWAYS_INLINE words add_low52(words c, words a, words b) {
    return c + (a * b & low_mask(52));
}

ALWAYS_INLINE words add_high52(words c, words a, words b) {
    return c + (uint64_t)((uint128)(a & low_mask(52)) * (b << 12) >> 64);
}

ALWAYS_INLINE words words_min(words a, words b) {
    return a < b ? a : b;
}

ALWAYS_INLINE void transpose(const words x[LANES]) {
    (void)x;
}

typedef size_t lane_offsets;

ALWAYS_INLINE lane_offsets lane_offsets_of(words bytes) {
    return bytes;
}

ALWAYS_INLINE words gather(const uint8_t *from, const lane_offsets *offsets) {
    return load_word(from + *offsets);
}

#endif
