/* A vector holds LANES neighbouring columns of the product. Output vector p + t collects, for each
 * s < LANES, digit p LANES + s of a, broadcast, times the digits of b from t LANES - s on: call
 * those LANES products the pair (p, t). A column sums to less than 2^62, as it has fewer than 2^10
 * halves of products. */
#include "mul/vector_schoolbook.h"

#include "runtime/rounding.h"
#include "simd/product_sum.h"

#define VECTOR_BYTES (LANES * DIGIT_BITS / 8)
#define MAX_VECTORS (8 * BLOCK_LIMBS / VECTOR_BYTES + 1)
#define DIGIT_MASK (((uint64_t)1 << DIGIT_BITS) - 1)

/* Output vectors that are summed side by side, sharing their loads of b. */
#define CHAINS ((size_t)4)

/* What one product_sum holds exactly. */
#define PAIRS_PER_SUM ((INTEGER_MULTIPLIER ? 2048 : 16) / LANES)

typedef struct {
    const factors *a, *b; /* b has a vector of zeros on each side */
    size_t a_vectors, b_vectors;
} operands;

typedef struct {
    words low, high;
} columns;

ALWAYS_INLINE void add_sum(columns *c, product_sum sum) {
    c->low += low_part(sum, DIGIT_BITS);
    c->high += high_part(sum, DIGIT_BITS);
}

ALWAYS_INLINE factors digit_of_a(const operands *x, size_t p, size_t s) {
    return broadcast_factor((const uint64_t *)(x->a + p) + s);
}

ALWAYS_INLINE factors digits_of_b(const operands *x, size_t t, size_t s) {
    return load_factors((const uint64_t *)(x->b + t) - s);
}

/* Adds the pair (first + u - t, t) to sums[u], where it exists. A square takes only pairs in which
 * every digit of a comes before every digit of b. */
ALWAYS_INLINE void add_pairs(product_sum sums[CHAINS], const operands *x, size_t first, size_t t,
                             bool square) {
    size_t end = square ? t - 1 : x->a_vectors; /* of the p that count; t > 1 in a square */
    if (t <= first && first + CHAINS - 1 - t < end) {
        UNROLL
        for (size_t s = 0; s < LANES; s++) {
            factors y = digits_of_b(x, t, s);
            UNROLL
            for (size_t u = 0; u < CHAINS; u++)
                add_product(&sums[u], digit_of_a(x, first + u - t, s), y);
        }
        return;
    }
    UNROLL
    for (size_t u = 0; u < CHAINS; u++) {
        size_t p = first + u - t; /* wraps round if it is negative */
        UNROLL
        for (size_t s = 0; s < LANES; s++)
            if (p < end)
                add_product(&sums[u], digit_of_a(x, p, s), digits_of_b(x, t, s));
    }
}

ALWAYS_INLINE void sum_columns(columns out[CHAINS], const operands *x, size_t first, bool square) {
    size_t t =
        square ? first / 2 + 1 + (first == 0) : max_size(first + 1, x->a_vectors) - x->a_vectors;
    size_t end = min_size(x->b_vectors + 1, first + CHAINS);
    UNROLL
    for (size_t u = 0; u < CHAINS; u++)
        out[u] = (columns){words_of(0), words_of(0)};
    while (t < end) {
        product_sum sums[CHAINS];
        UNROLL
        for (size_t u = 0; u < CHAINS; u++)
            sums[u] = radix_sum(DIGIT_BITS);
        for (size_t stop = min_size(end, t + PAIRS_PER_SUM); t < stop; t++)
            add_pairs(sums, x, first, t, square);
        UNROLL
        for (size_t u = 0; u < CHAINS; u++)
            add_sum(&out[u], sums[u]);
    }
}

ALWAYS_INLINE factors keep_where_negative(factors x, words sign) {
    words kept = load_words(&x) & -(sign >> 63);
    return load_factors(&kept);
}

/* Completes output vector v of a square: the one pair that the diagonal crosses, then the doubling,
 * then the diagonal itself. In lane l, b's digit is l - 2s places after a's, or LANES more. */
