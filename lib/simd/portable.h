/* The vector layer in plain C: one lane, with the same integer arithmetic as AVX-512 IFMA. */
#ifndef BIGMUL_SIMD_PORTABLE_H
#define BIGMUL_SIMD_PORTABLE_H

#include "runtime/base.h"

#define ISA_SYMBOL(name) name##_portable
#define LANES ((size_t)1)
#define DIGIT_BITS 48U
#define KEEP_IN_REGISTER(vector) ((void)0)

typedef uint64_t words;
typedef double reals;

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

ALWAYS_INLINE words halves_min(words a, words b) {
    return min_size(a >> 32, b >> 32) << 32 | min_size((uint32_t)a, (uint32_t)b);
}

ALWAYS_INLINE words mul_halves(words a, words b) {
    return (a & low_mask(32)) * (b & low_mask(32));
}

/* With only every fifth bit of each factor, an integer product has at most 13 terms in a column, so
 * no carry reaches the next column that counts. */
static inline word_pair carryless_product(uint64_t a, uint64_t b) {
    const uint64_t fifths = 0x1084210842108421U;
    word_pair product = {0, 0};
    UNROLL
    for (unsigned k = 0; k < 5; k++) {
        uint128 sum = 0;
        UNROLL
        for (unsigned i = 0; i < 5; i++)
            sum ^= (uint128)(a & fifths << i) * (b & fifths << (k + 5 - i) % 5);
        product |=
            (word_pair){(uint64_t)sum & fifths << k, (uint64_t)(sum >> 64) & fifths << (k + 1) % 5};
    }
    return product;
}

typedef const uint64_t *word_table;

ALWAYS_INLINE word_table word_table_of(const uint64_t entries[8]) {
    return entries;
}

ALWAYS_INLINE words look_up(const word_table *table, words index) {
    return (*table)[index % 8];
}

ALWAYS_INLINE void transpose(const words x[LANES]) {
    (void)x;
}

ALWAYS_INLINE void transpose_pairs(const words *x, const words *y) {
    (void)x, (void)y;
}

ALWAYS_INLINE words shift_lanes_in(words x, words before, size_t count) {
    (void)x, (void)count;
    return before;
}

ALWAYS_INLINE bool any_bit_set(words x) {
    return x != 0;
}

typedef size_t lane_offsets;

ALWAYS_INLINE lane_offsets lane_offsets_of(words bytes) {
    return bytes;
}

ALWAYS_INLINE words gather(const uint8_t *from, const lane_offsets *offsets) {
    return load_word(from + *offsets);
}

ALWAYS_INLINE words gather_near(const uint8_t *from, const lane_offsets *offsets) {
    return gather(from, offsets);
}

ALWAYS_INLINE words unpack_digits(const uint8_t *from, size_t available) {
    words digit = 0;
    memcpy(&digit, from, min_size(available, DIGIT_BITS / 8));
    return digit;
}

ALWAYS_INLINE void pack_digits(uint8_t *to, size_t room, words digit) {
    memcpy(to, &digit, min_size(room, DIGIT_BITS / 8));
}

#endif
