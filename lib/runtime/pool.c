/* Fork and join, by work stealing.
 *
 * A thread that forks goes through the range of tasks from its start. A thread without work steals
 * the upper half of what is left, and that becomes a range of its own, from which others may steal.
 * So a fork reaches P threads in log P steps, and each runs neighbouring tasks, which prefetch for
 * each other. Tasks fork too, so a thread has a stack of ranges. Thieves take from the oldest,
 * whose tasks are the largest.
 *
 * While a thread waits for what was stolen from its fork, it steals only parts of that same fork.
 * So its stack grows no deeper than if it worked alone, and it never starts work that would keep it
 * once the fork is done. */
#include "runtime/pool.h"

#include "runtime/progress.h"
#include "runtime/scratch.h"
#include "runtime/settings.h"

#include <stdatomic.h>
#include <time.h>

enum {
    /* In nanoseconds. */
    NAP = 50000,
    FIRST_GUESS_OF_COST = 100000
};

typedef struct fork_record {
    pool_task_fn *task;
    void *context;
    bigmul_settings settings;
    const struct fork_record *parent; /* in one of whose tasks it was made */
    atomic_size_t thieves;            /* its stolen ranges that are not finished */
} fork_record;

typedef struct range {
    fork_record *fork;
    size_t next, end; /* the tasks that have not been started */
    struct range *outer;
} range;

/* Worker 0 is the calling thread. Helper k starts helpers 2k and 2k + 1, and waits for their end.
 * So starting many takes little longer than starting a few. */
typedef struct worker {
    _Alignas(CACHE_LINE) atomic_bool locked; /* for the ranges */
    atomic_size_t spare;                     /* the tasks in them, for a look without the lock */
    range *innermost;
    struct pool *pool;
    size_t number;
    bool tried, started;
    pthread_t thread;
    thread_start start;
} worker;

