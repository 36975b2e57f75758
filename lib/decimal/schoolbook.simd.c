/* A product of nines, with a word of the result in each lane. A lane of an operand has a word's
 * lower nine in its low half, where mul_halves looks, and the upper nine four bytes further on.
 *
 * Word i of a times word j of b belongs to word i + j + 1 of the result, but for the product of
 * their upper nines, which belongs to the word before. So each word has two sums, one for each of
 * its nines, and each sum gains two products from each word of b. */
#include "decimal/schoolbook.h"

#include "decimal/number.h"
#include "simd/nines.h"

/* The words of b whose products, each below 10^18, fit a word. */
#define RUN ((size_t)9)

/* A sum modulo 2^64, and the sum of the high halves of its runs. A block has at most 64 runs. */
typedef struct {
    words wrapped, high;
} long_sum;

_Static_assert(BLOCK_LIMBS <= 64 * RUN, "`high` must stay below 2^38");

/* Returns about the sum over 10^9, and leaves the rest. The estimate misses less than 2^39 of the
 * sum, and 2^9 by the reciprocal's fraction, so the rest is below 2^41. */
ALWAYS_INLINE words take_billions(long_sum *s) {
    words quotient = mul_halves(s->high >> 6, words_of(power_of_two(61) / BILLION)) >> 23;
    s->wrapped -= mul_halves(quotient, words_of(BILLION)) +
                  (mul_halves(quotient >> 32, words_of(BILLION)) << 32);
    ASSERT_BOUND(all_below(s->wrapped, words_of(power_of_two(41))));
    return quotient;
}

/* With zeros after them, up to two more vectors. */
ALWAYS_INLINE void to_nines(uint64_t *to, const uint64_t *a, size_t n) {
    memcpy(to, a, n * sizeof *a);
    UNROLL
    for (size_t i = 0; i < 2; i++)
        store_words(to + n + i * LANES, words_of(0));
    for (size_t i = 0; i < n; i += LANES) {
        words lower = load_words(to + i), upper = take_upper_nine(&lower);
        store_words(to + i, lower | upper << 32);
    }
}

/* Adds the products with b's words from `first` up to `end`, to the words whose place in a is
 * given. */
ALWAYS_INLINE void add_run(long_sum sums[2], const uint64_t *a, const uint64_t *b, size_t first,
                           size_t end) {
    words lower = words_of(0), upper = words_of(0),
          next = load_words((const uint32_t *)(a - first) + 1);
    for (size_t j = first; j < end; j++) {
        const uint32_t *x = (const uint32_t *)(a - j - 1), *y = (const uint32_t *)(b + j);
        words x_lower = load_words(x), y_lower = words_of(load_word(y)),
              y_upper = words_of(load_word(y + 1));
        KEEP_IN_REGISTER(x_lower);
        lower += mul_halves(x_lower, y_lower) + mul_halves(next, y_upper);
        next = load_words(x + 1);
        KEEP_IN_REGISTER(next);
        upper += mul_halves(x_lower, y_upper) + mul_halves(next, y_lower);
    }
    sums[0] = (long_sum){sums[0].wrapped + lower, sums[0].high + (lower >> 32)};
    sums[1] = (long_sum){sums[1].wrapped + upper, sums[1].high + (upper >> 32)};
}

static void multiply(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b, size_t bn) {
    assert(BLOCK_LIMBS >= an && an >= bn && bn >= 1);
    uint64_t x[BLOCK_LIMBS + 3 * LANES], y[BLOCK_LIMBS + 2 * LANES];
    uint64_t own[2 * BLOCK_LIMBS + LANES], above[2 * BLOCK_LIMBS + LANES];
    store_words(x, words_of(0));
    to_nines(x + LANES, a, an);
    to_nines(y, b, bn);
    const nine_divisor billion = nine_divisor_of(BILLION);
    for (size_t k = 0; k < an + bn; k += LANES) {
        long_sum sums[2] = {{words_of(0), words_of(0)}, {words_of(0), words_of(0)}};
        for (size_t j = k - min_size(k, an), end = min_size(k + LANES, bn); j < end; j += RUN)
            add_run(sums, x + LANES + k, y, j, min_size(j + RUN, end));
        words far = take_billions(&sums[1]), near, middle = take_billions(&sums[0]);
        store_words(own + k, join_sums(sums[0].wrapped, sums[1].wrapped + middle, &billion, &near));
        store_words(above + k, far + near);
    }
    uint64_t carry = 0;
    for (size_t k = an + bn; k-- > 0;) {
        uint64_t word = own[k] + carry;
        ASSERT_BOUND(word < 2 * DECIMAL_BASE);
        r[k] = min_size(word, word - DECIMAL_BASE);
        carry = above[k] + (word >= DECIMAL_BASE);
    }
}

const decimal_schoolbook_kernels ISA_SYMBOL(bigmul_decimal_schoolbook) = {multiply};
