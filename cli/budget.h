/* Finding that a job cannot fit, before the work is done and before the system kills it.
 *
 * There are three checks: on a guess before the files are read, on each claim while they are read,
 * and on the estimate for the rest of the job once they have been. A check that fails tells the
 * budget's owner, who either quits or moves the job to the disk. The check then returns false. */
#ifndef CLI_BUDGET_H
#define CLI_BUDGET_H

#include "resources.h"

#include <pthread.h>
#include <stdbool.h>

/* Some memory, in bytes: what is touched, and what is mapped whether it is touched or not. */
typedef struct {
    double resident, mapped;
} footprint;

typedef struct {
    memory_limit limit;
    double bytes;  /* that the process needs */
    bool is_least; /* and it may need more */
} shortfall;

typedef void shortfall_fn(void *owner, shortfall s);

typedef struct {
    shortfall_fn *report;
    void *owner;
    memory_limit limits[MEMORY_KINDS];
    double at_start[MEMORY_KINDS]; /* what the process had then */
    pthread_mutex_t lock;
    footprint claimed;    /* by all readers together */
    double most_resident; /* that they claimed at one time */
} budget;

/* A limit that is not 0 replaces those of the system. */
void open_budget(budget *b, double given_limit, shortfall_fn *report, void *owner);

/* Quits with the shortfall's figures, and the advice after them. */
_Noreturn void refuse_job(shortfall s, const char *advice);

/* How far a guess can be trusted. A sample says less of a list than of one long number. */
typedef enum { CLOSE_GUESS, ROUGH_GUESS } certainty;

/* Lets a job pass if the guess may be wrong by enough for it to fit. The guess is `complete` if it
 * covers every input. */
bool require_room_for_guess(const budget *b, footprint need, certainty basis, bool complete);

/* For bytes that the job is sure to add to the process, though it may add more. */
bool require_at_least(const budget *b, double bytes);

/* Changes one reader's share from *claim to `wanted`. Every reader calls this before it allocates,
 * and the sum of the shares is checked, so no order of the threads can run out of memory. */
bool update_claim(budget *b, footprint *claim, footprint wanted);
void drop_claim(budget *b, footprint *claim);

/* For a job that will add that much to what the process has now. */
bool require_room_to_grow(const budget *b, footprint growth);

/* The peak of resident bytes that this makes, reading included. */
double peak_after(const budget *b, footprint growth);

/* The bytes that the limits leave, beyond what the process had at its start and that much more. */
double room_beyond(const budget *b, footprint taken);

/* The one that left the least room at the start. */
memory_limit tightest_limit(const budget *b);

/* What the process has now beyond what it had at its start. */
footprint growth_so_far(const budget *b);

#endif
