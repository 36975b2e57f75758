/* What a job would need to go through the disk. */
#ifndef CLI_PLAN_DISK_NEEDS_H
#define CLI_PLAN_DISK_NEEDS_H

#include "estimate.h"

typedef struct {
    shortfall lack;
    double memory; /* for the library */
    size_t threads;
    double space; /* in the scratch directory */
} disk_needs;

/* For a process that has grown by `taken` when it starts to multiply, on up to that many
 * threads. */
disk_needs needs_on_disk(const options *o, const budget *b, footprint taken, const size_list *sizes,
                         size_t threads);

/* For earlier work that needs more memory than those needs give the library. */
shortfall lack_to_resume(const disk_needs *needs, double memory);

/* The space that it takes with more memory than it will have; 0 if it could not run even then. */
double least_space(const options *o, const budget *b, const size_list *sizes);

/* For a job that is refused without --scratch: what it would need with that. The text may be in
 * the buffer. */
enum { ADVICE_BYTES = 200 };
const char *advice_for(char buffer[ADVICE_BYTES], const options *o, const budget *b, shortfall lack,
                       const size_list *sizes);

#endif
