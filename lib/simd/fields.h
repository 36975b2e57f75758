/* Reading evenly spaced bit fields, one to a lane. Eight fields `step` bits apart span `step`
 * bytes, so one description serves every group of eight. */
#ifndef BIGMUL_SIMD_FIELDS_H
#define BIGMUL_SIMD_FIELDS_H

#include "simd/vector.h"

#define GROUP_FIELDS ((size_t)8)
#define GROUP_VECTORS (GROUP_FIELDS / LANES)

typedef struct {
    lane_offsets bytes;
    words shifts;
} field_positions;

/* Where a gather starts that takes in that bit, in bytes; and the bit's place in what it gives. */
ALWAYS_INLINE words gather_start(words bit) {
    return bit / (8 * GATHER_GRAIN) * GATHER_GRAIN;
}

ALWAYS_INLINE words gather_place(words bit) {
    return bit % (8 * GATHER_GRAIN);
}

/* Each lane's field starts at that bit of the group, and is at most 49 bits wide. */
ALWAYS_INLINE field_positions field_positions_of(words bit) {
    return (field_positions){lane_offsets_of(gather_start(bit)), gather_place(bit)};
}

/* The fields in the low bits of each lane, with whatever follows them above. The GATHER_REACH
 * bytes from `group` on must be readable. */
ALWAYS_INLINE words load_fields(const uint8_t *group, const field_positions *positions) {
    return gather(group, &positions->bytes) >> positions->shifts;
}

#endif
