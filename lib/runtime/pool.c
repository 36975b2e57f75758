#include "runtime/pool.h"

#include "runtime/memory.h"
#include "runtime/progress.h"
#include "runtime/settings.h"

#include <stdatomic.h>
#include <time.h>

enum {
    /* Most waits last less than one task, and waking a sleeper takes longer than that. */
    YIELDS_BEFORE_SLEEP = 2000,
    /* In nanoseconds. Below this much for each thread, moving the data between cores costs more
     * than even a running helper saves. */
    LEAST_SHARE = 12000,
    FIRST_GUESS_OF_COST = 100000,
    /* Work repays a helper from this many times its cost. Half of the work is saved at best, and
     * the helper starts with a cold cache. */
    PAYBACK = 4
};

/* Helper k starts helpers 2k and 2k + 1, and waits for their end. So starting many takes little
 * longer than starting a few. */
typedef struct {
    struct pool *pool;
    size_t number;
    pthread_t thread;
    thread_start start;
} helper;

/* Tasks are numbered on through all phases, so a helper that comes late to a phase cannot mistake
 * it for the next, and no phase has to wait for a helper that holds no task. The phase's plain
 * fields are read only by the holder of one of its tasks, and change only when all of those are
 * finished. */
typedef struct pool {
    atomic_size_t issued, claimed, finished;
    atomic_size_t workers; /* that may take part in this phase */
    size_t first;          /* the number of this phase's task 0 */
    pool_task_fn *task;
    void *context;
    bigmul_settings settings;
    atomic_bool dismissed;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    uint64_t hired_at, first_ready_at;
    size_t threads;
    helper helpers[]; /* from 1 on */
} pool;

_Thread_local pool_state bigmul_thread_pool;
bool bigmul_helpers_always_pay;

/* Nanoseconds from asking for a helper until it runs, and from dismissing it until it has ended. */
static _Atomic(uint64_t) helper_cost = FIRST_GUESS_OF_COST;

uint64_t bigmul_nanoseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000000000 + (uint64_t)now.tv_nsec;
}

/* One slow start may be bad luck, so it raises the estimate by at most an eighth. */
static void note_cost(uint64_t measured) {
    uint64_t old = helper_cost;
    helper_cost = (3 * old + min_size(measured, old + old / 2)) / 4;
}

static void announce(pool *c) {
    pthread_mutex_lock(&c->lock);
    pthread_cond_broadcast(&c->changed);
    pthread_mutex_unlock(&c->lock);
}

/* The caller waits for its phase to finish, and a helper for a task or its dismissal. */
static bool has_news(pool *c, size_t worker) {
    if (worker == 0)
        return c->finished == c->issued;
    return (c->claimed < c->issued && worker < c->workers) || c->dismissed;
}

static void wait_for_news(pool *c, size_t worker) {
    for (int i = 0; i < YIELDS_BEFORE_SLEEP; i++) {
        if (has_news(c, worker))
            return;
        sched_yield();
    }
    pthread_mutex_lock(&c->lock);
    while (!has_news(c, worker))
        pthread_cond_wait(&c->changed, &c->lock);
    pthread_mutex_unlock(&c->lock);
}

/* Claims a run of tasks, if any are left, and does them. Neighbouring tasks share cache lines and
 * prefetch for each other; the runs shrink toward the phase's end, so that all finish together. */
static bool work(pool *c, size_t worker) {
    size_t number = c->claimed, end;
    do {
        size_t issued = c->issued, workers = c->workers;
        if (number >= issued || worker >= workers)
            return false;
        end = number + ceil_div(issued - number, 3 * workers);
    } while (!atomic_compare_exchange_weak(&c->claimed, &number, end));
    if (worker > 0)
        bigmul_thread_settings = c->settings;
    for (; number < end; number++) {
        c->task(c->context, number - c->first, worker, c->finished - c->first);
        size_t finished = ++c->finished;
        if (finished == c->issued)
            announce(c);
    }
    return true;
}

