/* The real parts are the product's lower LANES rows of digits, the imaginary parts the upper. */
#include "mul/fft_carry.h"

#include "fft/top.h"
#include "mul/carry.h"
#include "simd/nines.h"

/* Columns between stores: for any width, their bits make whole tiles of words. */
#define BATCH (64 * LANES)

/* tile[c] <- column c, with a row in each lane. */
ALWAYS_INLINE void load_coefficients(complexes tile[TILE], const complexes *x) {
    UNROLL
    for (size_t c = 0; c < LANES; c++)
        tile[c] = x[c];
    inverse_top(tile);
    transpose_tile(tile);
}

static inline reals scale_of(const fft_plan *plan) {
    return 1.0 / real_power_of_two(plan->levels + ceil_log2(LANES));
}

/* Gives the nearest integer, plus the chains' bias. As a double the bias is within 2^34 of ROUNDER,
 * and the FFT's bound keeps a coefficient below 2^48. For limbs the scale is a power of two, so
 * only the sum rounds. */
ALWAYS_INLINE words round_scaled(reals x, reals scale, words bias, double error) {
    reals rounded = mul_add(x, scale, with_bits(bias));
    (void)error;
    ASSERT_BOUND(
        all_between(reals_of(-error), x * scale - (rounded - with_bits(bias)), reals_of(error)));
    return bits_of(rounded);
}

static void carry_limbs(uint64_t *r, size_t rn, fft_carries *out, const fft_plan *plan,
                        const void *spectrum, size_t start, size_t stop, double error) {
    const complexes *x = spectrum;
    unsigned bits = plan->bits;
    const product_rows product = {(uint8_t *)r, 8 * rn, plan->columns / 8 * bits};
    const reals scale = scale_of(plan);

    words packed[2][BATCH * FFT_MAX_BITS / 64 + LANES];
    carry_chains lower = start_chains(bits, packed[0]), upper = start_chains(bits, packed[1]);
    for (size_t first = start; first < stop; first += BATCH) {
        size_t end = min_size(first + BATCH, stop);
        lower.next = packed[0];
        upper.next = packed[1];
        for (size_t column = first; column < end; column += LANES) {
            complexes tile[TILE];
            load_coefficients(tile, x + column);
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

ALWAYS_INLINE reals nearest(reals x, reals scale, double error) {
    return with_bits(round_scaled(x, scale, bits_of(reals_of(ROUNDER)), error)) - ROUNDER;
}

/* From a nine's two coefficients and the carry to that nine, in the low half of a lane. All values
 * are integers below 2^50, and so exact. The quotient is that of a floor: sum - middle is at least
 * 1/2 from any odd multiple of half a billion, which is twice what the roundings can move it. */
ALWAYS_INLINE words carry_nine(reals *carry, reals even, reals odd, reals scale, double error) {
    const reals billion = reals_of(1e9), middle = reals_of(499999999.5);
    odd = nearest(odd, scale * (DECIMAL_WEIGHT / 10), error);
    reals above = nearest(odd, reals_of(1e-4), 0.51);
    reals sum =
        mul_add(sub_mul(above, reals_of(1e4), odd), reals_of(1e5), nearest(even, scale, error)) +
        *carry;
    reals quotient = nearest(sum - middle, reals_of(1e-9), 0.5);
    *carry = above + quotient;
    words nine = bits_of(sub_mul(quotient, billion, sum + ROUNDER));
    ASSERT_BOUND(all_below(nine - bits_of(reals_of(ROUNDER)), words_of(BILLION)));
    return nine;
}

static void carry_decimal(uint64_t *r, size_t rn, fft_carries *out, const fft_plan *plan,
                          const void *spectrum, size_t start, size_t stop, double error) {
    const reals scale = scale_of(plan);
    reals carries[2] = {reals_of(0), reals_of(0)};
    for (size_t first = start; first < stop; first += BATCH) {
        uint64_t packed[BATCH / 4][2 * LANES];
        size_t count = min_size(BATCH, stop - first);
        for (size_t column = 0; column < count; column += 8) {
            complexes x[8 + TILE];
            UNROLL
            for (size_t c = 0; c < 8; c += LANES)
                load_coefficients(x + c, (const complexes *)spectrum + first + column + c);
            UNROLL
            for (size_t i = 0; i < 4; i++) {
                const complexes *y = x + i / 2 * 4;
                bool im = i % 2;
                words lower = carry_nine(&carries[im], im ? y[0].im : y[0].re,
                                         im ? y[1].im : y[1].re, scale, error);
                words upper = carry_nine(&carries[im], im ? y[2].im : y[2].re,
                                         im ? y[3].im : y[3].re, scale, error);
                store_words(&packed[column / 4 + i / 2][im * LANES],
                            (lower & low_mask(32)) + mul_halves(upper, words_of(BILLION)));
            }
        }
        for (size_t row = 0, place = first / 4; row < 2 * LANES && place < rn;
             row++, place += plan->columns / 4)
            for (size_t i = 0, n = min_size(count / 4, rn - place); i < n; i++)
                r[rn - 1 - place - i] = packed[i][row];
    }
    for (size_t im = 0; im < 2; im++)
        store_words(out->of_row + im * LANES,
                    bits_of(carries[im] + ROUNDER) - bits_of(reals_of(ROUNDER)));
}

const fft_carry_kernels ISA_SYMBOL(bigmul_fft_carry) = {{carry_limbs, carry_decimal}};
