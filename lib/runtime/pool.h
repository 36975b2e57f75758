/* The helper threads of one call into the library.
 *
 * Starting and ending a thread can cost as much as a product of thousands of limbs. So helpers are
 * started only for work that repays that cost, as it was last measured on this machine, and they
 * are then kept for the rest of the call. Between calls the library has no threads, and so nothing
 * to mend after fork. */
#ifndef BIGMUL_RUNTIME_POOL_H
#define BIGMUL_RUNTIME_POOL_H

#include "runtime/system.h"

enum {
    MAX_THREADS = 1024,
    POOL_BYTES_PER_THREAD = 1024 /* at most, from the allocator */
};

typedef struct {
    struct pool *pool; /* NULL until helpers are started */
    size_t keepers;    /* the blocks with KEEP_HELPERS that this thread is in */
    uint64_t unshared; /* nanoseconds of work in them that running helpers could have shared */
    bool busy;         /* this thread is in a task that others share */
} pool_state;

extern _Thread_local pool_state bigmul_thread_pool INITIAL_EXEC;

/* For tests, which must not depend on the machine: all work gets the helpers that it asks for. */
extern bool bigmul_helpers_always_pay;

/* The threads that new work may ask for: the caller's setting, or 1 within a shared task. */
size_t bigmul_available_threads(void);

/* Returns how many threads, up to that many and with the caller's, should share about `work`
 * nanoseconds of work, and starts them if need be. The caller is within KEEP_HELPERS. */
size_t bigmul_pool_hire(size_t threads, uint64_t work);

/* Runs tasks 0 to count - 1 on threads that were hired, and waits for them. Worker 0 is the caller,
 * and `done` is a count of tasks that are finished. */
typedef void pool_task_fn(void *context, size_t task, size_t worker, size_t done);
void bigmul_pool_run(size_t threads, size_t count, pool_task_fn *task, void *context);

uint64_t bigmul_nanoseconds(void);
void bigmul_pool_dismiss(void);

static inline int keep_helpers(void) {
    bigmul_thread_pool.keepers++;
    return 0;
}

static inline void release_helpers(const int *unused) {
    (void)unused;
    if (--bigmul_thread_pool.keepers > 0)
        return;
    bigmul_thread_pool.unshared = 0;
    if (bigmul_thread_pool.pool)
        bigmul_pool_dismiss();
}

/* Helpers that start in the rest of this block stay until it ends. */
#define KEEP_HELPERS                                                                               \
    RELEASED_BY(release_helpers) __attribute__((unused)) const int kept_ = keep_helpers()

#endif
