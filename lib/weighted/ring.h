/* Runs of products modulo 2^n - 1 or 2^n + 1, on residues that stay in digits (digits.h). */
#ifndef BIGMUL_WEIGHTED_RING_H
#define BIGMUL_WEIGHTED_RING_H

#include "weighted/engine.h"

/* For an n of at least 512. Returns false if no plan is exact, or another algorithm is forced. It
 * allocates nothing. */
bool bigmul_weighted_plan(weighted_ring *ring, weighted_modulus m);

/* After that. The ring must then stay where it is. It may be closed even if this fails. */
bigmul_status bigmul_weighted_open(weighted_ring *ring, bool only_squares);

static inline void close_weighted(weighted_ring *ring) {
    bigmul_scratch_return(ring->memory);
}

#endif
