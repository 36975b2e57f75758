/* The limits on memory, and whether a need is within them. */
#ifndef CLI_PLAN_BUDGET_H
#define CLI_PLAN_BUDGET_H

#include "resources.h"

#include <stdbool.h>

/* Some memory, in bytes: what is touched, and what is mapped whether it is touched or not. */
typedef struct {
    double resident, mapped;
} footprint;

/* The whole process, in each of the system's ways of counting. */
typedef struct {
    double of[MEMORY_KINDS];
} usage;

typedef struct {
    memory_limit limits[MEMORY_KINDS];
    usage at_start;
} budget;

/* These two ask the system. A given limit that is not 0 replaces its own, and the guess stands in
 * for what it does not say. */
budget find_budget(double given_limit);
usage find_usage(footprint guess);

usage usage_after(usage before, footprint growth);

typedef struct {
    double trust;  /* the part of a need that must fit; a guess may be wrong by the rest */
    bool is_least; /* more may be needed */
} certainty;

#define EXACTLY ((certainty){1, false})
#define AT_LEAST ((certainty){1, true})

typedef struct {
    double bytes; /* that the process needs, or 0 if it fits */
    memory_limit limit;
    bool is_least;
    const char *advice; /* for a job on the disk, or NULL */
} shortfall;

shortfall compare_need(const budget *b, usage need, certainty c);

/* Quits with the shortfall's figures, and the advice after them. */
_Noreturn void refuse_job(shortfall s, const char *advice);

/* The bytes that the limits leave, beyond what the process had at its start and that much more. */
double room_beyond(const budget *b, footprint taken);

/* The one that left the least room at the start. */
memory_limit tightest_limit(const budget *b);

#endif
