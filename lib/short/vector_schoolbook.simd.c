/* The schoolbook product on vectors: to digits, the columns' sums, and the carry back to limbs. */
#include "short/vector_schoolbook.h"

#include "limbs/basic.h"
#include "runtime/rounding.h"
#include "short/columns.h"

/* The fewest limbs that are whole vectors: a vector's bytes, less the factors that a limb has. */
#define HALVING_LIMBS (VECTOR_BYTES / ((VECTOR_BYTES | 8) & -(VECTOR_BYTES | 8)))

NEVER_INLINE size_t sum_columns(words *columns, const uint64_t *a, size_t an, const uint64_t *b,
                                size_t bn) {
    factors a_digits[MAX_VECTORS], b_digits[MAX_VECTORS];
    operands x = {a_digits, a_digits, to_digits(a_digits, a, an, false),
                  ceil_div(64 * bn, DIGIT_BITS)};
    if (HAS_SQUARES && a == b && an == bn) {
        sum_columns_of(columns, &x, true, 0, SIZE_MAX);
    } else {
        to_digits(b_digits, b, bn, true);
        x.b = b_digits;
        sum_columns_of(columns, &x, false, 0, SIZE_MAX);
    }
    return product_vectors(&x);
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

ALWAYS_INLINE void carry_columns(uint64_t *r, size_t rn, words *columns) {
    words before = words_of(0), seen = words_of(0);
    for (size_t at = 0, v = 0; at < 8 * rn; at += VECTOR_BYTES, v++)
        pack_digits((uint8_t *)r + at, 8 * rn - at, carry_once(columns[v], &before, &seen));
    if (!is_out_of_range(seen))
        return;
    carry_one_by_one(columns, ceil_div(8 * rn, VECTOR_BYTES));
    from_digits(r, rn, columns);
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
