/* Between LANES rows of `count` residues, `stride` vectors apart, and one row in each lane. */
#ifndef BIGMUL_RING_LANES_H
#define BIGMUL_RING_LANES_H

#include "modular/residue.h"

/* Copies with a transpose: tile t of `from` has its vectors from_step apart and starts at
 * t from_tile, and likewise in `to`. */
ALWAYS_INLINE void transpose_tiles(residues *to, size_t to_step, size_t to_tile,
                                   const residues *from, size_t from_step, size_t from_tile,
                                   size_t tiles) {
    for (size_t t = 0; t < tiles; t++, to += to_tile, from += from_tile) {
        residues x[LANES];
        UNROLL
        for (size_t i = 0; i < LANES; i++)
            x[i] = from[i * from_step];
        transpose(x);
        UNROLL
        for (size_t i = 0; i < LANES; i++)
            to[i * to_step] = x[i];
    }
}

static inline void rows_to_lanes(residues *lanes, const residues *rows, size_t stride,
                                 size_t count) {
    transpose_tiles(lanes, 1, LANES, rows, stride, 1, count / LANES);
}

static inline void lanes_to_rows(residues *rows, const residues *lanes, size_t stride,
                                 size_t count) {
    transpose_tiles(rows, stride, 1, lanes, 1, LANES, count / LANES);
}

#endif
