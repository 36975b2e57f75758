/* With mixed-radix digits y[j], a coefficient is the sum of y[j] p0 ... p(j-1). The products are
 * formed in radix 2^h, h being half a coefficient's width, so that the five digits of coefficient i
 * simply add to digits 2i to 2i + 4 of the result. */
#include "mul/crt_carry.h"

#include "modular/garner.h"
#include "mul/carry.h"
#include "simd/lookahead.h"

#define WEIGHT_DIGITS 4U
#define PREFETCH_BYTES ((size_t)2048) /* ahead, in each matrix */

/* Columns between stores: for any even width, their bits make whole tiles of words. */
#define BATCH (32 * LANES)

/* The most digits that p0 ... p(j-1) has, where h >= 32 for three primes and h >= 38 for four. */
static inline unsigned weight_digits(unsigned j, unsigned primes) {
    return j == 1 ? 2 : j + 1 == primes ? 4 : 3;
}

typedef struct {
    unsigned half;
    factors weights[MAX_PRIMES][WEIGHT_DIGITS];
    garner_constants garner;
} constants;

static void set_up(constants *k, const modular_job *job) {
    uint64_t weight[WEIGHT_DIGITS] = {1};
    k->half = job->form.bits / 2;
    for (unsigned j = 1; j < job->form.primes; j++) {
        uint128 carry = 0;
        for (unsigned d = 0; d < WEIGHT_DIGITS; d++, carry >>= k->half) {
            carry += (uint128)weight[d] * job->form.prime[j - 1].p;
            weight[d] = (uint64_t)carry & low_mask(k->half);
            k->weights[j][d] = radix_factor(words_of(weight[d]), k->half);
            assert(d < weight_digits(j, job->form.primes) || weight[d] == 0);
        }
        assert(carry == 0);
    }
    garner_set_up(&k->garner, &job->form);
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

/* y[j][v] <- column `column` + v of a group of rows modulo prime j, one row to a lane. */
ALWAYS_INLINE void load_columns(words y[][GARNER_VECTORS], const residues *const rows[],
                                size_t column, unsigned primes) {
    UNROLL
    for (unsigned j = 0; j < primes; j++) {
        UNROLL
        for (size_t v = 0; v < GARNER_VECTORS; v++)
            y[j][v] = rows[j][column + v];
        prefetch_bytes(rows[j] + column, PREFETCH_BYTES, GARNER_VECTORS * sizeof(residues));
        UNROLL
        for (size_t v = 0; v < GARNER_VECTORS; v += LANES)
            transpose(&y[j][v]);
    }
}

ALWAYS_INLINE void carry_rows_with(unsigned primes, const product_rows *product,
                                   row_overflow *overflows, const modular_job *job, size_t row,
                                   const constants *k) {
    size_t columns = job->columns;
    unsigned half = k->half;
    const residues *rows[MAX_PRIMES];
    for (unsigned j = 0; j < primes; j++)
        rows[j] = (const residues *)job->residues[j] + tile_index(row, 0, job->stride, LANES);

    words packed[BATCH * MAX_COEFFICIENT_BITS / 64 + LANES], window[WEIGHT_DIGITS + 1] = {0};
    carry_chains chains = start_chains(half, packed);
    for (size_t first = 0; first < columns; first += BATCH) {
        size_t end = min_size(first + BATCH, columns);
        chains.next = packed;
        for (size_t column = first; column < end; column += GARNER_VECTORS) {
            words y[MAX_PRIMES][GARNER_VECTORS];
            load_columns(y, rows, column, primes);
            garner(y, primes, &k->garner);
            UNROLL
            for (size_t v = 0; v < GARNER_VECTORS; v++) {
                add_coefficient(window, y, v, primes, half, k);
                push_digit(&chains, window[0] + chains.bias);
                push_digit(&chains, window[1] + chains.bias);
                UNROLL
                for (size_t d = 0; d <= WEIGHT_DIGITS; d++)
                    window[d] = d < OVERFLOW_DIGITS ? window[d + 2] : words_of(0);
            }
        }
        end_chains(&chains);
        store_rows(product, row, first * half / 4, end * half / 4, packed);
    }

    /* The row's sum is not negative, so after two more carries no digit of the rest is. */
    uint64_t rest[OVERFLOW_DIGITS][LANES];
    store_words(rest[0], carry_digit(&chains, window[0] + chains.bias));
    store_words(rest[1], carry_digit(&chains, window[1] + chains.bias));
    store_words(rest[2], window[2] + end_chains(&chains));
    for (size_t i = 0; i < LANES; i++)
        overflows[row + i] = (row_overflow){{rest[0][i], rest[1][i], rest[2][i]}};
}

static void carry_rows(uint64_t *r, size_t rn, row_overflow *overflows, const modular_job *job,
                       size_t row) {
    const product_rows product = {(uint8_t *)r, 8 * rn, job->columns / 8 * job->form.bits};
    constants k;
    set_up(&k, job);
    if (job->form.primes == 3)
        carry_rows_with(3, &product, overflows, job, row, &k);
    else
        carry_rows_with(4, &product, overflows, job, row, &k);
}

const crt_carry_kernels ISA_SYMBOL(bigmul_crt_carry) = {carry_rows};
