#include "poly/small_modulus.h"

#include "simd/fields.h"

/* Vectors of the product that the schoolbook sums side by side, and the columns that it copies an
 * operand's terms for at a time. */
#define CHAINS ((size_t)4)
#define CHAIN_COLUMNS (CHAINS * LANES)
#define BLOCK_COLUMNS ((size_t)512)

typedef struct {
    words m;
    words radix, radix_quotient, one_quotient; /* as in word_ring.h */
} reducer;

ALWAYS_INLINE reducer reducer_of(const word_ring *ring) {
    return (reducer){words_of(ring->m), words_of(ring->small.radix),
                     words_of(ring->small.radix_quotient), words_of(ring->small.one_quotient)};
}

/* From [0, 2 bound) to [0, bound), for a bound of at most 2^31. */
ALWAYS_INLINE words reduce_once(words x, words bound) {
    return halves_min(x, x - bound);
}

/* Shoup's product by 1, for x < 2^32. The quotient falls short by less than 2. */
ALWAYS_INLINE words reduce_half(words x, const reducer *r) {
    return x - mul_halves(mul_halves(x, r->one_quotient) >> 32, r->m);
}

/* The same for the upper half, times 2^32, reduces any word. */
ALWAYS_INLINE words reduce_word(words x, const reducer *r) {
    words high = x >> 32;
    words upper =
        mul_halves(high, r->radix) - mul_halves(mul_halves(high, r->radix_quotient) >> 32, r->m);
    words lower = reduce_half(x & low_mask(32), r);
    return reduce_once(reduce_once(upper, r->m) + reduce_once(lower, r->m), r->m);
}

/* Stores as much of vector v as lies within `count` words. */
ALWAYS_INLINE void store_within(uint64_t *to, size_t at, size_t count, words x) {
    uint64_t lanes[LANES];
    store_words(at + LANES <= count ? to + at : lanes, x);
    UNROLL
    for (size_t l = 0; l + 1 < LANES; l++)
        if (at + LANES > count && at + l < count)
            to[at + l] = lanes[l];
}

/* CHAIN_COLUMNS columns of the product, from b[j] a[-j] for `first` <= j < `end`. Before a sum can
 * overflow, its upper half is folded down, which leaves it below 2^32 m. */
ALWAYS_INLINE void sum_columns(words sums[CHAINS], const uint64_t *a, const uint64_t *b,
                               size_t first, size_t end, size_t terms_per_fold, const reducer *r) {
    UNROLL
    for (size_t c = 0; c < CHAINS; c++)
        sums[c] = words_of(0);
    for (size_t j = first;;) {
        for (size_t stop = j + min_size(end - j, terms_per_fold); j < stop; j++) {
            UNROLL
            for (size_t c = 0; c < CHAINS; c++)
                sums[c] += mul_halves(words_of(b[j]), load_words(a - j + c * LANES));
        }
        if (j == end)
            return;
        UNROLL
        for (size_t c = 0; c < CHAINS; c++)
            sums[c] = (sums[c] & low_mask(32)) + mul_halves(sums[c] >> 32, r->radix);
    }
}

/* A block of columns reads a copy of its terms of a, with zeros on both sides. */
ALWAYS_INLINE void multiply_block(window w, span a, span b, const word_ring *ring,
                                  const reducer *r) {
    uint64_t padded[BLOCK_COLUMNS + VECTOR_SCHOOLBOOK_TERMS + 2 * CHAIN_COLUMNS];
    size_t low = max_size(w.first + 1, b.length) - b.length;
    size_t count = min_size(a.length, w.first + w.count) - low;
    uint64_t *terms = padded + CHAIN_COLUMNS;
    memcpy(terms, a.at + low, count * sizeof *terms);
    UNROLL
    for (size_t c = 0; c < CHAINS; c++) {
        store_words(padded + c * LANES, words_of(0));
        store_words(terms + count + c * LANES, words_of(0));
    }
    for (size_t at = 0; at < w.count; at += CHAIN_COLUMNS) {
        size_t k = w.first + at - low;
        words sums[CHAINS];
        sum_columns(sums, terms + k, b.at, max_size(k + 1, count) - count,
                    min_size(k + CHAIN_COLUMNS, b.length), ring->small.terms_per_fold, r);
        UNROLL
        for (size_t c = 0; c < CHAINS; c++)
            if (at + c * LANES < w.count)
                store_within(w.to, at + c * LANES, w.count, reduce_word(sums[c], r));
    }
}

static void schoolbook(window w, span a, span b, const word_ring *ring) {
    const reducer r = reducer_of(ring);
    for (size_t at = 0; at < w.count; at += BLOCK_COLUMNS)
        multiply_block((window){w.to + at, w.first + at, min_size(BLOCK_COLUMNS, w.count - at)}, a,
                       b, ring, &r);
}

static void reduce_slots(window w, const uint64_t *limbs, unsigned bits, const word_ring *ring) {
    const reducer r = reducer_of(ring);
    const uint8_t *group = (const uint8_t *)limbs + w.first * bits / 8;
    field_positions positions[GROUP_VECTORS];
    UNROLL
    for (size_t v = 0; v < GROUP_VECTORS; v++)
        positions[v] = field_positions_of(lane_numbers(v * LANES) * bits + w.first * bits % 8);
    for (size_t at = 0; at < w.count; group += bits) {
        UNROLL
        for (size_t v = 0; v < GROUP_VECTORS; v++, at += LANES) {
            words x = load_fields(group, &positions[v]) & low_mask(bits);
            store_within(w.to, at, w.count,
                         bits <= 32 ? reduce_once(reduce_half(x, &r), r.m) : reduce_word(x, &r));
        }
    }
}

/* Each digit is taken in two parts, so the sum is below 2^59. */
ALWAYS_INLINE void reduce_digits_of(unsigned primes, window w,
                                    const uint64_t digits[][RECOMBINED_COLUMNS],
                                    const uint64_t *weights, const word_ring *ring) {
    const reducer r = reducer_of(ring);
    words lower[MAX_PRIMES], upper[MAX_PRIMES];
    UNROLL
    for (unsigned j = 1; j < primes; j++) {
        lower[j] = words_of(weights[j]);
        upper[j] = words_of(weights[MAX_PRIMES + j]);
    }
    uint64_t room[RECOMBINED_COLUMNS], *to = w.count == RECOMBINED_COLUMNS ? w.to : room;
    for (size_t i = w.first / LANES * LANES; i < w.first + w.count; i += LANES) {
        words sum = load_words(digits[0] + i);
        UNROLL
        for (unsigned j = 1; j < primes; j++) {
            words digit = load_words(digits[j] + i);
            sum += mul_halves(digit & low_mask(DIGIT_PART_BITS), lower[j]) +
                   mul_halves(digit >> DIGIT_PART_BITS, upper[j]);
        }
        store_words(to + i, reduce_word(sum, &r));
    }
    if (to == room)
        memcpy(w.to, room + w.first, w.count * sizeof *room);
}

static void reduce_digits(window w, const uint64_t digits[][RECOMBINED_COLUMNS],
                          const uint64_t *weights, unsigned primes, const word_ring *ring) {
    assert(primes < MAX_PRIMES);
    UNROLL
    for (unsigned each = 1; each < MAX_PRIMES; each++)
        if (primes == each)
            reduce_digits_of(each, w, digits, weights, ring);
}

const small_modulus_kernels ISA_SYMBOL(bigmul_small_modulus) = {schoolbook, reduce_slots,
                                                                reduce_digits};
