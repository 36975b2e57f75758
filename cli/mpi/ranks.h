/* The command's ranks, and how they fail together.
 *
 * A rank that quits goes to the next meeting of the ranks, as the others will in time. There all
 * take its status, and exit; if several have quit, only the first of them prints its message. So
 * every collective call must come straight after a meeting. */
#ifndef CLI_MPI_RANKS_H
#define CLI_MPI_RANKS_H

#include <bigmul/mpi.h>
#include <stdbool.h>

typedef struct {
    size_t own, count;
    size_t on_this_machine;
    bool may_have_threads; /* by what MPI has granted */
} rank_counts;

extern rank_counts ranks;
extern bigmul_cluster network;

void start_ranks(int *argc, char ***argv);

/* Exits if any rank has quit, or has had a signal to stop. */
void meet(void);

/* Whether this rank has had such a signal. */
bool told_to_stop(void);

/* For the moment when the output is replaced, and after it. */
void ignore_stops(void);

/* These meet first. */
size_t largest_of_all(size_t own);
size_t least_of_all(size_t own);
void copy_from_first_rank(void *bytes, size_t n);

/* Every rank's value, in their order; to be freed. */
uint64_t *values_of_all(uint64_t own);

#endif
