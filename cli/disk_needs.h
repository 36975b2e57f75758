/* What a job would need to go through the disk. */
#ifndef CLI_DISK_NEEDS_H
#define CLI_DISK_NEEDS_H

#include "estimate.h"
#include "options.h"

typedef struct {
    bool fits;      /* the limits on memory */
    shortfall lack; /* if not */
    double memory;  /* for the library */
    size_t threads;
    double space; /* in the scratch directory */
} disk_needs;

/* For a process that has grown by `taken` when it starts to multiply. */
disk_needs needs_on_disk(const options *o, const budget *b, footprint taken,
                         const size_list *sizes);

/* The space that it takes with more memory than it will have; 0 if it could not run even then. */
double least_space(const options *o, const budget *b, const size_list *sizes);

/* Refuses a job that has no --scratch, and says what it would need with that. */
_Noreturn void refuse_with_advice(const options *o, const budget *b, shortfall lack,
                                  const size_list *sizes);

#endif
