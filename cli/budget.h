/* Refusing a job that cannot fit, before the work is done and before the system kills it.
 *
 * There are three checks: on a guess before the files are read, on each claim while they are read,
 * and on the estimate for the rest of the job once they have been. A failed check quits. */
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
    memory_limit limits[MEMORY_KINDS];
    double at_start[MEMORY_KINDS]; /* what the process had then */
    pthread_mutex_t lock;
    footprint claimed;    /* by all readers together */
    double most_resident; /* that they claimed at one time */
} budget;

/* A limit that is not 0 replaces those of the system. */
void open_budget(budget *b, double given_limit);

/* How far a guess can be trusted. A sample says less of a list than of one long number. */
typedef enum { CLOSE_GUESS, ROUGH_GUESS } certainty;

/* Lets a job pass if the guess may be wrong by enough for it to fit. The guess is `complete` if it
 * covers every input. */
void require_room_for_guess(const budget *b, footprint need, certainty basis, bool complete);

/* For bytes that the job is sure to add to the process, though it may add more. */
void require_at_least(const budget *b, double bytes);

/* Changes one reader's share from *claim to `wanted`. Every reader calls this before it allocates,
 * and the sum of the shares is checked, so no order of the threads can run out of memory. */
void update_claim(budget *b, footprint *claim, footprint wanted);

/* For a job that will add that much to what the process has now. Returns the peak of resident bytes
 * that this makes, reading included. */
double require_room_to_grow(const budget *b, footprint growth);

#endif
