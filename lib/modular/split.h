/* From an operand's words to residues. */
#ifndef BIGMUL_MODULAR_SPLIT_H
#define BIGMUL_MODULAR_SPLIT_H

#include "modular/job.h"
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
    half_radix radix;
} splitter;

ALWAYS_INLINE splitter splitter_of(modular_operand operand, const modular_form *form,
                                   const modular_prime *prime) {
    unsigned bits = form->bits;
    splitter s = {.bytes = (const uint8_t *)operand.words,
                  .size = 8 * operand.size,
                  .bits = bits,
                  .narrow = form->narrow,
                  .mask = words_of(low_mask(bits / 2)),
                  .radix = half_radix_of(bits / 2, prime)};
    UNROLL
    for (size_t v = 0; v < GROUP_VECTORS; v++) {
        words low = lane_numbers(v * LANES) * bits, high = low + bits / 2;
        transpose_pairs(&low, &high);
        s.even[v] = field_positions_of(low);
        s.odd[v] = field_positions_of(high);
    }
    return s;
}

/* Eight coefficients, written to `to` and again `copy` vectors further on, which may be 0. */
ALWAYS_INLINE void split_group(residues *to, size_t copy, const uint8_t *group, const splitter *s,
                               const modulus *m) {
    UNROLL
    for (size_t v = 0; v < GROUP_VECTORS; v++) {
        words low, high;
        if (s->narrow) {
            to[v] = to[v + copy] = factors_of(load_words(group + v * sizeof(words)));
            continue;
        }
        if (s->bits == 64) {
            words x = load_words(group + v * sizeof(words));
            low = x & low_mask(32);
            high = x >> 32;
        } else {
            low = load_fields(group, &s->even[v]) & s->mask;
            high = load_fields(group, &s->odd[v]) & s->mask;
            transpose_pairs(&low, &high);
        }
        to[v] = to[v + copy] = join_halves(low, high, s->radix, m);
    }
}

/* `count` coefficients from `first` on, both multiples of 8. Past the operand's end they are 0. */
ALWAYS_INLINE void split_run(residues *to, size_t copy, size_t first, size_t count,
                             const splitter *s, const modulus *m) {
    size_t offset = first / GROUP_FIELDS * s->bits;
    residues *end = to + count / LANES;
    for (; to < end && offset + GATHER_REACH <= s->size; to += GROUP_VECTORS, offset += s->bits)
        split_group(to, copy, s->bytes + offset, s, m);
    for (; to < end && offset < s->size; to += GROUP_VECTORS, offset += s->bits) {
        uint8_t padded[GATHER_REACH] = {0};
        memcpy(padded, s->bytes + offset, s->size - offset);
        split_group(to, copy, padded, s, m);
    }
    for (; to < end; to++)
        to[0] = to[copy] = residues_of(0);
}

#endif
