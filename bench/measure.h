/* Timing on a noisy machine: contenders take turns, and only ratios within a round are compared. */
#ifndef BENCH_MEASURE_H
#define BENCH_MEASURE_H

#include <stddef.h>
#include <stdint.h>

enum { MAX_CONTENDERS = 12 };

typedef struct {
    const char *name;
    void (*run)(void *context, size_t repeats);
    void *context;
    double seconds; /* result: the median time of one repeat */
    double ratio;   /* result: the median, over the rounds, of its time by the first contender's */
} contender;

double now(void);

/* Warms every contender up, then runs rounds for about `budget` seconds, and at least three. */
void race(contender *field, size_t count, double budget);

/* The same results from one short turn each: quick, and rough. */
void glance(contender *field, size_t count);

const char *cpu_name(void);

/* Sorts the values. */
double median(double *values, size_t count);

/* The same pseudo-random limbs on every run. */
uint64_t *random_limbs(size_t n);

void *allocate(size_t bytes);

/* Prints the message and exits with status 1. */
__attribute__((noreturn, format(printf, 1, 2))) void fail(const char *format, ...);

#endif
