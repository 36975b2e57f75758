/* The threads of one product.
 *
 * A product is a sequence of phases, and a phase is a set of independent tasks. The calling thread
 * and its helpers claim tasks from one counter, so any number of helpers, none included, gets the
 * same work done. Helpers live only as long as the team: between calls the library has no threads,
 * and so nothing to mend after fork. Tasks run with rounding to nearest. */
#ifndef BIGMUL_RUNTIME_TEAM_H
#define BIGMUL_RUNTIME_TEAM_H

#include "runtime/base.h"

enum { TEAM_MAX_THREADS = 1024 };

/* `worker` is below the team's thread count, and no two running tasks have the same one. */
typedef void bigmul_task_fn(void *context, size_t task, size_t worker);

typedef struct {
    struct bigmul_crew *crew; /* NULL when the caller works alone */
    size_t phases, phases_done;
    _Atomic(bigmul_status) status; /* once it is a failure, no more tasks run */
} bigmul_team;

/* Starts up to threads - 1 helpers. Progress is reported as a fraction of `phases` calls of
 * bigmul_team_run. */
void bigmul_team_start(bigmul_team *team, size_t threads, size_t phases);

/* Runs tasks 0 to count - 1 and waits for them. */
void bigmul_team_run(bigmul_team *team, size_t count, bigmul_task_fn *task, void *context);

/* Stops the work, unless the status is BIGMUL_OK or it has stopped already. A task may call it. */
void bigmul_team_fail(bigmul_team *team, bigmul_status status);

/* Ends the helpers, and returns the team's status. */
bigmul_status bigmul_team_stop(bigmul_team *team);

#endif
