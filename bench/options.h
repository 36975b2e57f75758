/* The benchmark's command line, and the sections that it can run. */
#ifndef BENCH_OPTIONS_H
#define BENCH_OPTIONS_H

#include "measure.h"

/* The shape of mpn_mul, for an >= bn. What it returns is ignored. */
typedef void multiply_fn(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b, size_t bn);

typedef struct {
    const char *name;
    multiply_fn *multiply;
} peer;

enum { MAX_PEERS = 6, MAX_SHAPES = 256 };

typedef struct {
    size_t an, bn;
} shape;

typedef struct {
    double budget; /* seconds for each row */
    size_t max_limbs;
    const char *only;     /* part of the names of the mpz functions to time, or NULL */
    const char *baseline; /* of the everyday calls: "GMP" or "before" */
    peer peers[MAX_PEERS];
    size_t peer_count;
    shape shapes[MAX_SHAPES]; /* if any are given, they replace each section's own */
    size_t shape_count;
} options;

void bench_first_calls(const options *o);
void bench_growth(const options *o);
void bench_cancel(const options *o);
void bench_balanced(const options *o);
void bench_unbalanced(const options *o);
void bench_decimal(const options *o);
void bench_squares(const options *o);
void bench_prepared(const options *o);
void bench_threads(const options *o);
void bench_cores(const options *o);
void bench_everyday(const options *o);
void bench_operations(const options *o);
void bench_structured(const options *o);
void bench_special(const options *o);
void bench_steps(const options *o);
void bench_command(const options *o);
void bench_disk(const options *o);
void bench_mpi(const options *o);
void bench_opencl(const options *o);
void bench_ring(const options *o);
void bench_polynomials(const options *o);
void bench_preload(const options *o);
void bench_clients(const options *o);
void bench_fields(const options *o);
void bench_pi(const options *o);
void bench_expressions(const options *o);
void bench_classes(const options *o);
void bench_python(const options *o);

#endif
