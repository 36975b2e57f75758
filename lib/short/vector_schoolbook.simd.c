/* The schoolbook product on vectors, in digits of DIGIT_BITS bits.
 *
 * A vector holds LANES neighbouring digits of a, or as many neighbouring columns of the product.
 * Digit p LANES + s of b, broadcast, times vector t of a belongs to vector p + t of the product,
 * but s lanes further up. So each vector of the product keeps one sum for each s, and the sums are
 * moved into place only when they are complete. Every load is then aligned, and the only products
 * of padding are in a's last vector. */
#include "short/vector_schoolbook.h"

#include "limbs/basic.h"
#include "runtime/rounding.h"
#include "simd/product_sum.h"

#define VECTOR_BYTES (LANES * DIGIT_BITS / 8)
#define MAX_VECTORS (8 * BLOCK_LIMBS / VECTOR_BYTES + 3)
#define DIGIT_MASK (((uint64_t)1 << DIGIT_BITS) - 1)

/* The fewest limbs that are whole vectors: a vector's bytes, less the factors that a limb has. */
#define HALVING_LIMBS (VECTOR_BYTES / ((VECTOR_BYTES | 8) & -(VECTOR_BYTES | 8)))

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

/* Writes the product's columns, and returns their count of vectors. A column sums fewer than 2^10
 * halves of products, each below 2^52 in magnitude. */
ALWAYS_INLINE size_t sum_columns_of(words *columns, const operands *x, bool square) {
    size_t count = x->a_vectors + ceil_div(x->b_digits, LANES) - 1;
    words before[LANES] = {0}, above = words_of(0);
    for (size_t v = 0; v < count; v++) {
        words parts[LANES + 1] = {above};
        sum_vector(parts, x, v, square);
        above = parts[LANES];
        columns[v] = align_parts(parts, before);
    }
    words parts[LANES] = {above};
    columns[count] = align_parts(parts, before);
    return count + 1;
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

NEVER_INLINE size_t sum_columns(words *columns, const uint64_t *a, size_t an, const uint64_t *b,
                                size_t bn) {
    factors a_digits[MAX_VECTORS], b_digits[MAX_VECTORS];
    operands x = {a_digits, a_digits, to_digits(a_digits, a, an, false),
                  ceil_div(64 * bn, DIGIT_BITS)};
    if (HAS_SQUARES && a == b && an == bn)
        return sum_columns_of(columns, &x, true);
    to_digits(b_digits, b, bn, true);
    x.b = b_digits;
    return sum_columns_of(columns, &x, false);
}

/* One step of Karatsuba's, whose three products stay in columns and are carried together. Its
 * halves have h limbs, which are whole vectors. Its columns stay between -2^62 and 3 2^62. */
NEVER_INLINE void sum_columns_by_halves(words *columns, const uint64_t *a, size_t an,
                                        const uint64_t *b, size_t bn, size_t h) {
    uint64_t a_distance[BLOCK_LIMBS / 2 + HALVING_LIMBS], b_room[BLOCK_LIMBS / 2 + HALVING_LIMBS];
    words middle[MAX_VECTORS + 2];
    bool square = a == b && an == bn, negative = n_distance(a_distance, a, h, a + h, an - h);
    negative ^= square ? negative : n_distance(b_room, b, h, b + h, bn - h);
    size_t n = sum_columns(middle, a_distance, h, square ? a_distance : b_room, h) / 2;
    sum_columns(columns, a, h, b, h);
    for (size_t v = sum_columns(columns + 2 * n, a + h, an - h, b + h, bn - h); v < 2 * n; v++)
        columns[2 * n + v] = words_of(0);
    for (size_t v = 0; v < n; v++) {
        words shared = columns[n + v] + columns[2 * n + v], low = middle[v], high = middle[n + v];
        columns[n + v] = shared + columns[v] + (negative ? low : -low);
        columns[2 * n + v] = shared + columns[3 * n + v] + (negative ? high : -high);
    }
}

/* Rare for random operands, usual for long runs of equal bits. */
NEVER_INLINE void carry_one_by_one(uint64_t *r, size_t rn, words *columns) {
    uint64_t *digits = (uint64_t *)columns;
    int128 carry = 0;
    for (size_t i = 0; i < ceil_div(8 * rn, VECTOR_BYTES) * LANES; i++) {
        carry += (int128)(digits[i] + power_of_two(62)) - power_of_two(62);
        digits[i] = (uint64_t)carry & DIGIT_MASK;
        carry >>= DIGIT_BITS;
    }
    for (size_t at = 0; at < 8 * rn; at += VECTOR_BYTES)
        pack_digits((uint8_t *)r + at, 8 * rn - at, *columns++);
}

/* Each column's excess moves up by one digit. That nearly always leaves every digit in range. */
ALWAYS_INLINE void carry_columns(uint64_t *r, size_t rn, words *columns) {
    const uint64_t bias = power_of_two(62); /* as not every instruction set shifts signed words */
    words before = words_of(0), seen = words_of(0);
    for (size_t at = 0, v = 0; at < 8 * rn; at += VECTOR_BYTES, v++) {
        words excess = ((columns[v] + bias) >> DIGIT_BITS) - (bias >> DIGIT_BITS);
        words digits = (columns[v] & DIGIT_MASK) + shift_lanes_in(excess, before, 1);
        pack_digits((uint8_t *)r + at, 8 * rn - at, digits);
        before = excess;
        seen |= digits;
    }
    if (any_bit_set(seen & ~DIGIT_MASK))
        carry_one_by_one(r, rn, columns);
}

ALWAYS_INLINE void multiply_with(size_t half, uint64_t *r, const uint64_t *a, size_t an,
                                 const uint64_t *b, size_t bn) {
    words columns[2 * MAX_VECTORS + 4];
    float_state state = INTEGER_MULTIPLIER ? (float_state){0} : enter_round_to_nearest();
    if (half)
        sum_columns_by_halves(columns, a, an, b, bn, half);
    else
        sum_columns(columns, a, an, b, bn);
    carry_columns(r, an + bn, columns);
    if (!INTEGER_MULTIPLIER)
        leave_round_to_nearest(state);
}

static void multiply(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b, size_t bn) {
    multiply_with(0, r, a, an, b, bn);
}

static void multiply_by_halves(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                               size_t bn) {
    size_t half = round_up(ceil_div(an, 2), HALVING_LIMBS);
    multiply_with(half < bn ? half : 0, r, a, an, b, bn);
}

const vector_schoolbook_kernels ISA_SYMBOL(bigmul_vector_schoolbook) = {multiply,
                                                                        multiply_by_halves};
