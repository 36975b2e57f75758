/* From an operand's words to residues. A coefficient is read in two halves, and the residue is
 * low + 2^(bits / 2) high. */
#ifndef BIGMUL_MODULAR_SPLIT_H
#define BIGMUL_MODULAR_SPLIT_H

#include "modular/convolution.h"
#include "modular/residue.h"
#include "simd/fields.h"

typedef struct {
    const uint8_t *bytes;
    size_t size; /* in bytes */
    unsigned bits;
    bool narrow;
    words mask; /* of half a coefficient */
    /* Both halves of the even coefficients, and of the odd ones: a gather wants near neighbours. */
    field_positions even[GROUP_VECTORS], odd[GROUP_VECTORS];
    twiddle radix;
    residues start; /* the high half is read as WINDOW_START + high, and this makes up for that */
} splitter;

ALWAYS_INLINE splitter splitter_of(span operand, const modular_form *form, const modulus *m) {
    unsigned bits = form->bits;
    splitter s = {.bytes = (const uint8_t *)operand.at,
                  .size = 8 * operand.length,
                  .bits = bits,
                  .narrow = form->narrow};
    if (s.narrow)
        return s;
    s.mask = words_of(low_mask(bits / 2));
    s.radix = constant_twiddle(power_of_two(bits / 2), m);
    s.start = settle(residue_mul(words_of(WINDOW_START_LANE), negate_twiddle(s.radix, m), m), m);
    UNROLL
    for (size_t v = 0; v < GROUP_VECTORS; v++) {
        words low = lane_numbers(v * LANES) * bits, high = low + bits / 2;
        transpose_pairs(&low, &high);
        s.even[v] = field_positions_of(low);
        s.odd[v] = field_positions_of(high);
    }
    return s;
}

typedef enum { NARROW_WORDS, WHOLE_WORDS, BIT_FIELDS } coefficient_kind;

/* Vector v of a group of eight coefficients. Its size is at most 3: 1 for each of three terms. */
ALWAYS_INLINE residues split_vector(coefficient_kind kind, const uint8_t *group, size_t v,
                                    const splitter *s, const modulus *m) {
    words low, high;
    if (kind == BIT_FIELDS) {
        low = load_fields(group, &s->even[v]) & s->mask;
        high = load_fields(group, &s->odd[v]) & s->mask;
        transpose_pairs(&low, &high);
    } else {
        words x = load_words(group + v * sizeof(words));
        KEEP_IN_REGISTER(x);
        if (kind == NARROW_WORDS)
            return residues_of(x, m);
        low = x & low_mask(32);
        high = x >> 32;
    }
    return add_times(s->start + low, high | WINDOW_START_LANE, s->radix, m);
}

/* Writes that many groups of eight coefficients, in vectors `step` apart. */
ALWAYS_INLINE void split_groups_of(coefficient_kind kind, residues *to, size_t step,
                                   const uint8_t *from, size_t groups, const splitter *s,
                                   const modulus *m) {
    for (size_t bytes = s->bits; groups; groups--, from += bytes) {
        UNROLL
        for (size_t v = 0; v < GROUP_VECTORS; v++, to += step)
            *to = split_vector(kind, from, v, s, m);
    }
}

ALWAYS_INLINE void split_groups(residues *to, size_t step, const uint8_t *from, size_t groups,
                                const splitter *s, const modulus *m) {
    if (s->narrow)
        split_groups_of(NARROW_WORDS, to, step, from, groups, s, m);
    else if (s->bits == 64)
        split_groups_of(WHOLE_WORDS, to, step, from, groups, s, m);
    else
        split_groups_of(BIT_FIELDS, to, step, from, groups, s, m);
}

/* The same near the operand's end, from `offset` bytes into it. Past the end coefficients are 0. */
NEVER_INLINE void split_last_groups(residues *to, size_t step, size_t offset, size_t groups,
                                    const splitter *s, const modulus *m) {
    for (; groups && offset < s->size; groups--, offset += s->bits, to += GROUP_VECTORS * step) {
        uint8_t padded[GATHER_REACH] = {0};
        memcpy(padded, s->bytes + offset, min_size(s->size - offset, GATHER_REACH));
        split_groups(to, step, padded, 1, s, m);
    }
    for (size_t v = 0; v < groups * GROUP_VECTORS; v++)
        to[v * step] = m->centre;
}

/* `count` coefficients from `first` on, both multiples of 8, in vectors `step` apart. */
ALWAYS_INLINE void split_run(residues *to, size_t step, size_t first, size_t count,
                             const splitter *s, const modulus *m) {
    size_t offset = first / GROUP_FIELDS * s->bits, groups = count / GROUP_FIELDS, whole = groups;
    if (offset + groups * s->bits + GATHER_REACH > s->size)
        whole = offset + GATHER_REACH < s->size ? (s->size - offset - GATHER_REACH) / s->bits : 0;
    if (whole)
        split_groups(to, step, s->bytes + offset, whole, s, m);
    if (whole < groups)
        split_last_groups(to + whole * GROUP_VECTORS * step, step, offset + whole * s->bits,
                          groups - whole, s, m);
}

#endif
