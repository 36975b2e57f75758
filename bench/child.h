/* Measuring in a new process, whose tables, pages and peak size are its own. */
#ifndef BENCH_CHILD_H
#define BENCH_CHILD_H

#include <stdint.h>

typedef struct {
    double seconds, bytes;
    uint64_t digest;
} outcome;

outcome run_in_child(outcome (*measure)(const void *context), const void *context);

/* The largest resident size so far, of this process or any that it has waited for. */
double peak_bytes(void);

#endif
