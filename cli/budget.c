#include "budget.h"

#include "messages.h"

#include <math.h>
#include <stdlib.h>

/* What a process has at a given step varies a little from run to run. A refusal names this much
 * more than it found, so that a second run with that figure as its limit passes. */
static const double VARIATION = 1e6;

static double part_of(footprint f, memory_kind kind) {
    /* The tables that map the pages take a 512th of them, and a cgroup is charged for those. */
    return kind == MEMORY_RESIDENT ? f.resident + f.resident / 512 : f.mapped;
}

void open_budget(budget *b, double given_limit, shortfall_fn *report, void *owner) {
    *b = (budget){report, owner, .lock = PTHREAD_MUTEX_INITIALIZER};
    for (memory_kind kind = 0; kind < MEMORY_KINDS; kind++) {
        memory_limit given = {kind == MEMORY_RESIDENT ? given_limit : INFINITY,
                              "the limit of --memory"};
        b->limits[kind] = given_limit > 0 ? given : memory_limit_of(kind);
        b->at_start[kind] = memory_in_use(kind);
    }
}

void refuse_job(shortfall s, const char *advice) {
    quit(EXIT_FAILURE, "this needs %s %.0f MB of memory, but %s is %.0f MB%s",
         s.is_least ? "at least" : "about", ceil(s.bytes / 1e6), s.limit.source,
         floor(s.limit.bytes / 1e6), advice);
}

/* Fails if that share of the need is past a limit. */
static bool require_share(const budget *b, footprint need, double share, bool is_least) {
    for (memory_kind kind = 0; kind < MEMORY_KINDS; kind++) {
        double bytes = b->at_start[kind] + part_of(need, kind);
        if (share * bytes > b->limits[kind].bytes) {
            b->report(b->owner, (shortfall){b->limits[kind], bytes, is_least});
            return false;
        }
    }
    return true;
}

bool require_room_for_guess(const budget *b, footprint need, certainty basis, bool complete) {
    return require_share(b, need, basis == CLOSE_GUESS ? 0.9 : 0.5, !complete);
}

bool require_at_least(const budget *b, double bytes) {
    return require_share(b, (footprint){bytes, bytes}, 1, true);
}

/* Returns the sum of the shares. */
static footprint change_claim(budget *b, footprint *claim, footprint wanted) {
    pthread_mutex_lock(&b->lock);
    b->claimed.resident += wanted.resident - claim->resident;
    b->claimed.mapped += wanted.mapped - claim->mapped;
    b->most_resident = fmax(b->most_resident, b->claimed.resident);
    footprint sum = b->claimed;
    pthread_mutex_unlock(&b->lock);
    *claim = wanted;
    return sum;
}

bool update_claim(budget *b, footprint *claim, footprint wanted) {
    return require_share(b, change_claim(b, claim, wanted), 1, true);
}

void drop_claim(budget *b, footprint *claim) {
    change_claim(b, claim, (footprint){0, 0});
}

/* The system knows best what reading has left behind. If it does not say, the claims stand in. */
static double present_use(const budget *b, memory_kind kind) {
    double bytes = memory_in_use(kind);
    return bytes > 0 ? bytes : part_of(b->claimed, kind);
}

bool require_room_to_grow(const budget *b, footprint growth) {
    for (memory_kind kind = 0; kind < MEMORY_KINDS; kind++) {
        double bytes = present_use(b, kind) + part_of(growth, kind);
        if (bytes > b->limits[kind].bytes) {
            b->report(b->owner, (shortfall){b->limits[kind], bytes + VARIATION, false});
            return false;
        }
    }
    return true;
}

double peak_after(const budget *b, footprint growth) {
    return fmax(b->at_start[MEMORY_RESIDENT] + b->most_resident,
                present_use(b, MEMORY_RESIDENT) + part_of(growth, MEMORY_RESIDENT));
}

double room_beyond(const budget *b, footprint taken) {
    double room = INFINITY;
    for (memory_kind kind = 0; kind < MEMORY_KINDS; kind++)
        room = fmin(room, (b->limits[kind].bytes - b->at_start[kind] - part_of(taken, kind)) /
                              part_of((footprint){1, 1}, kind));
    return room;
}

memory_limit tightest_limit(const budget *b) {
    memory_kind least = 0;
    for (memory_kind kind = 1; kind < MEMORY_KINDS; kind++)
        if (b->limits[kind].bytes - b->at_start[kind] < b->limits[least].bytes - b->at_start[least])
            least = kind;
    return b->limits[least];
}

footprint growth_so_far(const budget *b) {
    return (footprint){present_use(b, MEMORY_RESIDENT) - b->at_start[MEMORY_RESIDENT],
                       present_use(b, MEMORY_MAPPED) - b->at_start[MEMORY_MAPPED]};
}
