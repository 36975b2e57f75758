/* Karatsuba's recursion, down to a schoolbook of carryless products. Sums and differences are both
 * exclusive ors, so there are no signs and no carries. */
#include "poly/binary.h"

#include "limbs/basic.h"
#include "limbs/temporary.h"
#include "runtime/progress.h"
#include "simd/vector.h"

/* The shorter operand's words from which the recursion splits. Carryless products in C are dear. */
#define SPLIT_FROM ((size_t)(LANES == 1 ? 3 : 13))

static void add_words(uint64_t *r, const uint64_t *a, const uint64_t *b, size_t n) {
    size_t i = 0;
    for (; i + LANES <= n; i += LANES)
        store_words(r + i, load_words(a + i) ^ load_words(b + i));
    for (; i < n; i++)
        r[i] = a[i] ^ b[i];
}

/* Column by column; bn is a constant. */
ALWAYS_INLINE void schoolbook_by(size_t bn, uint64_t *r, const uint64_t *a, size_t an,
                                 const uint64_t *b) {
    word_pair sums[SPLIT_FROM] = {0}; /* of the next columns */
    uint64_t high = 0;
    for (size_t i = 0; i < an; i++) {
        UNROLL
        for (size_t j = 0; j < bn; j++)
            sums[j] = sums[j + 1] ^ carryless_product(a[i], b[j]);
        r[i] = sums[0][0] ^ high;
        high = sums[0][1];
    }
    UNROLL
    for (size_t j = 1; j <= bn; j++) {
        r[an + j - 1] = sums[j][0] ^ high;
        high = sums[j][1];
    }
}

NEVER_INLINE void schoolbook(uint64_t *restrict r, const uint64_t *a, size_t an, const uint64_t *b,
                             size_t bn) {
    UNROLL
    for (size_t size = 1; size < SPLIT_FROM; size++)
        if (bn == size)
            schoolbook_by(size, r, a, an, b);
}

static bigmul_status multiply(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                              size_t bn, uint64_t *scratch);

/* sum <- the lower h words of a, plus its other ones. */
static void add_halves(uint64_t *sum, const uint64_t *a, size_t an, size_t h) {
    add_words(sum, a, a + h, an - h);
    n_copy(sum + an - h, a + an - h, 2 * h - an);
}

static bigmul_status multiply_third(size_t third, uint64_t *r, const uint64_t *a, size_t an,
                                    const uint64_t *b, size_t bn, uint64_t *scratch) {
    PROGRESS_PART(third, third + 1, 3);
    return multiply(r, a, an, b, bn, scratch);
}

/* The middle term is (a0 + a1)(b0 + b1) + a0 b0 + a1 b1. */
static bigmul_status split_both(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                                size_t bn, uint64_t *middle) {
    size_t h = ceil_div(an, 2);
    add_halves(r, a, an, h);
    add_halves(r + h, b, bn, h);
    TRY(multiply_third(0, middle, r, h, r + h, h, middle + 2 * h));
    TRY(multiply_third(1, r, a, h, b, h, middle + 2 * h));
    TRY(multiply_third(2, r + 2 * h, a + h, an - h, b + h, bn - h, middle + 2 * h));
    add_words(middle, middle, r, 2 * h);
    add_words(middle, middle, r + 2 * h, an + bn - 2 * h);
    add_words(r + h, r + h, middle, 2 * h);
    return BIGMUL_OK;
}

/* A long a goes in pieces as long as b. */
static bigmul_status split_longer(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                                  size_t bn, uint64_t *product) {
    n_zero(r, an + bn);
    for (size_t at = 0; at < an; at += bn) {
        size_t size = min_size(bn, an - at);
        PROGRESS_PART(at, at + size, an);
        TRY(multiply(product, b, bn, a + at, size, product + 2 * bn));
        add_words(r + at, r + at, product, bn + size);
    }
    return BIGMUL_OK;
}

/* For an >= bn. Each level takes at most min(an + 1, 2 bn) words of scratch, and halves that. */
static bigmul_status multiply(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                              size_t bn, uint64_t *scratch) {
    if (bn >= SPLIT_FROM)
        return (bn > ceil_div(an, 2) ? split_both : split_longer)(r, a, an, b, bn, scratch);
    schoolbook(r, a, an, b, bn);
    return note_work(an * bn);
}

/* Up to 64 coefficients. */
ALWAYS_INLINE uint64_t pack_word(const uint64_t *from, size_t count) {
    words bits = words_of(0);
    uint64_t word = 0, lanes[LANES];
    for (; count % LANES; count--)
        word |= from[count - 1] << (count - 1);
    while (count)
        bits = bits << LANES | load_words(from + (count -= LANES));
    store_words(lanes, bits << lane_numbers(0));
    UNROLL
    for (size_t l = 0; l < LANES; l++)
        word |= lanes[l];
    return word;
}

ALWAYS_INLINE void unpack_word(uint64_t *to, uint64_t word, size_t count) {
    size_t i = 0;
    for (words bits = words_of(word) >> lane_numbers(0); i + LANES <= count;
         i += LANES, bits >>= LANES)
        store_words(to + i, bits & 1);
    for (; i < count; i++)
        to[i] = word >> i & 1;
}

static void pack(uint64_t *bits, span a) {
    for (size_t at = 0; at < a.length; at += 64)
        *bits++ = pack_word(a.at + at, min_size(64, a.length - at));
}

static bigmul_status convolve(window w, span a, span b) {
    size_t an = ceil_div(a.length, 64), bn = ceil_div(b.length, 64), shorter = min_size(an, bn);
    size_t scratch = shorter < SPLIT_FROM ? 0 : 4 * shorter + 128;
    TEMPORARY_LIMBS(product, 2 * (an + bn) + scratch);
    uint64_t *x = product + an + bn, *y = x + an;
    pack(x, a);
    pack(y, b);
    TRY(an >= bn ? multiply(product, x, an, y, bn, y + bn)
                 : multiply(product, y, bn, x, an, y + bn));
    for (size_t at = 0; at < w.count; at += 64)
        unpack_word(w.to + at, n_bits_at(product, an + bn, w.first + at),
                    min_size(64, w.count - at));
    return BIGMUL_OK;
}

const binary_kernels ISA_SYMBOL(bigmul_binary) = {convolve};
