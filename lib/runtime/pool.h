/* The helper threads of one calling thread. tasks.h says how to give them work.
 *
 * Starting and ending a thread can cost as much as a product of thousands of limbs. So helpers are
 * started one by one, as the work repays that cost, and they then stay for the rest of the call.
 * Between calls the library has no threads, unless the caller has asked to keep them. */
#ifndef BIGMUL_RUNTIME_POOL_H
#define BIGMUL_RUNTIME_POOL_H

#include "runtime/system.h"

enum {
    MAX_THREADS = 1024,
    POOL_BYTES_PER_THREAD = 2048, /* at most, from the allocator */
    /* In nanoseconds. Below this, moving the data between cores costs more than even a running
     * helper saves. */
    LEAST_SHARED_WORK = 16000,
    /* Most waits last less than one task, and waking a sleeper takes longer than that. */
    YIELDS_BEFORE_SLEEP = 1000,
    /* A helper that runs out of work frees its larger blocks of scratch. Otherwise each would come
     * to hold enough for the longest product. */
    HELPER_KEEPS_BELOW = 4 << 20
};

typedef struct {
    struct worker *self; /* NULL until helpers are started */
    size_t keepers;      /* the blocks with KEEP_HELPERS that this thread is in */
    uint64_t work;       /* nanoseconds of it in them that helpers could share */
    bool lasting;        /* bigmul_keep_threads */
} pool_state;

extern _Thread_local pool_state bigmul_thread_pool INITIAL_EXEC;

/* For tests, which must not depend on the machine: all work gets all the threads of the setting. */
extern bool bigmul_helpers_always_pay;

uint64_t bigmul_nanoseconds(void);

/* The threads that new work may plan for. */
size_t bigmul_available_threads(void);

/* Work repays a helper from four times what its start and end cost. Half of the work is saved at
 * best, and the helper starts with a cold cache. */
static inline size_t threads_repaid(uint64_t work, uint64_t cost) {
    return 1 + work / (4 * cost);
}

/* Whether there are helpers for about that many nanoseconds of work. It starts them if need be.
 * The caller is within KEEP_HELPERS. */
bool bigmul_pool_hire(uint64_t work);

/* Runs tasks 0 to count - 1 with helpers that were hired, under the caller's settings, and waits
 * for them. The caller starts at task 0, and thieves take from the other end. `left_to_caller` is
 * where the caller's tasks end so far, or 0 in a stolen task. */
typedef void pool_task_fn(void *context, size_t task, size_t left_to_caller);
void bigmul_pool_run(size_t count, pool_task_fn *task, void *context);

void bigmul_pool_dismiss(void);

static inline int keep_helpers(void) {
    bigmul_thread_pool.keepers++;
    return 0;
}

static inline void release_helpers(const int *unused) {
    (void)unused;
    if (--bigmul_thread_pool.keepers == 0 && bigmul_thread_pool.work && !bigmul_thread_pool.lasting)
        bigmul_pool_dismiss();
}

/* Helpers that start in the rest of this block stay until it ends. */
#define KEEP_HELPERS                                                                               \
    RELEASED_BY(release_helpers) __attribute__((unused)) const int kept_ = keep_helpers()

#endif
