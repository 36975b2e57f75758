#include "runtime/team.h"

#include "runtime/progress.h"
#include "runtime/rounding.h"

#include <stdatomic.h>

/* In nanoseconds: reading the clock twice is then a small part of it. */
enum { LEAST_TIMED_WORK = 20000 };

typedef struct {
    bigmul_team *team;
    size_t count;
    bigmul_task_fn *task;
    void *context;
} phase;

void bigmul_team_fail(bigmul_team *team, bigmul_status status) {
    bigmul_status none = BIGMUL_OK;
    if (status != BIGMUL_OK)
        atomic_compare_exchange_strong(&team->status, &none, status);
}

/* A helper's progress callback: it passes the team's end on to the work inside a task. */
static int has_failed(void *team, double fraction) {
    (void)fraction;
    return ((bigmul_team *)team)->status != BIGMUL_OK;
}

/* One task of a phase in which `done` are finished. */
static void run_task(void *context, size_t index, size_t worker, size_t done) {
    const phase *p = context;
    bigmul_team *team = p->team;
    if (team->status != BIGMUL_OK)
        return;
    if (worker > 0)
        bigmul_set_progress(has_failed, team);
    size_t part = team->phases_done * p->count + done;
    PROGRESS_PART(part, part + 1, team->phases * p->count);
    float_state state = enter_round_to_nearest();
    p->task(p->context, index, worker);
    leave_round_to_nearest(state);
    if (team->status == BIGMUL_OK)
        bigmul_team_fail(team, bigmul_report_progress(1, 1));
}

void bigmul_team_start(bigmul_team *team, size_t threads, uint64_t work, size_t phases) {
    assert(threads <= TEAM_MAX_THREADS && phases > 0);
    keep_helpers();
    *team = (bigmul_team){.threads = threads > 1 ? bigmul_crew_hire(threads, work) : 1,
                          .phases = phases};
    if (threads > 1 && team->threads == 1 && work >= LEAST_TIMED_WORK) {
        team->timed_work = work;
        team->started_at = bigmul_nanoseconds();
    }
}

void bigmul_team_run(bigmul_team *team, size_t count, bigmul_task_fn *task, void *context) {
    assert(team->phases_done < team->phases);
    phase p = {team, count, task, context};
    if (team->threads > 1 && team->status == BIGMUL_OK)
        bigmul_crew_run(team->threads, count, run_task, &p);
    else
        for (size_t i = 0; i < count; i++)
            run_task(&p, i, 0, i);
    team->phases_done++;
}

bigmul_status bigmul_team_stop(bigmul_team *team) {
    if (team->timed_work && team->status == BIGMUL_OK)
        bigmul_crew_note_speed(team->timed_work, team->started_at);
    release_helpers(NULL);
    return team->status;
}

typedef struct {
    bigmul_team team;
    bigmul_part_fn *run;
    void *context;
} parts;

static void part_task(void *context, size_t part, size_t worker) {
    parts *p = context;
    bigmul_team_fail(&p->team, p->run(p->context, part, worker));
}

bigmul_status bigmul_run_parts(size_t count, size_t threads, uint64_t work, bigmul_part_fn *run,
                               void *context) {
    parts p = {.run = run, .context = context};
    bigmul_team_start(&p.team, min_size(count, threads), work, 1);
    if (p.team.threads > 1)
        bigmul_team_run(&p.team, count, part_task, &p);
    for (size_t part = 0; p.team.threads <= 1 && part < count && !p.team.status; part++) {
        PROGRESS_PART(part, part + 1, count);
        part_task(&p, part, 0);
    }
    return bigmul_team_stop(&p.team);
}
