/* The last two steps of an exact engine, with a row of the product in each lane. With mixed-radix
 * digits y[j] (modular/garner.h), a coefficient is the sum of y[j] p0 ... p(j-1). Those weights are
 * written in half words beforehand: in radix 2^h, h being half a coefficient's width, or by the
 * nine. Then the products for coefficient i simply add to the halves of the result from 2i on. */
#include "mul/crt_carry.h"

#include "limbs/basic.h"
#include "modular/garner.h"
#include "mul/carry.h"
#include "simd/lookahead.h"
#include "simd/nines.h"

#define WEIGHT_DIGITS 4U
#define PREFETCH_BYTES ((size_t)2048) /* ahead, in each matrix */
#define OUTPUT_AHEAD ((size_t)256)

/* Columns between stores: for any even width, their bits make whole tiles of words. */
#define BATCH (32 * LANES)

/* Columns that are recombined at a time. It divides BATCH. AVX-512 has the registers for one step.
 */
#define RUN ((size_t)(LANES == 8 ? 8 : 32))

/* The most digits that p0 ... p(j-1) has, where h >= 32 for three primes and h >= 38 for four. */
static inline unsigned weight_digits(unsigned j, unsigned primes) {
    return j == 1 ? 2 : j + 1 == primes ? 4 : 3;
}

typedef struct {
    unsigned half;
    factors weights[MAX_PRIMES][WEIGHT_DIGITS];
    garner_constants garner;
    const residues *rows[MAX_PRIMES];
} constants;

static void set_up(constants *k, const convolution *conv) {
    uint64_t weight[WEIGHT_DIGITS] = {1};
    for (unsigned j = 1; j < conv->form.primes; j++) {
        uint128 carry = 0;
        for (unsigned d = 0; d < WEIGHT_DIGITS; d++, carry >>= k->half) {
            carry += (uint128)weight[d] * conv->form.prime[j - 1].p;
            weight[d] = (uint64_t)carry & low_mask(k->half);
            k->weights[j][d] = radix_factor(words_of(weight[d]), k->half);
            assert(d < weight_digits(j, conv->form.primes) || weight[d] == 0);
        }
        assert(carry == 0);
    }
}

/* Adds the coefficient in column v of y to `window`, the product's digits from the next one on.
 * No sum has more than three products, and each has a high part below 2^50. */
ALWAYS_INLINE void add_coefficient(words window[WEIGHT_DIGITS + 1], words y[][GARNER_VECTORS],
                                   size_t v, unsigned primes, unsigned half, const constants *k) {
    window[0] += y[0][v];
    UNROLL
    for (unsigned d = 0; d < WEIGHT_DIGITS; d++) {
        product_sum sum = radix_sum(half);
        UNROLL
        for (unsigned j = 1; j < primes; j++)
            if (d < weight_digits(j, primes))
                add_product(&sum, factors_of(y[j][v]), k->weights[j][d]);
        window[d] += low_part(sum, half);
        window[d + 1] += high_part(sum, half);
    }
}

/* Mixed-radix digits: [i][j][v] is digit j of column GARNER_VECTORS i + v. A loop that went on to
 * carry them would run out of registers. */
typedef words digit_run[RUN / GARNER_VECTORS][MAX_PRIMES][GARNER_VECTORS];

/* For `count` columns of the group of rows, from `first` on. */
ALWAYS_INLINE void recombine(digit_run y, size_t first, size_t count, size_t ahead, unsigned primes,
                             const constants *k) {
    for (size_t column = first; column < first + count; column += GARNER_VECTORS, y++) {
        words x[MAX_PRIMES][GARNER_VECTORS];
        UNROLL
        for (unsigned j = 0; j < primes; j++) {
            UNROLL
            for (size_t v = 0; v < GARNER_VECTORS; v++)
                x[j][v] = k->rows[j][column + v];
            prefetch_bytes(k->rows[j] + column, ahead, GARNER_VECTORS * sizeof(residues));
            UNROLL
            for (size_t v = 0; v < GARNER_VECTORS; v += LANES)
                transpose(&x[j][v]);
        }
        garner(x, primes, &k->garner);
        UNROLL
        for (size_t i = 0; i < primes * GARNER_VECTORS; i++)
            (*y)[i / GARNER_VECTORS][i % GARNER_VECTORS] =
                x[i / GARNER_VECTORS][i % GARNER_VECTORS];
    }
}

