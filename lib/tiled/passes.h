/* The arithmetic of one step, by the NTT's own kernels.
 *
 * A task unpacks a slice of columns or a group of rows into a small matrix of its own, transforms
 * it there, and packs it again. To the column kernels, that is the whole of a narrow matrix. */
#ifndef BIGMUL_TILED_PASSES_H
#define BIGMUL_TILED_PASSES_H

#include "ntt/passes.h"
#include "tiled/stages.h"

typedef struct {
    const tiled_plan *plan;
    ntt_tables tables[MAX_PRIMES];
    uint64_t *workspaces;
} tiled_engine;

/* The memory that an engine works in, which starts on a cache line. */
size_t bigmul_tiled_engine_bytes(const tiled_plan *plan);

tiled_engine bigmul_tiled_engine(const tiled_plan *plan, void *memory);

bigmul_status bigmul_tiled_compute(const tiled_engine *engine, const tiled_stage *stage,
                                   const tiled_step *step);

/* For a step's `transfer` to call while it waits: does one task of the step, if any is left. */
bool bigmul_tiled_help(void);

#endif
