/* Sharing work among threads: run these independent tasks, and wait for them. A task may do the
 * same. So an algorithm says what is independent, at every level, and idle threads find it.
 *
 * `work` is an estimate for all the tasks together, in nanoseconds. It decides whether they are
 * worth sharing. No result may depend on that, or on the order of the tasks. */
#ifndef BIGMUL_RUNTIME_TASKS_H
#define BIGMUL_RUNTIME_TASKS_H

#include "runtime/pool.h"

/* Runs tasks 0 to count - 1 with rounding to nearest, and reports progress after each. Task 0 runs
 * on the calling thread. A failed task stops the others, and all the work that they are part of, so
 * a task must not fail for something that a caller would mend. */
typedef bigmul_status task_fn(void *context, size_t task);
bigmul_status bigmul_run_tasks(size_t count, uint64_t work, task_fn *task, void *context);

/* The same, but one after another, so that only one holds its memory at a time. */
bigmul_status bigmul_run_in_turn(size_t count, uint64_t work, task_fn *task, void *context);

/* A linear pass over n items, in runs of that length. It cannot fail or be cancelled. A run returns
 * the first of its items at which the pass should stop, or else `end`. The pass returns the least
 * such item, or else n. Runs beyond that item may have been made too. */
typedef size_t run_fn(void *context, size_t first, size_t end);
size_t bigmul_share_pass(size_t n, size_t length, uint64_t work, run_fn *run, void *context);

static inline size_t run_pass(size_t n, size_t length, uint64_t work, run_fn *run, void *context) {
    return n <= length ? run(context, 0, n) : bigmul_share_pass(n, length, work, run, context);
}

#endif
