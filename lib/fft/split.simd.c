/* From words to signed digits, and through the top levels.
 *
 * A digit is its field read as a signed number, plus the top bit of the field before (Booth's
 * recoding). So no digit waits for a carry, and |digit| <= 2^(bits - 1).
 *
 * Decimal words are first rewritten as limbs whose recoding gives their digits. These fields have
 * 18 and 14 bits by turns, and one that is half its radix or more is made negative by that radix.
 */
#include "fft/convolve.h"
#include "fft/top.h"
#include "simd/fields.h"
#include "simd/nines.h"

/* A field is read with the bit before it, and stays at whichever place the gather gives it.
 * Each lane then gets the exponent that makes a double of it in which that bit counts one half. */
typedef struct {
    lane_offsets bytes;
    words mask, half;
    words flip;   /* the exponent, and the field's sign bit, which makes the field positive */
    reals offset; /* what those two add */
    reals weight;
} digit_reader;

/* For vector v of each group of eight fields. */
ALWAYS_INLINE digit_reader digit_reader_of(bool decimal, unsigned bits, size_t v) {
    words odd = lane_numbers(v * LANES) & (uint64_t)decimal, width = bits + 2U * decimal - 4 * odd;
    words bit = lane_numbers(v * LANES) * bits + 2 * odd + 7, place = gather_place(bit);
    words exponent = bits_of(reals_of(0x1p51)) - (place << 52), sign = words_of(1) << width;
    return (digit_reader){.bytes = near_offsets_of(gather_start(bit)),
                          .mask = (2 * sign - 1) << place,
                          .half = words_of(1) << place,
                          .flip = exponent | sign << place,
                          .offset = with_bits(exponent) + with_bits((1022 + width) << 52),
                          .weight = with_bits((bits_of(reals_of(DECIMAL_WEIGHT)) & -odd) |
                                              (bits_of(reals_of(1)) & (odd - 1)))};
}

/* `group` is the byte before the first field. Adding a half and clearing it adds the bit before. */
ALWAYS_INLINE reals read_digits(bool decimal, const uint8_t *group, const digit_reader *reader) {
    words biased = (gather_near(group, &reader->bytes) & reader->mask) ^ reader->flip;
    reals digits = with_bits((biased + reader->half) & ~reader->half) - reader->offset;
    return decimal ? digits * reader->weight : digits;
}

/* Only the first `full_rows` rows have imaginary parts. */
ALWAYS_INLINE reals split_rows(bool decimal, size_t full_rows, complexes *to, const uint8_t *from,
                               size_t count, const fft_plan *plan) {
    unsigned bits = decimal ? 16 : plan->bits;
    digit_reader readers[GROUP_VECTORS];
    UNROLL
    for (size_t v = 0; v < GROUP_VECTORS; v++)
        readers[v] = digit_reader_of(decimal, bits, v);
    size_t row_bytes = plan->columns / GROUP_FIELDS * bits;
    reals squares = reals_of(0);
    for (const complexes *end = to + count; to < end; from += bits) {
        UNROLL
        for (size_t v = 0; v < GROUP_VECTORS; v++, to += LANES) {
            complexes x[TILE];
            reals sum = reals_of(0);
            UNROLL
            for (size_t r = 0; r < LANES; r++) {
                bool real = r >= full_rows;
                x[r].re = read_digits(decimal, from + r * row_bytes, &readers[v]);
                x[r].im = real ? reals_of(0)
                               : read_digits(decimal, from + (LANES + r) * row_bytes, &readers[v]);
                sum = mul_add(x[r].re, x[r].re, real ? sum : mul_add(x[r].im, x[r].im, sum));
            }
            squares += sum;
            forward_top(x, full_rows);
            UNROLL
            for (size_t c = 0; c < LANES; c++)
                to[c] = x[c];
        }
    }
    return squares;
}

static size_t count_full_rows(const fft_plan *plan, size_t an) {
    size_t digits = fft_digits(an, plan->bits), length = fft_length(plan);
    return digits <= length ? 0 : digits <= length + plan->columns && !plan->decimal ? 1 : LANES;
}

/* For a digit in each half of a lane. */
ALWAYS_INLINE words as_fields(words digits, uint64_t radix, unsigned width) {
    const uint64_t both = 0x100000001;
    words is_large = (digits + both * (power_of_two(width) - radix / 2)) >> width & both;
    return digits + (((is_large << width) - is_large) & both * (power_of_two(width) - radix));
}

static void pad(const fft_plan *plan, void *workspace, const uint64_t *a, size_t an) {
    size_t rows = LANES + count_full_rows(plan, an);
    uint64_t *padded = workspace;
    *padded++ = 0;
    memset(padded + an, 0, rows * plan->columns / 8 * plan->bits + GATHER_REACH - 8 * an);
    if (!plan->decimal) {
        memcpy(padded, a, 8 * an);
        return;
    }
    for (size_t i = 0; i < an; i++)
        padded[i] = a[an - 1 - i];
    for (size_t i = 0; i < an; i += LANES) {
        words lower = load_words(padded + i), upper = take_upper_nine(&lower);
        words fours = divide_short(&lower, 100000) | divide_short(&upper, 100000) << 32;
        store_words(padded + i,
                    as_fields(lower | upper << 32, 100000, 18) | as_fields(fours, 10000, 14) << 18);
    }
}

static uint64_t split(const fft_plan *plan, void *spectrum, const void *workspace, size_t an,
                      size_t first, size_t end) {
    size_t full_rows = count_full_rows(plan, an);
    complexes *to = (complexes *)spectrum + first;
    const uint8_t *from = (const uint8_t *)workspace + 7 + first / 8 * plan->bits;
    size_t count = end - first;
    reals squares = plan->decimal    ? (full_rows ? split_rows(true, LANES, to, from, count, plan)
                                                  : split_rows(true, 0, to, from, count, plan))
                    : full_rows == 0 ? split_rows(false, 0, to, from, count, plan)
                    : full_rows == 1 ? split_rows(false, 1, to, from, count, plan)
                                     : split_rows(false, LANES, to, from, count, plan);
    double lanes[LANES], total = 0;
    memcpy(lanes, &squares, sizeof lanes);
    for (size_t l = 0; l < LANES; l++)
        total += lanes[l];
    return (uint64_t)total;
}

const fft_split_kernels ISA_SYMBOL(bigmul_fft_split) = {pad, split};
