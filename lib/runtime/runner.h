/* Sharing work among threads.
 *
 * A piece of work is a sequence of phases, and a phase is a set of independent tasks. The calling
 * thread and its helpers (pool.h) claim tasks from one counter, so any number of helpers, none
 * included, gets the same work done. Tasks run with rounding to nearest. */
#ifndef BIGMUL_RUNTIME_RUNNER_H
#define BIGMUL_RUNTIME_RUNNER_H

#include "runtime/pool.h"

/* `worker` is below the runner's thread count, and no two running tasks have the same one. */
typedef void bigmul_task_fn(void *context, size_t task, size_t worker);

typedef struct {
    size_t threads; /* 1 when the caller works alone */
    size_t phases, phases_done;
    _Atomic(bigmul_status) status; /* once it is a failure, no more tasks run */
} task_runner;

/* Takes up to threads - 1 helpers, if they pay for about that many nanoseconds of work. Progress is
 * reported as a fraction of `phases` calls of bigmul_runner_run. */
void bigmul_runner_start(task_runner *runner, size_t threads, uint64_t work, size_t phases);

/* Runs tasks 0 to count - 1 and waits for them. */
void bigmul_runner_run(task_runner *runner, size_t count, bigmul_task_fn *task, void *context);

/* Stops the work, unless the status is BIGMUL_OK or it has stopped already. A task may call it. */
void bigmul_runner_fail(task_runner *runner, bigmul_status status);

/* Returns the runner's status. */
bigmul_status bigmul_runner_stop(task_runner *runner);

/* A runner of one phase, for tasks that can fail and that may multiply. If the runner works alone,
 * the products within its tasks may use the threads instead. */
typedef bigmul_status bigmul_part_fn(void *context, size_t part, size_t worker);
bigmul_status bigmul_run_parts(size_t count, size_t threads, uint64_t work, bigmul_part_fn *run,
                               void *context);

#endif
