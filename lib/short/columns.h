/* The columns of a schoolbook product on vectors, in digits of DIGIT_BITS bits.
 *
 * A vector holds LANES neighbouring digits of a, or as many neighbouring columns of the product.
 * Digit p LANES + s of b, broadcast, times vector t of a belongs to vector p + t of the product,
 * but s lanes further up. So each vector of the product keeps one sum for each s, and the sums are
 * moved into place only when they are complete. Every load is then aligned, and the only products
 * of padding are in a's last vector. */
#ifndef BIGMUL_SHORT_COLUMNS_H
#define BIGMUL_SHORT_COLUMNS_H

#include "short/blocks.h"
#include "simd/product_sum.h"

#define VECTOR_BYTES (LANES * DIGIT_BITS / 8)
#define MAX_VECTORS (8 * BLOCK_LIMBS / VECTOR_BYTES + 3)
#define DIGIT_MASK (((uint64_t)1 << DIGIT_BITS) - 1)

/* The products that one product_sum holds exactly. */
#define TERMS_PER_SUM ((size_t)(INTEGER_MULTIPLIER ? 2048 : 16))

/* In plain C the two operands' digits have different forms, so a square is no special case. */
#define HAS_SQUARES (!INTEGER_MULTIPLIER || DIGIT_BITS == 52)

typedef struct {
    const factors *a, *b;
    size_t a_vectors, b_digits;
} operands;

/* sums[s] gains digit s of b times a, for s < count. */
ALWAYS_INLINE void add_terms(product_sum sums[LANES], factors a, const factors *b, size_t count) {
    UNROLL
    for (size_t s = 0; s < LANES; s++)
        if (s < count)
            add_product(&sums[s], broadcast_factor((const uint64_t *)b + s), a);
}

/* A sum's high part counts one column more than its low part. */
ALWAYS_INLINE void add_parts(words parts[LANES + 1], const product_sum sums[LANES]) {
    UNROLL
    for (size_t s = 0; s < LANES; s++) {
        parts[s] += low_part(sums[s], DIGIT_BITS);
        parts[s + 1] += high_part(sums[s], DIGIT_BITS);
    }
}

/* Adds the terms of product vector v that come from b's vectors `first` to `end` - 1, and then
 * those from the first `last_digits` digits of vector `end`. A square counts the former twice. */
ALWAYS_INLINE void add_run(words parts[LANES + 1], const operands *x, size_t v, size_t first,
                           size_t end, size_t last_digits, bool square) {
    product_sum sums[LANES] = {0};
    UNROLL
    for (size_t s = 0; s < LANES; s++)
        sums[s] = radix_sum(DIGIT_BITS);
    for (const factors *a = x->a + v - first, *b = x->b + first; b != x->b + end; b++, a--)
        add_terms(sums, *a, b, LANES); // NOLINT(clang-analyzer-core.CallAndMessage): a has digits
    UNROLL
    for (size_t s = 0; s < LANES; s++)
        sums[s] = square ? twice_sum(sums[s], DIGIT_BITS) : sums[s];
    if (last_digits)
        add_terms(sums, x->a[v - end], x->b + end, square ? LANES : last_digits);
    add_parts(parts, sums);
}

/* All the terms of product vector v. A square has each pair of different vectors once, doubled. */
ALWAYS_INLINE void sum_vector(words parts[LANES + 1], const operands *x, size_t v, bool square) {
    size_t first = max_size(v + 1, x->a_vectors) - x->a_vectors, whole = x->b_digits / LANES;
    size_t end = square ? (v + 1) / 2 : min_size(v + 1, whole);
    size_t last_digits = square ? (v % 2 ? 0 : LANES) : v < whole ? 0 : x->b_digits % LANES;
    for (size_t most = (TERMS_PER_SUM - 1) >> square; end - first > most && !INTEGER_MULTIPLIER;
         first += most)
        add_run(parts, x, v, first, first + most, 0, square);
    add_run(parts, x, v, first, end, last_digits, square);
}

/* The sum of each parts[s], moved up by s lanes: pairs are joined, then pairs of those, and so on.
 * What moves out of the top is in `before` for the next vector. */
ALWAYS_INLINE words align_parts(words parts[LANES], words before[LANES]) {
    UNROLL
    for (unsigned level = 0; level < 3; level++) {
        size_t step = power_of_two(level);
        UNROLL
        for (size_t s = step; s < LANES; s += 2 * step) {
            parts[s - step] += shift_lanes_in(parts[s], before[s], step);
            before[s] = parts[s];
        }
    }
    return parts[0];
}

static inline size_t product_vectors(const operands *x) {
    return x->a_vectors + ceil_div(x->b_digits, LANES);
}

/* Writes the product's columns in the vectors from `first` to `end`. Unless `first` is 0, they lack
 * terms up to the top lane of the second vector, which is whole. A column sums fewer than 2^10
 * halves of products, each below 2^52 in magnitude. */
ALWAYS_INLINE void sum_columns_of(words *columns, const operands *x, bool square, size_t first,
                                  size_t end) {
    size_t count = min_size(end, product_vectors(x) - 1);
    words before[LANES] = {0}, above = words_of(0);
    for (size_t v = first; v < count; v++) {
        words parts[LANES + 1] = {above};
        sum_vector(parts, x, v, square);
        above = parts[LANES];
        columns[v] = align_parts(parts, before);
    }
    words parts[LANES] = {above};
    if (count < end)
        columns[count] = align_parts(parts, before);
}

/* Returns the count of vectors. An integer multiplier wants one operand's digits top-aligned. */
ALWAYS_INLINE size_t to_digits(factors *to, const uint64_t *a, size_t n, bool as_radix_factors) {
    size_t count = 0;
    for (size_t at = 0; at < 8 * n; at += VECTOR_BYTES) {
        words digits = unpack_digits((const uint8_t *)a + at, 8 * n - at);
        to[count++] = as_radix_factors ? radix_factor(digits, DIGIT_BITS) : factors_of(digits);
    }
    return count;
}

ALWAYS_INLINE void from_digits(uint64_t *r, size_t rn, const words *digits) {
    for (size_t at = 0; at < 8 * rn; at += VECTOR_BYTES)
        pack_digits((uint8_t *)r + at, 8 * rn - at, *digits++);
}

/* What columns from -2^62 to 3 2^62 have beyond a digit. Not every instruction set shifts signed
 * words. */
ALWAYS_INLINE words excess_of(words columns) {
    return ((columns + power_of_two(62)) >> DIGIT_BITS) - power_of_two(62 - DIGIT_BITS);
}

/* Each column's excess moves up by one digit. That nearly always leaves every digit in range, which
 * `seen` will show. `before` is the excess of the vector below. */
ALWAYS_INLINE words carry_once(words columns, words *before, words *seen) {
    words excess = excess_of(columns);
    words digits = (columns & DIGIT_MASK) + shift_lanes_in(excess, *before, 1);
    *before = excess;
    *seen |= digits;
    return digits;
}

ALWAYS_INLINE bool is_out_of_range(words seen) {
    return any_bit_set(seen & ~DIGIT_MASK);
}

/* Rare for random operands, usual for long runs of equal bits. */
NEVER_INLINE void carry_one_by_one(words *columns, size_t vectors) {
    uint64_t *digits = (uint64_t *)columns;
    int128 carry = 0;
    for (size_t i = 0; i < vectors * LANES; i++) {
        carry += (int128)(digits[i] + power_of_two(62)) - power_of_two(62);
        digits[i] = (uint64_t)carry & DIGIT_MASK;
        carry >>= DIGIT_BITS;
    }
}

#endif