ALWAYS_INLINE void finish_square(columns *c, const operands *x, size_t v, size_t odd) {
    product_sum above = radix_sum(DIGIT_BITS), diagonal = radix_sum(DIGIT_BITS);
    words on = words_of(0);
    UNROLL
    for (size_t s = 0; s < LANES; s++) {
        words after = lane_numbers(odd * LANES - 2 * s);
        factors y = digits_of_b(x, v / 2 + odd, s);
        if (2 * s + 1 < (odd + 1) * LANES)
            add_product(&above, digit_of_a(x, v / 2, s), keep_where_negative(y, -after));
        if (2 * s / LANES == odd) {
            factors equal = keep_where_negative(y, ~(after | -after));
            on |= load_words(&equal);
        }
    }
    add_sum(c, above);
    *c = (columns){c->low + c->low, c->high + c->high};
    add_product(&diagonal, load_factors(&on), load_factors(&on));
    add_sum(c, diagonal);
}

/* Digits from columns, with one step of carrying: each may still be slightly out of range. */
typedef struct {
    words high, carry; /* of the vector before */
    words seen;        /* every digit, ORed together */
} carrier;

ALWAYS_INLINE words carry_once(carrier *c, columns sums) {
    const uint64_t bias =
        INTEGER_MULTIPLIER ? 0 : (uint64_t)1 << 62; /* low parts may be negative */
    words total = sums.low + shift_lanes_in(sums.high, c->high);
    words carry = ((total + bias) >> DIGIT_BITS) - (bias >> DIGIT_BITS);
    words digits = (total & DIGIT_MASK) + shift_lanes_in(carry, c->carry);
    *c = (carrier){sums.high, carry, c->seen | digits};
    return digits;
}

/* Rare for random operands, usual for long runs of equal bits. */
NEVER_INLINE void ripple(uint64_t *digits, size_t count) {
    int64_t carry = 0;
    for (size_t i = 0; i < count; i++) {
        carry += (int64_t)digits[i];
        digits[i] = (uint64_t)carry & DIGIT_MASK;
        carry >>= DIGIT_BITS;
    }
}

static inline bool any_out_of_range(words seen) {
    uint64_t lanes[LANES], all = 0;
    store_words(lanes, seen);
    UNROLL
    for (size_t l = 0; l < LANES; l++)
        all |= lanes[l];
    return all > DIGIT_MASK;
}

ALWAYS_INLINE void multiply_digits(uint64_t *r, size_t rn, const operands *x, bool square) {
    words digits[2 * MAX_VECTORS + CHAINS];
    size_t vectors = ceil_div(8 * rn, VECTOR_BYTES);
    carrier c = {words_of(0), words_of(0), words_of(0)};
    for (size_t first = 0; first < vectors; first += CHAINS) {
        columns sums[CHAINS];
        sum_columns(sums, x, first, square);
        UNROLL
        for (size_t u = 0; u < CHAINS; u++) {
            if (square && first + u < vectors)
                finish_square(&sums[u], x, first + u, u % 2);
            digits[first + u] = carry_once(&c, sums[u]);
        }
    }
    if (any_out_of_range(c.seen))
        ripple((uint64_t *)digits, vectors * LANES);
    for (size_t v = 0; v < vectors; v++)
        pack_digits((uint8_t *)r + v * VECTOR_BYTES, 8 * rn - v * VECTOR_BYTES, digits[v]);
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

static void multiply(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b, size_t bn) {
    factors a_digits[MAX_VECTORS], padded[MAX_VECTORS + 2], *b_digits = padded + 1;
    float_state state = INTEGER_MULTIPLIER ? (float_state){0} : enter_round_to_nearest();
    size_t b_vectors = to_digits(b_digits, a, an, false); /* the longer wastes less on its zeros */
    padded[0] = b_digits[b_vectors] = factors_of(words_of(0));
    if (a == b && an == bn && (!INTEGER_MULTIPLIER || DIGIT_BITS == 52)) {
        const operands x = {b_digits, b_digits, b_vectors, b_vectors};
        multiply_digits(r, 2 * an, &x, true);
    } else {
        const operands x = {a_digits, b_digits, to_digits(a_digits, b, bn, true), b_vectors};
        multiply_digits(r, an + bn, &x, false);
    }
    if (!INTEGER_MULTIPLIER)
        leave_round_to_nearest(state);
}

const vector_schoolbook_kernels ISA_SYMBOL(bigmul_vector_schoolbook) = {multiply};