ALWAYS_INLINE void prefetch_rows(const product_rows *product, size_t row, size_t offset) {
    UNROLL
    for (size_t i = 0; i < LANES; i++)
        prefetch_bytes(product->bytes, (row + i) * product->row_bytes + offset, 1);
}

ALWAYS_INLINE void carry_limbs(unsigned primes, const product_rows *product, uint64_t *overflows,
                               const convolution *conv, size_t row, const constants *k) {
    size_t columns = conv->columns;
    unsigned half = k->half;
    words packed[BATCH * MAX_COEFFICIENT_BITS / 64 + LANES], window[WEIGHT_DIGITS + 1] = {0};
    digit_run y;
    carry_chains chains = start_chains(half, packed);
    for (size_t first = 0; first < columns; first += BATCH) {
        size_t end = min_size(first + BATCH, columns);
        chains.next = packed;
        for (size_t column = first; column < end; column += GARNER_VECTORS) {
            if (column % RUN == 0)
                recombine(y, column, min_size(RUN, end - column), PREFETCH_BYTES, primes, k);
            prefetch_rows(product, row, column * half / 4);
            UNROLL
            for (size_t v = 0; v < GARNER_VECTORS; v++) {
                add_coefficient(window, y[column % RUN / GARNER_VECTORS], v, primes, half, k);
                push_digit(&chains, window[0] + chains.bias);
                push_digit(&chains, window[1] + chains.bias);
                UNROLL
                for (size_t d = 0; d <= WEIGHT_DIGITS; d++)
                    window[d] = d + 2 <= WEIGHT_DIGITS ? window[d + 2] : words_of(0);
            }
        }
        end_chains(&chains);
        store_rows(product, row, first * half / 4, end * half / 4, packed);
    }

    /* The row's sum is not negative, so after two more carries no digit of the rest is. */
    uint64_t rest[3][LANES];
    store_words(rest[0], carry_digit(&chains, window[0] + chains.bias));
    store_words(rest[1], carry_digit(&chains, window[1] + chains.bias));
    store_words(rest[2], window[2] + end_chains(&chains));
    n_zero(overflows, LANES * OVERFLOW_WORDS);
    for (size_t i = 0; i < LANES; i++, overflows += OVERFLOW_WORDS)
        for (size_t d = 0; d < 3; d++)
            n_increase_at(overflows, OVERFLOW_WORDS,
                          (row + i + 1) * columns * 2 * half % 64 + d * half, rest[d][i]);
}

/* The sums for a row's next nines, and the carry into them. */
typedef struct {
    words sums[WEIGHT_NINES], carry, base;
    nine_divisor upper_base;
} decimal_chains;

/* Primes are below 2^49, so the weights have 2 and 3 nines, 4 and 5, and 6 and 6. A sum then has at
 * most 14 products of a part and a nine, which suits join_sums. With 17 digits to a word, six
 * nines hold the last weight only for primes below 2^48, which tiles have (tiled/plan.c). */
ALWAYS_INLINE void add_nines(decimal_chains *c, words y[][GARNER_VECTORS], size_t v,
                             unsigned primes, words weights[][2][WEIGHT_NINES]) {
    c->sums[0] += y[0][v];
    UNROLL
    for (unsigned j = 1; j < primes; j++) {
        const words parts[2] = {y[j][v] & low_mask(PART_BITS), y[j][v] >> PART_BITS};
        UNROLL
        for (unsigned i = 0; i < 2 * WEIGHT_NINES; i++)
            if (i / 2 < 2 * j + i % 2)
                c->sums[i / 2] += mul_halves(parts[i % 2], weights[j][i % 2][i / 2]);
    }
}

