#include "runtime/runner.h"

#include "runtime/progress.h"
#include "runtime/rounding.h"

#include <stdatomic.h>

typedef struct {
    task_runner *runner;
    size_t count;
    bigmul_task_fn *task;
    void *context;
} phase;

void bigmul_runner_fail(task_runner *runner, bigmul_status status) {
    bigmul_status none = BIGMUL_OK;
    if (status != BIGMUL_OK)
        atomic_compare_exchange_strong(&runner->status, &none, status);
}

/* A helper's progress callback: it passes the runner's end on to the work inside a task. */
static int has_failed(void *runner, double fraction) {
    (void)fraction;
    return ((task_runner *)runner)->status != BIGMUL_OK;
}

/* One task of a phase in which `done` are finished. */
static void run_task(void *context, size_t index, size_t worker, size_t done) {
    const phase *p = context;
    task_runner *runner = p->runner;
    if (runner->status != BIGMUL_OK)
        return;
    if (worker > 0)
        bigmul_set_progress(has_failed, runner);
    size_t part = runner->phases_done * p->count + done;
    PROGRESS_PART(part, part + 1, runner->phases * p->count);
    float_state state = enter_round_to_nearest();
    p->task(p->context, index, worker);
    leave_round_to_nearest(state);
    if (runner->status == BIGMUL_OK)
        bigmul_runner_fail(runner, bigmul_report_progress(1, 1));
}

void bigmul_runner_start(task_runner *runner, size_t threads, uint64_t work, size_t phases) {
    assert(threads <= MAX_THREADS && phases > 0);
    keep_helpers();
    *runner = (task_runner){.threads = threads > 1 ? bigmul_pool_hire(threads, work) : 1,
                            .phases = phases};
}

void bigmul_runner_run(task_runner *runner, size_t count, bigmul_task_fn *task, void *context) {
    assert(runner->phases_done < runner->phases);
    phase p = {runner, count, task, context};
    if (runner->threads > 1 && runner->status == BIGMUL_OK)
        bigmul_pool_run(runner->threads, count, run_task, &p);
    else
        for (size_t i = 0; i < count; i++)
            run_task(&p, i, 0, i);
    runner->phases_done++;
}

bigmul_status bigmul_runner_stop(task_runner *runner) {
    release_helpers(NULL);
    return runner->status;
}

typedef struct {
    task_runner runner;
    bigmul_part_fn *run;
    void *context;
} parts;

static void part_task(void *context, size_t part, size_t worker) {
    parts *p = context;
    bigmul_runner_fail(&p->runner, p->run(p->context, part, worker));
}

bigmul_status bigmul_run_parts(size_t count, size_t threads, uint64_t work, bigmul_part_fn *run,
                               void *context) {
    parts p = {.run = run, .context = context};
    bigmul_runner_start(&p.runner, min_size(count, threads), work, 1);
    if (p.runner.threads > 1)
        bigmul_runner_run(&p.runner, count, part_task, &p);
    for (size_t part = 0; p.runner.threads <= 1 && part < count && !p.runner.status; part++) {
        PROGRESS_PART(part, part + 1, count);
        part_task(&p, part, 0);
    }
    return bigmul_runner_stop(&p.runner);
}
