/* The one schedule of products on a disk and across machines. They differ only in the storage of
 * the numbers and the matrices. */
#ifndef BIGMUL_TILED_SCHEDULE_H
#define BIGMUL_TILED_SCHEDULE_H

#include "tiled/passes.h"

/* A storage's way through one stage. */
typedef struct {
    size_t stage_index;
    const tiled_stage *stage;
    bool started;       /* false in the stage's first exchange */
    bool has_step;      /* set by the storage; false once the stage is complete */
    size_t turn, turns; /* set by the storage: how far the stage has come */
    tiled_step step;
} tiled_cursor;

/* Takes what the last step wrote, if there was one, and sets up the next step that this process
 * has to do. */
typedef bigmul_status exchange_fn(void *storage, tiled_cursor *cursor);

/* Goes through those stages. `memory` is the engine's. */
bigmul_status bigmul_tiled_run(const tiled_plan *plan, stage_list stages, void *memory,
                               exchange_fn *exchange, void *storage);

#endif
