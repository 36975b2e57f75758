/* The core whose clock is earliest always takes the next step. A core with nothing to do has no
 * clock, until another gives it news. */
#include "measure.h"
#include "runtime/pool.h"
#include "trace.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_RANGES = 200 };

typedef struct fork_record {
    const struct fork_record *parent;
    size_t owner, thieves;
    size_t starts[]; /* of its tasks */
} fork_record;

typedef struct {
    fork_record *fork;
    size_t next, end;
    size_t at; /* the next event of the task in hand, or SIZE_MAX */
    bool is_stolen;
} range;

typedef struct {
    double clock, idle_since;
    size_t depth, spare;
    range ranges[MOST_RANGES];
} core;

typedef struct {
    const event *events;
    const machine *costs;
    size_t room, size;
    core *cores;
} model;

static bool may_help_with(const core *c, const fork_record *part) {
    while (c->depth && part && part != c->ranges[c->depth - 1].fork)
        part = part->parent;
    return part != NULL;
}

static void wake(const model *m, core *c, double time) {
    bool sleeps = !c->depth && time - c->idle_since > m->costs->patience;
    c->clock = fmax(time, c->idle_since) + (sleeps ? m->costs->start : 0);
}

static void start_task(const model *m, core *c, range *r) {
    r->at = r->fork->starts[r->next++];
    c->spare--;
    for (size_t i = 0, wanted = r->end - r->next; i < m->size && wanted; i++)
        if (isinf(m->cores[i].clock) && may_help_with(&m->cores[i], r->fork))
            wake(m, &m->cores[i], c->clock), wanted--;
}

static void steal(const model *m, core *thief) {
    for (size_t i = 1; i < m->size; i++) {
        core *victim = &m->cores[((size_t)(thief - m->cores) + i) % m->size];
        for (range *r = victim->ranges; victim->spare && r < victim->ranges + victim->depth; r++) {
            size_t half = ceil_div(r->end - r->next, 2);
            if (!half || !may_help_with(thief, r->fork))
                continue;
            thief->ranges[thief->depth++] = (range){r->fork, r->end - half, r->end, SIZE_MAX, true};
            r->end -= half, victim->spare -= half, thief->spare += half;
            r->fork->thieves++;
            thief->clock += m->costs->theft / 2;
            start_task(m, thief, &thief->ranges[thief->depth - 1]);
            return;
        }
    }
    thief->idle_since = thief->clock;
    thief->clock = INFINITY;
}

static void make_fork(const model *m, core *c, range *r, size_t count) {
    fork_record *f = allocate(sizeof *f + count * sizeof(size_t));
    *f = (fork_record){r->fork, (size_t)(c - m->cores), 0};
    for (size_t i = 0; i < count; i++, r->at = m->events[r->at].value)
        f->starts[i] = r->at + 1;
    c->ranges[c->depth++] = (range){f, 0, count, SIZE_MAX, false};
    c->spare += count;
    c->clock += m->costs->fork;
    start_task(m, c, r + 1);
}

static void follow_event(model *m, core *c, range *r) {
    const event e = m->events[r->at++];
    const machine *costs = m->costs;
    size_t busy = 0;
    if (e.kind == WORK) {
        for (size_t i = 0; i < m->size; i++)
            busy += !isinf(m->cores[i].clock);
        c->clock += (double)e.value * fmax(1, (double)busy / costs->memory_cores);
    } else if (e.kind == FORK) {
        make_fork(m, c, r, e.value);
    } else if (e.kind == HIRE) {
        size_t repaid = threads_repaid(e.value, (uint64_t)(costs->start + costs->end));
        for (; c == m->cores && m->size < min_size(repaid, m->room); m->size++)
            m->cores[m->size].clock = c->clock + costs->start * bit_length(m->size);
    } else if (e.kind == DISMISS) {
        c->clock += costs->end * bit_length(m->size - 1);
        m->size = 1;
    } else {
        r->at = SIZE_MAX;
    }
}

static void step(model *m, core *c) {
    range *r = c->depth ? &c->ranges[c->depth - 1] : NULL;
    if (r && r->at != SIZE_MAX) {
        follow_event(m, c, r);
    } else if (r && r->next < r->end) {
        start_task(m, c, r);
    } else if (r && r->is_stolen) {
        core *owner = &m->cores[r->fork->owner];
        c->depth--;
        if (--r->fork->thieves == 0 && isinf(owner->clock))
            wake(m, owner, c->clock + m->costs->theft / 2);
    } else if (r && !r->fork->thieves) {
        free(c->ranges[--c->depth].fork);
    } else {
        steal(m, c);
    }
}

double replay(const event *events, size_t cores, const machine *costs) {
    model m = {events, costs, cores, 1, calloc(cores, sizeof(core))};
    if (!m.cores)
        fail("out of memory");
    m.cores->depth = 1; /* the whole run, as a task of no fork */
    while (m.cores->ranges->at != SIZE_MAX) {
        core *earliest = m.cores;
        for (core *c = m.cores; c < m.cores + m.size; c++)
            earliest = c->clock < earliest->clock ? c : earliest;
        step(&m, earliest);
    }
    double seconds = m.cores->clock / 1e9;
    free(m.cores);
    return seconds;
}
