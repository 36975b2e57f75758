/* Races between whole processes. */
#ifndef BENCH_PROGRAMS_H
#define BENCH_PROGRAMS_H

#include "options.h"

typedef struct {
    const char *name, *command;
} program;

/* Each shell command must print the same. They find the build directory in $BUILD and the project's
 * root in $ROOT. Their output is compared once, and then thrown away. */
void race_programs(const options *o, const char *label, size_t size, const program *programs,
                   size_t count);

/* Fails unless the shell command succeeds. */
void shell(const char *command);

#endif
