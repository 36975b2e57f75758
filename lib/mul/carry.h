/* The carry of the transforms: from oversized digits in a radix 2^bits to limbs.
 *
 * A carry chain is serial, so each lane runs one of its own, on one row of the product. All lanes
 * are then at the same bit of their rows, and packing digits into words takes only plain shifts.
 * What a row leaves over is added to the rows above it afterwards. */
#ifndef BIGMUL_MUL_CARRY_H
#define BIGMUL_MUL_CARRY_H

#include "simd/vector.h"

/* Not all instruction sets can shift signed words, so every sum is made positive: each carry is
 * kept too large by this offset, and each digit by 2^bits - 1 times as much. The offset is chosen
 * to make that digit's bias nearly the bits of ROUNDER, so that the FFT's rounding adds it for
 * nothing. */
ALWAYS_INLINE words carry_offset(unsigned bits) {
    words part = bits_of(reals_of(ROUNDER)) >> bits;
    return part + (part >> bits) + (part >> bits >> bits);
}

typedef struct {
    unsigned bits;
    unsigned filled; /* bits in `pending` */
    words mask, bias, shift, position;
    words carry; /* plus its offset */
    words pending;
    words *next;
} carry_chains;

/* The chains write their whole words from `out` on. */
ALWAYS_INLINE carry_chains start_chains(unsigned bits, words *out) {
    return (carry_chains){.bits = bits,
                          .mask = words_of(low_mask(bits)),
                          .bias = (carry_offset(bits) << bits) - carry_offset(bits),
                          .shift = words_of(bits),
                          .carry = carry_offset(bits),
                          .next = out};
}

/* Adds the carry to a signed digit, |digit| < 2^60, which has had the bias added. Returns the low
 * bits. */
ALWAYS_INLINE words carry_digit(carry_chains *c, words digit) {
    ASSERT_BOUND(all_below(digit - c->bias + power_of_two(60), words_of(power_of_two(61))));
    words sum = digit + c->carry;
    c->carry = sum >> c->shift;
    return sum & c->mask;
}

ALWAYS_INLINE void push_digit(carry_chains *c, words digit) {
    digit = carry_digit(c, digit);
    c->pending |= digit << c->position;
    c->position += c->shift;
    c->filled += c->bits;
    if (c->filled >= 64) {
        c->filled -= 64;
        c->position -= 64;
        *c->next++ = c->pending;
        c->pending = digit >> (c->shift - c->position);
    }
}

/* Writes the last, partial word, and returns the signed carry out of each row. */
ALWAYS_INLINE words end_chains(carry_chains *c) {
    *c->next = c->pending;
    return c->carry - carry_offset(c->bits);
}

/* Where rows go: row i covers the bytes from i row_bytes on, as far as they are below `size`. */
typedef struct {
    uint8_t *bytes;
    size_t size, row_bytes;
} product_rows;

/* Stores a tile of LANES words of each of LANES rows, from `first_row` on, at `offset` in them
 * and as far as `end`. */
ALWAYS_INLINE void store_tile(const product_rows *to, size_t first_row, size_t offset, size_t end,
                              const words *tile) {
    words x[LANES];
    UNROLL
    for (size_t i = 0; i < LANES; i++)
        x[i] = tile[i];
    transpose(x);
    size_t at = first_row * to->row_bytes + offset;
    size_t bytes = min_size(sizeof(words), end - offset);
    UNROLL
    for (size_t i = 0; i < LANES; i++, at += to->row_bytes) {
        if (bytes == sizeof(words) && at + bytes <= to->size) {
            store_words(to->bytes + at, x[i]);
        } else if (at < to->size) {
            words partial = x[i];
            memcpy(to->bytes + at, &partial, min_size(bytes, to->size - at));
        }
    }
}

/* Stores the rows' bytes from `offset` up to `end`, from the words that the chains wrote for them.
 * `from` is readable up to a whole tile. */
static inline void store_rows(const product_rows *to, size_t first_row, size_t offset, size_t end,
                              const words *from) {
    const product_rows local = *to;
    for (; offset < end; offset += sizeof(words), from += LANES)
        store_tile(&local, first_row, offset, end, from);
}

#endif
