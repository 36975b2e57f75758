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

void open_budget(budget *b, double given_limit) {
    *b = (budget){.lock = PTHREAD_MUTEX_INITIALIZER};
    for (memory_kind kind = 0; kind < MEMORY_KINDS; kind++) {
        memory_limit given = {kind == MEMORY_RESIDENT ? given_limit : INFINITY,
                              "the limit of --memory"};
        b->limits[kind] = given_limit > 0 ? given : memory_limit_of(kind);
        b->at_start[kind] = memory_in_use(kind);
    }
}

static _Noreturn void refuse(memory_limit limit, const char *how_much, double megabytes) {
    quit(EXIT_FAILURE, "this needs %s %.0f MB of memory, but %s is %.0f MB", how_much, megabytes,
         limit.source, floor(limit.bytes / 1e6));
}

/* Refuses if that share of the need is past a limit. */
static void require_share(const budget *b, footprint need, double share, const char *how_much) {
    for (memory_kind kind = 0; kind < MEMORY_KINDS; kind++) {
        double bytes = b->at_start[kind] + part_of(need, kind);
        if (share * bytes > b->limits[kind].bytes)
            refuse(b->limits[kind], how_much, ceil(bytes / 1e6));
    }
}

void require_room_for_guess(const budget *b, footprint need, certainty basis, bool complete) {
    require_share(b, need, basis == CLOSE_GUESS ? 0.9 : 0.5, complete ? "about" : "at least");
}

void require_at_least(const budget *b, double bytes) {
    require_share(b, (footprint){bytes, bytes}, 1, "at least");
}

void update_claim(budget *b, footprint *claim, footprint wanted) {
    pthread_mutex_lock(&b->lock);
    b->claimed.resident += wanted.resident - claim->resident;
    b->claimed.mapped += wanted.mapped - claim->mapped;
    b->most_resident = fmax(b->most_resident, b->claimed.resident);
    footprint sum = b->claimed;
    pthread_mutex_unlock(&b->lock);
    *claim = wanted;
    require_share(b, sum, 1, "at least");
}

/* The system knows best what reading has left behind. If it does not say, the claims stand in. */
static double present_use(const budget *b, memory_kind kind) {
    double bytes = memory_in_use(kind);
    return bytes > 0 ? bytes : part_of(b->claimed, kind);
}

double require_room_to_grow(const budget *b, footprint growth) {
    double peak = b->at_start[MEMORY_RESIDENT] + b->most_resident;
    for (memory_kind kind = 0; kind < MEMORY_KINDS; kind++) {
        double bytes = present_use(b, kind) + part_of(growth, kind);
        if (bytes > b->limits[kind].bytes)
            refuse(b->limits[kind], "about", ceil((bytes + VARIATION) / 1e6));
        if (kind == MEMORY_RESIDENT)
            peak = fmax(peak, bytes);
    }
    return peak;
}
