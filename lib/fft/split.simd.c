/* From limbs to signed digits, and through the top levels.
 *
 * A digit is its field read as a signed number, plus the top bit of the field before (Booth's
 * recoding). So no digit waits for a carry, and |digit| <= 2^(bits - 1). */
#include "fft/convolve.h"
#include "fft/top.h"
#include "simd/fields.h"

/* A field is read with the bit before it, and stays at whichever place the gather gives it.
 * Each lane then gets the exponent that makes a double of it in which that bit counts one half. */
typedef struct {
    lane_offsets bytes;
    words mask, half;
    words flip;   /* the exponent, and the field's sign bit, which makes the field positive */
    reals offset; /* what those two add */
} digit_reader;

/* For vector v of each group of eight fields. */
ALWAYS_INLINE digit_reader digit_reader_of(unsigned bits, size_t v) {
    words bit = lane_numbers(v * LANES) * bits + 7, place = gather_place(bit);
    words exponent = bits_of(reals_of(0x1p51)) - (place << 52);
    return (digit_reader){.bytes = near_offsets_of(gather_start(bit)),
                          .mask = words_of(low_mask(bits + 1)) << place,
                          .half = words_of(1) << place,
                          .flip = exponent | words_of(power_of_two(bits)) << place,
                          .offset = with_bits(exponent) + real_power_of_two(bits - 1)};
}

/* `group` is the byte before the first field. Adding a half and clearing it adds the bit before. */
ALWAYS_INLINE reals read_digits(const uint8_t *group, const digit_reader *reader) {
    words biased = (gather_near(group, &reader->bytes) & reader->mask) ^ reader->flip;
    return with_bits((biased + reader->half) & ~reader->half) - reader->offset;
}

/* Only the first `full_rows` rows have imaginary parts. */
ALWAYS_INLINE reals split_rows(size_t full_rows, complexes *to, const uint8_t *from, size_t count,
                               const fft_plan *plan) {
    unsigned bits = plan->bits;
    digit_reader readers[GROUP_VECTORS];
    UNROLL
    for (size_t v = 0; v < GROUP_VECTORS; v++)
        readers[v] = digit_reader_of(bits, v);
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
                x[r].re = read_digits(from + r * row_bytes, &readers[v]);
                x[r].im =
                    real ? reals_of(0) : read_digits(from + (LANES + r) * row_bytes, &readers[v]);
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
    return digits <= length ? 0 : digits <= length + plan->columns ? 1 : LANES;
}

static void pad(const fft_plan *plan, void *workspace, const uint64_t *a, size_t an) {
    size_t rows = LANES + count_full_rows(plan, an);
    uint64_t *padded = workspace;
    *padded++ = 0;
    memcpy(padded, a, 8 * an);
    memset(padded + an, 0, rows * plan->columns / 8 * plan->bits + GATHER_REACH - 8 * an);
}

static uint64_t split(const fft_plan *plan, void *spectrum, const void *workspace, size_t an,
                      size_t first, size_t end) {
    size_t full_rows = count_full_rows(plan, an);
    complexes *to = (complexes *)spectrum + first;
    const uint8_t *from = (const uint8_t *)workspace + 7 + first / 8 * plan->bits;
    reals squares = full_rows == 0   ? split_rows(0, to, from, end - first, plan)
                    : full_rows == 1 ? split_rows(1, to, from, end - first, plan)
                                     : split_rows(LANES, to, from, end - first, plan);
    double lanes[LANES], total = 0;
    memcpy(lanes, &squares, sizeof lanes);
    for (size_t l = 0; l < LANES; l++)
        total += lanes[l];
    return (uint64_t)total;
}

const fft_split_kernels ISA_SYMBOL(bigmul_fft_split) = {pad, split};
