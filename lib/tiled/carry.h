/* From a strip's residues to its runs. Each row of a slice is recombined and carried as if it stood
 * alone. What it leaves over is then added to the rest of the run, and so each run ends with one
 * overflow, which the product's storage passes on. */
#ifndef BIGMUL_TILED_CARRY_H
#define BIGMUL_TILED_CARRY_H

#include "tiled/stages.h"

/* Vectors from one group of a slice's rows to the next. The padding spreads them over the cache. */
enum { SLICE_STRIDE = SLICE + 8 };

typedef struct {
    const tiled_plan *plan;
    size_t strip;
    tile_line runs;
    uint64_t *overflows; /* OVERFLOW_WORDS for each row of each slice */
    row_carry rows;
} strip_carry;

strip_carry bigmul_strip_carry(const tiled_plan *plan, const tiled_step *step, uint64_t *overflows);

/* From the slice's matrix modulo each prime. */
void bigmul_carry_slice(const strip_carry *c, uint64_t *const residues[MAX_PRIMES], size_t slice);

/* For the runs of one band, after all the slices. */
void bigmul_join_slices(const strip_carry *c, size_t band);

#endif
