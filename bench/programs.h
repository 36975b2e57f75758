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

/* The ends of a command whose output is noted, and of one whose output must be the same. */
#define KEEP_CHECKSUM "| cksum >\"$BUILD/bench/cksum\""
#define SAME_CHECKSUM "| cksum | cmp - \"$BUILD/bench/cksum\""

/* Two files of random digits, and their names in a command. */
void write_digit_files(size_t digits);
#define FILES " \"$BUILD/bench/a.txt\" \"$BUILD/bench/b.txt\""

/* Fails unless the shell command succeeds. */
void shell(const char *command);

#endif
