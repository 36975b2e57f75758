/* The real parts are the product's lower LANES rows of digits, the imaginary parts the upper. */
#include "mul/fft_carry.h"

#include "fft/top.h"
#include "mul/carry.h"

/* Columns between stores: for any width, their bits make whole tiles of words. */
#define BATCH (64 * LANES)

/* Gives the nearest integer, plus the chains' bias. As a double the bias is within 2^34 of ROUNDER,
 * and the FFT's bound keeps a coefficient below 2^48. The scale is a power of two, so only the sum
 * rounds. */
ALWAYS_INLINE words round_scaled(reals x, reals scale, words bias, double error) {
    reals rounded = mul_add(x, scale, with_bits(bias));
    (void)error;
    ASSERT_BOUND(
        all_between(reals_of(-error), x * scale - (rounded - with_bits(bias)), reals_of(error)));
    return bits_of(rounded);
}

static void carry(uint64_t *r, size_t rn, fft_carries *out, const fft_plan *plan,
                  const void *spectrum, size_t start, size_t stop, double error) {
    const complexes *x = spectrum;
    unsigned bits = plan->bits;
    const product_rows product = {(uint8_t *)r, 8 * rn, plan->columns / 8 * bits};
    const reals scale = 1.0 / real_power_of_two(plan->levels + ceil_log2(LANES));

    words packed[2][BATCH * FFT_MAX_BITS / 64 + LANES];
    carry_chains lower = start_chains(bits, packed[0]), upper = start_chains(bits, packed[1]);
    for (size_t first = start; first < stop; first += BATCH) {
        size_t end = min_size(first + BATCH, stop);
        lower.next = packed[0];
        upper.next = packed[1];
        for (size_t column = first; column < end; column += LANES) {
            complexes tile[TILE];
            UNROLL
            for (size_t c = 0; c < LANES; c++)
                tile[c] = x[column + c];
            inverse_top(tile);
            transpose_tile(tile);
            UNROLL
            for (size_t c = 0; c < LANES; c++) {
                push_digit(&lower, round_scaled(tile[c].re, scale, lower.bias, error));
                push_digit(&upper, round_scaled(tile[c].im, scale, lower.bias, error));
            }
        }
        end_chains(&lower);
        end_chains(&upper);
        store_rows(&product, 0, first / 8 * bits, end / 8 * bits, packed[0]);
        store_rows(&product, LANES, first / 8 * bits, end / 8 * bits, packed[1]);
    }
    store_words(out->of_row, end_chains(&lower));
    store_words(out->of_row + LANES, end_chains(&upper));
}

const fft_carry_kernels ISA_SYMBOL(bigmul_fft_carry) = {carry};
