/* Reading evenly spaced bit fields, one to a lane. Eight fields `step` bits apart span `step`
 * bytes, so one description serves every group of eight. */
#ifndef BIGMUL_SIMD_FIELDS_H
#define BIGMUL_SIMD_FIELDS_H

#include "simd/vector.h"

#define GROUP_FIELDS ((size_t)8)
#define GROUP_VECTORS (GROUP_FIELDS / LANES)

typedef struct {
    lane_offsets bytes[GROUP_VECTORS];
    words shifts[GROUP_VECTORS];
    words mask;
} field_layout;

/* Field i has `width` <= 57 bits, from bit first + i step of its group. */
ALWAYS_INLINE field_layout field_layout_of(unsigned first, unsigned step, unsigned width) {
    static const uint64_t index[GROUP_FIELDS] = {0, 1, 2, 3, 4, 5, 6, 7};
    assert(width <= 57 && (first + 7 * step) / 8 + 8 <= GATHER_REACH);
    field_layout layout = {.mask = words_of(low_mask(width))};
    UNROLL
    for (size_t v = 0; v < GROUP_VECTORS; v++) {
        words bit = load_words(index + v * LANES) * step + first;
        layout.bytes[v] = lane_offsets_of(bit >> 3);
        layout.shifts[v] = bit & 7;
    }
    return layout;
}

/* Vector v of a group. The GATHER_REACH bytes from `group` on must be readable. */
ALWAYS_INLINE words load_fields(const uint8_t *group, size_t v, const field_layout *layout) {
    return gather(group, &layout->bytes[v]) >> layout->shifts[v] & layout->mask;
}

#endif
