#include "runtime/team.h"

#include "runtime/memory.h"
#include "runtime/progress.h"
#include "runtime/rounding.h"
#include "runtime/thread.h"

#include <stdatomic.h>

/* Most waits last less than one task, and waking a sleeper takes longer than that. */
enum { YIELDS_BEFORE_SLEEP = 2000 };

/* Tasks are numbered on through all phases, so a helper that comes late to a phase cannot mistake
 * it for the next, and no phase has to wait for a helper that holds no task. The phase's other
 * fields are read only by the holder of one of its tasks, and change only when all are finished. */
typedef struct bigmul_crew {
    atomic_size_t issued, claimed, finished;
    size_t first; /* the number of this phase's task 0 */
    bigmul_task_fn *task;
    void *context;
    bigmul_team *team;
    atomic_bool dismissed;
    atomic_size_t last_worker;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    thread_start start;
    size_t threads, helper_count; /* as asked for, and as started */
    pthread_t helpers[];
} crew;

static void announce(crew *c) {
    pthread_mutex_lock(&c->lock);
    pthread_cond_broadcast(&c->changed);
    pthread_mutex_unlock(&c->lock);
}

static void wait_until(crew *c, bool (*condition)(crew *)) {
    for (int i = 0; i < YIELDS_BEFORE_SLEEP; i++) {
        if (condition(c))
            return;
        sched_yield();
    }
    pthread_mutex_lock(&c->lock);
    while (!condition(c))
        pthread_cond_wait(&c->changed, &c->lock);
    pthread_mutex_unlock(&c->lock);
}

static bool helper_has_news(crew *c) {
    return c->claimed < c->issued || c->dismissed;
}

static bool phase_is_finished(crew *c) {
    return c->finished == c->issued;
}

void bigmul_team_fail(bigmul_team *team, bigmul_status status) {
    bigmul_status none = BIGMUL_OK;
    if (status != BIGMUL_OK)
        atomic_compare_exchange_strong(&team->status, &none, status);
}

/* One task of a phase of `count`, of which `done` are finished. */
static void run_task(bigmul_team *team, bigmul_task_fn *task, void *context, size_t index,
                     size_t worker, size_t done, size_t count) {
    if (team->status != BIGMUL_OK)
        return;
    size_t part = team->phases_done * count + done;
    PROGRESS_PART(part, part + 1, team->phases * count);
    float_state state = enter_round_to_nearest();
    task(context, index, worker);
    leave_round_to_nearest(state);
    if (team->status == BIGMUL_OK)
        bigmul_team_fail(team, bigmul_report_progress(1, 1));
}

/* Claims a run of tasks, if any are left, and does them. Neighbouring tasks share cache lines and
 * prefetch for each other; the runs shrink toward the phase's end, so that all finish together. */
static bool work(crew *c, size_t worker) {
    size_t number = c->claimed, end;
    do {
        size_t issued = c->issued;
        if (number >= issued)
            return false;
        end = number + ceil_div(issued - number, 3 * c->threads);
    } while (!atomic_compare_exchange_weak(&c->claimed, &number, end));
    for (; number < end; number++) {
        run_task(c->team, c->task, c->context, number - c->first, worker, c->finished - c->first,
                 c->issued - c->first);
        size_t finished = ++c->finished;
        if (finished == c->issued)
            announce(c);
    }
    return true;
}

/* A helper's progress callback: it passes the team's end on to the work inside a task. */
static int has_failed(void *team, double fraction) {
    (void)fraction;
    return ((bigmul_team *)team)->status != BIGMUL_OK;
}

static void helper_main(void *argument) {
    crew *c = argument;
    bigmul_set_progress(has_failed, c->team);
    size_t worker = ++c->last_worker;
    while (!c->dismissed)
        if (!work(c, worker))
            wait_until(c, helper_has_news);
}

void bigmul_team_start(bigmul_team *team, size_t threads, size_t phases) {
    assert(threads <= TEAM_MAX_THREADS && phases > 0);
    *team = (bigmul_team){.phases = phases};
    if (threads < 2)
        return;
    team->crew = bigmul_allocate(sizeof(crew) + (threads - 1) * sizeof(pthread_t));
    if (!team->crew)
        return;
    *team->crew = (crew){.team = team,
                         .threads = threads,
                         .lock = PTHREAD_MUTEX_INITIALIZER,
                         .changed = PTHREAD_COND_INITIALIZER};
    crew *c = team->crew;
    c->start = (thread_start){.run = helper_main, .argument = c};
    c->helper_count = bigmul_start_threads(c->helpers, threads - 1, &c->start);
}

static void run_together(crew *c, size_t count, bigmul_task_fn *task, void *context) {
    c->first = c->issued;
    c->task = task;
    c->context = context;
    c->issued += count;
    announce(c);
    while (work(c, 0))
        continue;
    wait_until(c, phase_is_finished);
}

void bigmul_team_run(bigmul_team *team, size_t count, bigmul_task_fn *task, void *context) {
    assert(team->phases_done < team->phases);
    if (team->crew && team->status == BIGMUL_OK)
        run_together(team->crew, count, task, context);
    else
        for (size_t i = 0; i < count; i++)
            run_task(team, task, context, i, 0, i, count);
    team->phases_done++;
}

bigmul_status bigmul_team_stop(bigmul_team *team) {
    crew *c = team->crew;
    if (c) {
        c->dismissed = true;
        announce(c);
        for (size_t i = 0; i < c->helper_count; i++)
            pthread_join(c->helpers[i], NULL);
        pthread_cond_destroy(&c->changed);
        pthread_mutex_destroy(&c->lock);
        bigmul_free(c);
    }
    return team->status;
}
