#include "runtime/tasks.h"

#include "runtime/progress.h"
#include "runtime/rounding.h"

#include <stdatomic.h>

/* In nanoseconds. Shorter tasks are run in batches. */
enum { LEAST_BATCH_WORK = 2000 };

typedef _Atomic(bigmul_status) shared_status;

/* That of the outermost shared tasks that this thread is in, or NULL. */
static _Thread_local shared_status *outermost INITIAL_EXEC;

typedef struct {
    size_t count, batch;
    task_fn *task;
    void *context;
    shared_status *status;
} task_set;

static task_set set_of(size_t count, uint64_t work, task_fn *task, void *context) {
    bool are_short = work < count * LEAST_BATCH_WORK && !bigmul_helpers_always_pay;
    return (task_set){count, are_short ? count * LEAST_BATCH_WORK / (work + 1) : 1, task, context,
                      NULL};
}

static bigmul_status run_batch(const task_set *s, size_t batch) {
    size_t first = batch * s->batch, end = min_size(first + s->batch, s->count);
    bigmul_status status = BIGMUL_OK;
    float_state state = enter_round_to_nearest();
    for (size_t i = first; i < end && status == BIGMUL_OK; i++) {
        PROGRESS_PART(i - first, i + 1 - first, end - first);
        status = s->task(s->context, i);
    }
    leave_round_to_nearest(state);
    return status == BIGMUL_OK && s->batch <= s->count ? bigmul_report_progress(1, 1) : status;
}

bigmul_status bigmul_run_in_turn(size_t count, uint64_t work, task_fn *task, void *context) {
    KEEP_HELPERS;
    const task_set s = set_of(count, work, task, context);
    for (size_t batch = 0; batch * s.batch < count; batch++) {
        PROGRESS_PART(batch * s.batch, min_size((batch + 1) * s.batch, count), count);
        TRY(run_batch(&s, batch));
    }
    return BIGMUL_OK;
}

/* A helper's progress callback: it passes a failure on to the work inside a task. */
static int has_failed(void *status, double fraction) {
    (void)fraction;
    return *(shared_status *)status != BIGMUL_OK;
}

/* The threads finish together, so the tasks that are left to the caller stand for all of them. */
static void run_shared_batch(void *context, size_t batch, size_t left_to_caller) {
    const task_set *s = context;
    if (*s->status != BIGMUL_OK)
        return;
    shared_status *before = outermost;
    if (!before)
        bigmul_set_progress(has_failed, outermost = s->status);
    size_t parts = max_size(left_to_caller, 1);
    PROGRESS_PART(min_size(batch + !left_to_caller, parts), min_size(batch + 1, parts), parts);
    bigmul_status none = BIGMUL_OK, status = run_batch(s, batch);
    if (status != BIGMUL_OK)
        atomic_compare_exchange_strong(s->status, &none, status);
    outermost = before;
}

bigmul_status bigmul_run_tasks(size_t count, uint64_t work, task_fn *task, void *context) {
    KEEP_HELPERS;
    if (count < 2 || !bigmul_pool_hire(work))
        return bigmul_run_in_turn(count, work, task, context);
    shared_status own = BIGMUL_OK, *before = outermost;
    task_set s = set_of(count, work, task, context);
    s.status = outermost = before ? before : &own;
    bigmul_pool_run(ceil_div(count, s.batch), run_shared_batch, &s);
    outermost = before;
    return *s.status;
}

typedef struct {
    size_t n, length;
    run_fn *run;
    void *context;
    atomic_size_t stop;
} pass;

static void make_run(void *context, size_t index, size_t left_to_caller) {
    (void)left_to_caller;
    pass *p = context;
    size_t first = (index + 1) * p->length, end = min_size(first + p->length, p->n), stop = p->stop;
    size_t reached = first < stop ? p->run(p->context, first, end) : end;
    while (reached < min_size(end, stop) && !atomic_compare_exchange_weak(&p->stop, &stop, reached))
        continue;
}

/* A pass that stops at all often does so at once, so its first run is made alone. */
size_t bigmul_share_pass(size_t n, size_t length, uint64_t work, run_fn *run, void *context) {
    assert(n > length);
    size_t reached = run(context, 0, length), runs = (n - 1) / length;
    if (reached < length)
        return reached;
    KEEP_HELPERS;
    pass p = {n, length, run, context, n};
    if (bigmul_pool_hire(work))
        bigmul_pool_run(runs, make_run, &p);
    else
        for (size_t i = 0; i < runs && p.stop == n; i++)
            make_run(&p, i, 0);
    return p.stop;
}
