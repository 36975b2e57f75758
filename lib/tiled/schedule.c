#include "tiled/schedule.h"

#include "runtime/progress.h"

static bigmul_status run_stage(const tiled_engine *engine, tiled_cursor c, exchange_fn *exchange,
                               void *storage) {
    for (;; c.started = true) {
        TRY(exchange(storage, &c));
        if (!c.has_step)
            return BIGMUL_OK;
        PROGRESS_PART(c.turn, c.turn + 1, c.turns);
        TRY(bigmul_tiled_compute(engine, c.stage, &c.step));
    }
}

bigmul_status bigmul_tiled_run(const tiled_plan *plan, stage_list stages, void *memory,
                               exchange_fn *exchange, void *storage) {
    KEEP_HELPERS;
    const tiled_engine engine = bigmul_tiled_engine(plan, memory);
    for (size_t i = 0, done = 0; i < stages.count; done += stages.at[i++].weight) {
        PROGRESS_PART(done, done + stages.at[i].weight, stages.weight);
        TRY(run_stage(&engine, (tiled_cursor){.stage_index = i, .stage = &stages.at[i]}, exchange,
                      storage));
    }
    return BIGMUL_OK;
}