static void helper_main(void *argument);

static bool start_helper(pool *c, size_t number) {
    if (number >= c->threads)
        return false;
    helper *h = &c->helpers[number];
    *h = (helper){.pool = c, .number = number, .start = {.run = helper_main, .argument = h}};
    return bigmul_start_thread(&h->thread, &h->start);
}

static void helper_main(void *argument) {
    const helper *h = argument;
    pool *c = h->pool;
    if (h->number == 1)
        c->first_ready_at = bigmul_nanoseconds();
    bool started[2];
    for (size_t i = 0; i < 2; i++)
        started[i] = start_helper(c, 2 * h->number + i);
    bigmul_thread_pool.busy = true;
    while (!c->dismissed)
        if (!work(c, h->number))
            wait_for_news(c, h->number);
    for (size_t i = 0; i < 2; i++)
        if (started[i])
            pthread_join(c->helpers[2 * h->number + i].thread, NULL);
}

static void free_pool(pool *c) {
    pthread_cond_destroy(&c->changed);
    pthread_mutex_destroy(&c->lock);
    bigmul_free(c);
}

static pool *start_pool(size_t threads) {
    pool *c = bigmul_allocate(sizeof(pool) + threads * sizeof(helper));
    if (!c)
        return NULL;
    *c = (pool){.lock = PTHREAD_MUTEX_INITIALIZER,
                .changed = PTHREAD_COND_INITIALIZER,
                .hired_at = bigmul_nanoseconds(),
                .threads = threads};
    if (start_helper(c, 1))
        return c;
    free_pool(c);
    return NULL;
}

void bigmul_pool_dismiss(void) {
    pool *c = bigmul_thread_pool.pool;
    uint64_t dismissed_at = bigmul_nanoseconds();
    c->dismissed = true;
    announce(c);
    pthread_join(c->helpers[1].thread, NULL);
    note_cost(c->first_ready_at - c->hired_at + bigmul_nanoseconds() - dismissed_at);
    free_pool(c);
    bigmul_thread_pool.pool = NULL;
}

/* A progress callback that multiplies leaves the helpers to the work that it interrupts. */
size_t bigmul_available_threads(void) {
    const pool_state *state = &bigmul_thread_pool;
    bool in_callback = bigmul_thread_progress.callback && !bigmul_thread_progress.watched;
    if (state->busy || (state->pool && in_callback))
        return 1;
    return min_size(current_settings()->threads, MAX_THREADS);
}

/* Helpers start once the work that they could have shared would have repaid them. So a long run of
 * short products gets them too, and loses at most a fixed amount by waiting. */
size_t bigmul_pool_hire(size_t threads, uint64_t work) {
    pool_state *state = &bigmul_thread_pool;
    assert(state->keepers > 0);
    threads = bigmul_helpers_always_pay ? threads : min_size(threads, work / LEAST_SHARE);
    if (threads < 2 || state->busy)
        return 1;
    size_t running = state->pool ? state->pool->threads : 1;
    if (threads <= running)
        return threads;
    state->unshared += work / running;
    if (state->unshared < PAYBACK * helper_cost && !bigmul_helpers_always_pay)
        return running;
    if (state->pool)
        bigmul_pool_dismiss();
    state->unshared = 0;
    state->pool = start_pool(threads);
    return state->pool ? threads : 1;
}

void bigmul_pool_run(size_t threads, size_t count, pool_task_fn *task, void *context) {
    pool *c = bigmul_thread_pool.pool;
    c->first = c->issued;
    c->task = task;
    c->context = context;
    c->settings = *current_settings();
    c->workers = threads;
    c->issued += count;
    announce(c);
    bigmul_thread_pool.busy = true;
    while (work(c, 0))
        continue;
    bigmul_thread_pool.busy = false;
    wait_for_news(c, 0);
}