typedef struct pool {
    size_t setting, room; /* the threads that were asked for, and those that there are cores for */
    atomic_size_t size;   /* those that the work has repaid so far */
    atomic_bool dismissed;
    uint64_t hired_at, first_ready_at;
    _Alignas(CACHE_LINE) atomic_size_t sleepers;
    pthread_mutex_t lock;
    pthread_cond_t news;
    worker workers[];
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

/* Stealing */

static bool try_lock(worker *w) {
    return !atomic_exchange_explicit(&w->locked, true, memory_order_acquire);
}

static void lock(worker *w) {
    while (!try_lock(w))
        sched_yield();
}

/* Its ranges now have that many more tasks, modulo 2^64. */
static void unlock(worker *w, size_t more) {
    w->spare = w->spare + more;
    atomic_store_explicit(&w->locked, false, memory_order_release);
}

static void wake(pool *p, int (*how)(pthread_cond_t *)) {
    pthread_mutex_lock(&p->lock);
    how(&p->news);
    pthread_mutex_unlock(&p->lock);
}

/* Before each task it wakes up to two sleepers. One that is just falling asleep sees the tasks. */
static void run_range(worker *self, range *r, bool is_stolen) {
    lock(self);
    r->outer = self->innermost;
    self->innermost = r;
    for (size_t added = r->end - r->next; r->next < r->end; added = 0) {
        size_t task = r->next++, end = r->end;
        unlock(self, added - 1);
        for (size_t i = task + 1; i < min_size(end, task + 3) && self->pool->sleepers; i++)
            wake(self->pool, pthread_cond_signal);
        r->fork->task(r->fork->context, task, is_stolen ? 0 : end);
        lock(self);
    }
    self->innermost = r->outer;
    unlock(self, 0);
}

/* Every fork is a part of NULL. */
static bool is_part_of(const fork_record *part, const fork_record *whole) {
    while (whole && part && part != whole)
        part = part->parent;
    return part != NULL;
}

static bool steal(range *loot, const worker *self, const fork_record *within) {
    for (size_t i = 1, size = self->pool->size; i < size; i++) {
        worker *victim = &self->pool->workers[(self->number + i) % size];
        if (!victim->spare || !try_lock(victim))
            continue;
        range *oldest = NULL;
        for (range *r = victim->innermost; r; r = r->outer)
            oldest = r->next < r->end && is_part_of(r->fork, within) ? r : oldest;
        size_t half = oldest ? ceil_div(oldest->end - oldest->next, 2) : 0;
        if (oldest) {
            *loot = (range){oldest->fork, oldest->end - half, oldest->end, NULL};
            oldest->end -= half;
            loot->fork->thieves++;
        }
        unlock(victim, -half);
        if (oldest)
            return true;
    }
    return false;
}

static void run_loot(worker *self, range *loot) {
    const bigmul_settings own = bigmul_thread_settings;
    bigmul_thread_settings = loot->fork->settings;
    run_range(self, loot, true);
    bigmul_thread_settings = own;
    if (!self->innermost && self->number > 0)
        bigmul_scratch_free_from(HELPER_KEEPS_BELOW);
    loot->fork->thieves--;
}

void bigmul_pool_run(size_t count, pool_task_fn *task, void *context) {
    worker *self = bigmul_thread_pool.self;
    fork_record f = {task, context, *current_settings(),
                     self->innermost ? self->innermost->fork : NULL, 0};
    range r = {&f, 0, count, NULL};
    run_range(self, &r, false);
    for (size_t waits = 0; f.thieves; waits++) {
        if (steal(&r, self, &f))
            run_loot(self, &r), waits = 0;
        else if (waits < YIELDS_BEFORE_SLEEP)
            sched_yield();
        else
            nanosleep(&(struct timespec){0, NAP}, NULL);
    }
}

/* Starting and ending */

static void helper_main(void *argument);

/* One that fails to start leaves its work to the others. */
static void start_once(pool *p, size_t number) {
    if (number >= p->size || p->workers[number].tried)
        return;
    worker *w = &p->workers[number];
    w->start = (thread_start){.run = helper_main, .argument = w};
    w->tried = true;
    w->started = bigmul_start_thread(&w->thread, &w->start);
}

static void sleep_until_news(pool *p, size_t size) {
    pthread_mutex_lock(&p->lock);
    p->sleepers++;
    bool has_news = p->dismissed || p->size != size;
    for (size_t i = 0; i < size; i++)
        has_news |= p->workers[i].spare > 0;
    if (!has_news)
        pthread_cond_wait(&p->news, &p->lock);
    p->sleepers--;
    pthread_mutex_unlock(&p->lock);
}

static void helper_main(void *argument) {
    worker *self = argument;
    pool *p = self->pool;
    if (self->number == 1)
        p->first_ready_at = bigmul_nanoseconds();
    bigmul_thread_pool = (pool_state){self, .keepers = 1};
    bool dismissed = false;
    for (size_t waits = 0; !dismissed; waits++) {
        range loot;
        dismissed = p->dismissed;
        size_t size = p->size;
        bool has_work = steal(&loot, self, NULL);
        start_once(p, 2 * self->number);
        start_once(p, 2 * self->number + 1);
        if (has_work)
            run_loot(self, &loot), waits = 0;
        else if (waits < YIELDS_BEFORE_SLEEP)
            sched_yield();
        else
            sleep_until_news(p, size), waits = 0;
    }
    bigmul_scratch_free_all(); /* while the library is unloaded, its exit hook may be gone */
    for (size_t i = 2 * self->number; i < min_size(2 * self->number + 2, p->room); i++)
        if (p->workers[i].started)
            pthread_join(p->workers[i].thread, NULL);
}

static void free_pool(pool *p) {
    pthread_cond_destroy(&p->news);
    pthread_mutex_destroy(&p->lock);
    bigmul_scratch_return(p);
}

/* More threads than cores would only take turns. */
static worker *start_pool(size_t setting, size_t size) {
    size_t room = bigmul_helpers_always_pay ? setting : min_size(setting, bigmul_count_cores());
    pool *p = room > 1 ? bigmul_scratch_new(sizeof(pool) + room * sizeof(worker)) : NULL;
    if (!p)
        return NULL;
    *p = (pool){setting,
                room,
                min_size(size, room),
                .hired_at = bigmul_nanoseconds(),
                .lock = PTHREAD_MUTEX_INITIALIZER,
                .news = PTHREAD_COND_INITIALIZER};
    for (size_t i = 0; i < room; i++)
        p->workers[i] = (worker){.pool = p, .number = i};
    start_once(p, 1);
    if (p->workers[1].started)
        return p->workers;
    free_pool(p);
    return NULL;
}

/* One slow start may be bad luck, so it raises the estimate by at most an eighth. */
void bigmul_pool_dismiss(void) {
    pool *p = bigmul_thread_pool.self ? bigmul_thread_pool.self->pool : NULL;
    bigmul_thread_pool.self = NULL;
    bigmul_thread_pool.work = 0;
    if (!p)
        return;
    uint64_t dismissed_at = bigmul_nanoseconds(), old = helper_cost;
    p->dismissed = true;
    wake(p, pthread_cond_broadcast);
    pthread_join(p->workers[1].thread, NULL);
    uint64_t cost = p->first_ready_at - p->hired_at + bigmul_nanoseconds() - dismissed_at;
    helper_cost = (3 * old + min_size(cost, old + old / 2)) / 4 + 1;
    free_pool(p);
}

/* A progress callback that multiplies leaves the helpers to the work that it interrupts. */
size_t bigmul_available_threads(void) {
    bool in_callback = bigmul_thread_progress.callback && !bigmul_thread_progress.watched;
    return bigmul_thread_pool.self && in_callback
               ? 1
               : min_size(current_settings()->threads, MAX_THREADS);
}

/* The work adds up. So a long run of short products gets helpers too, and loses at most a fixed
 * amount by waiting for them. */
bool bigmul_pool_hire(uint64_t work) {
    pool_state *state = &bigmul_thread_pool;
    assert(state->keepers > 0);
    size_t threads = bigmul_available_threads();
    if (threads < 2 || (work < LEAST_SHARED_WORK && !bigmul_helpers_always_pay))
        return false;
    const worker *self = state->self;
    if (self && self->number > 0)
        return true;
    if (self && !self->innermost && self->pool->setting != threads)
        bigmul_pool_dismiss();
    state->work = min_size(state->work + work + 1, UINT64_MAX / 2);
    size_t size = bigmul_helpers_always_pay ? threads : threads_repaid(state->work, helper_cost);
    pool *p = state->self ? state->self->pool : NULL;
    if (!p && size > 1) {
        state->self = start_pool(threads, size);
    } else if (p && min_size(size, p->room) > p->size) {
        p->size = min_size(size, p->room);
        wake(p, pthread_cond_broadcast);
    }
    return state->self != NULL;
}
