/* Running bigmul inside a program that knows nothing of it. */
#ifndef BIGMUL_PRELOAD_GUARD_H
#define BIGMUL_PRELOAD_GUARD_H

#include "bigmul/status.h"
#include "runtime/base.h"

#include <signal.h>

typedef struct {
    sigset_t blocked;
    int error;
} host_state;

/* Blocks every signal but those that an instruction raises, and saves errno; and back. */
host_state bigmul_enter_from_host(void);
void bigmul_return_to_host(const host_state *host);

/* Returns whether the work was done. It may be run twice, so a failure must leave its inputs
 * intact. */
typedef bigmul_status guarded_fn(void *arguments);
bool bigmul_run_guarded(guarded_fn *work, void *arguments);

/* For every thread's later calls, in place of $BIGMUL_THREADS. Python's package calls it. */
BIGMUL_API void bigmul_gmp_set_threads(size_t count);

/* For the report: notes a call that bigmul served, and gives their count. */
void bigmul_count_call(void);
size_t bigmul_calls_served(void);

#endif
