/* From limbs to signed digits, and through the top levels.
 *
 * A digit is its field read as a signed number, plus the top bit of the field before (Booth's
 * recoding). So no digit waits for a carry, and |digit| <= 2^(bits - 1). */
#include "fft/convolve.h"
#include "fft/top.h"
#include "simd/fields.h"

typedef struct {
    field_positions positions[GROUP_VECTORS]; /* of each field with the bit before it */
    words mask, sign;
    reals offset;
} digit_reader;

ALWAYS_INLINE digit_reader digit_reader_of(unsigned bits) {
    digit_reader reader = {.mask = words_of(low_mask(bits + 1)),
                           .sign = words_of(power_of_two(bits)),
                           .offset = 0x1p52 + real_power_of_two(bits - 1)};
    UNROLL
    for (size_t v = 0; v < GROUP_VECTORS; v++)
        reader.positions[v] = field_positions_of(lane_numbers(v * LANES) * bits + 7);
    return reader;
}

/* `group` is the byte before the first field. */
ALWAYS_INLINE reals read_digits(const uint8_t *group, size_t v, const digit_reader *reader) {
    words biased = (load_fields(group, &reader->positions[v]) & reader->mask) ^ reader->sign;
    words doubled_exponent = bits_of(reals_of(0x1p52)) << 1;
    return with_bits((biased + (doubled_exponent + 1)) >> 1) - reader->offset;
}

ALWAYS_INLINE reals split_rows(bool real, complexes *to, const uint8_t *from, size_t columns,
                               unsigned bits) {
    const digit_reader reader = digit_reader_of(bits);
    size_t row_bytes = columns / GROUP_FIELDS * bits;
    reals squares = reals_of(0);
    for (const complexes *end = to + columns; to < end; from += bits) {
        UNROLL
        for (size_t v = 0; v < GROUP_VECTORS; v++, to += LANES) {
            complexes x[TILE];
            reals sum = reals_of(0);
            UNROLL
            for (size_t r = 0; r < LANES; r++) {
                x[r].re = read_digits(from + r * row_bytes, v, &reader);
                x[r].im =
                    real ? reals_of(0) : read_digits(from + (LANES + r) * row_bytes, v, &reader);
                sum = mul_add(x[r].re, x[r].re, real ? sum : mul_add(x[r].im, x[r].im, sum));
            }
            squares += sum;
            forward_top(x, real);
            UNROLL
            for (size_t c = 0; c < LANES; c++)
                to[c] = x[c];
        }
    }
    return squares;
}

static uint64_t split(const fft_plan *plan, void *spectrum, const uint64_t *a, size_t an,
                      void *workspace) {
    bool real = fft_digits(an, plan->bits) <= fft_length(plan);
    size_t size = fft_length(plan) / (real ? 8 : 4) * plan->bits + GATHER_REACH;
    uint8_t *padded = (uint8_t *)workspace + 8;
    store_word(workspace, 0);
    memcpy(padded, a, 8 * an);
    memset(padded + 8 * an, 0, size - 8 * an);

    reals squares = real ? split_rows(true, spectrum, padded - 1, plan->columns, plan->bits)
                         : split_rows(false, spectrum, padded - 1, plan->columns, plan->bits);
    double lanes[LANES], total = 0;
    memcpy(lanes, &squares, sizeof lanes);
    for (size_t l = 0; l < LANES; l++)
        total += lanes[l];
    return (uint64_t)total;
}

const fft_split_kernels ISA_SYMBOL(bigmul_fft_split) = {split};
