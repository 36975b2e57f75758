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

budget find_budget(double given_limit) {
    budget b;
    for (memory_kind kind = 0; kind < MEMORY_KINDS; kind++) {
        memory_limit given = {kind == MEMORY_RESIDENT ? given_limit : INFINITY,
                              "the limit of --memory"};
        b.limits[kind] = given_limit > 0 ? given : memory_limit_of(kind);
    }
    b.at_start = find_usage((footprint){0, 0});
    return b;
}

usage find_usage(footprint guess) {
    usage now;
    for (memory_kind kind = 0; kind < MEMORY_KINDS; kind++) {
        double bytes = memory_in_use(kind);
        now.of[kind] = bytes > 0 ? bytes : part_of(guess, kind);
    }
    return now;
}

usage usage_after(usage before, footprint growth) {
    for (memory_kind kind = 0; kind < MEMORY_KINDS; kind++)
        before.of[kind] += part_of(growth, kind);
    return before;
}

shortfall compare_need(const budget *b, usage need, certainty c) {
    double margin = c.trust == 1 && !c.is_least ? VARIATION : 0;
    for (memory_kind kind = 0; kind < MEMORY_KINDS; kind++)
        if (c.trust * need.of[kind] > b->limits[kind].bytes)
            return (shortfall){need.of[kind] + margin, b->limits[kind], c.is_least, NULL};
    return (shortfall){.bytes = 0};
}

void refuse_job(shortfall s, const char *advice) {
    quit(EXIT_FAILURE, "this needs %s %.0f MB of memory, but %s is %.0f MB%s",
         s.is_least ? "at least" : "about", ceil(s.bytes / 1e6), s.limit.source,
         floor(s.limit.bytes / 1e6), advice);
}

double room_beyond(const budget *b, footprint taken) {
    double room = INFINITY;
    for (memory_kind kind = 0; kind < MEMORY_KINDS; kind++)
        room = fmin(room, (b->limits[kind].bytes - b->at_start.of[kind] - part_of(taken, kind)) /
                              part_of((footprint){1, 1}, kind));
    return room;
}

memory_limit tightest_limit(const budget *b) {
    memory_kind least = 0;
    for (memory_kind kind = 1; kind < MEMORY_KINDS; kind++)
        if (b->limits[kind].bytes - b->at_start.of[kind] <
            b->limits[least].bytes - b->at_start.of[least])
            least = kind;
    return b->limits[least];
}