ALWAYS_INLINE words take_word(decimal_chains *c) {
    words above, word = join_sums(c->sums[0], c->sums[1], &c->upper_base, &above) + c->carry;
    ASSERT_BOUND(all_below(word, c->base + c->base));
    words is_over = (c->base - 1 - word) >> 63;
    c->carry = above + is_over;
    UNROLL
    for (size_t d = 0; d < WEIGHT_NINES; d++)
        c->sums[d] = d + 2 < WEIGHT_NINES ? c->sums[d + 2] : words_of(0);
    return word - (c->base & -is_over);
}

/* Each word is one coefficient. Descending words are carried from the end of their row. */
ALWAYS_INLINE void carry_decimal(unsigned primes, const product_rows *product, uint64_t *overflows,
                                 const convolution *conv, size_t row, const constants *k,
                                 const row_carry *carry) {
    const word_system s = carry->words;
    digit_run y;
    words packed[RUN], weights[MAX_PRIMES][2][WEIGHT_NINES];
    for (size_t i = 0; i < primes * 2 * WEIGHT_NINES; i++)
        weights[i / 2 / WEIGHT_NINES][i % 2][i / 2 % WEIGHT_NINES] =
            words_of(carry->weights[i / 2 / WEIGHT_NINES][i % 2][i / 2 % WEIGHT_NINES]);
    decimal_chains c = {.base = words_of(s.base), .upper_base = nine_divisor_of(s.base / BILLION)};
    size_t flip = word_index(s, GARNER_VECTORS, 0, 1),
           ahead = flip ? -PREFETCH_BYTES : PREFETCH_BYTES;
    for (size_t done = 0; done < conv->columns; done += RUN) {
        size_t count = min_size(RUN, conv->columns - done),
               first = word_index(s, conv->columns, done, count);
        recombine(y, first, count, ahead, primes, k);
        for (size_t place = 0; place < count; place += GARNER_VECTORS) {
            size_t at = word_index(s, count, place, GARNER_VECTORS);
            prefetch_rows(product, row, 8 * (first + at) + (flip ? -OUTPUT_AHEAD : OUTPUT_AHEAD));
            UNROLL
            for (size_t v = 0; v < GARNER_VECTORS; v++) {
                add_nines(&c, y[at / GARNER_VECTORS], v ^ flip, primes, weights);
                packed[at + (v ^ flip)] = take_word(&c);
            }
        }
        store_rows(product, row, 8 * first, 8 * (first + count), packed);
    }
    for (size_t place = 0; place < OVERFLOW_WORDS; place++) {
        uint64_t lanes[LANES];
        store_words(lanes, take_word(&c));
        for (size_t i = 0; i < LANES; i++)
            overflows[i * OVERFLOW_WORDS + word_index(s, OVERFLOW_WORDS, place, 1)] = lanes[i];
    }
}

static void carry_rows(uint64_t *r, size_t rn, uint64_t *overflows, const convolution *conv,
                       size_t row, const row_carry *c) {
    assert(conv->form.primes >= 3);
    const product_rows product = {
        (uint8_t *)r, 8 * rn, c->row_bytes ? c->row_bytes : conv->columns / 8 * conv->form.bits};
    constants k;
    garner_set_up(&k.garner, &conv->form);
    for (unsigned j = 0; j < conv->form.primes; j++)
        k.rows[j] = (const residues *)conv->residues[j] + tile_index(row, 0, conv->stride, LANES);
    k.half = conv->form.bits / 2;
    if (!c->words.base)
        set_up(&k, conv);
    UNROLL
    for (unsigned primes = 3; primes <= MAX_PRIMES; primes++) {
        if (primes == conv->form.primes && c->words.base)
            carry_decimal(primes, &product, overflows, conv, row, &k, c);
        else if (primes == conv->form.primes)
            carry_limbs(primes, &product, overflows, conv, row, &k);
    }
}

const crt_carry_kernels ISA_SYMBOL(bigmul_crt_carry) = {carry_rows};
