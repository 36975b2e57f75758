/* One function of test/operations/table.h, on the same integers in both libraries. */
#ifndef BENCH_CALLS_H
#define BENCH_CALLS_H

#include "measure.h"
#include "operations/library.h"

#include <gmp.h>
#include <stdbool.h>

typedef struct {
    const operation *op;
    void *integers[MAX_INTEGERS], *arguments[MAX_INTEGERS];
    unsigned long u;
} call;

/* bigmul's call and GMP's, which are run once and must agree. `values` are the outputs and then the
 * inputs. If `in_place`, the first input is also the first output. */
void open_calls(call calls[2], size_t index, mpz_t *values, unsigned long u, bool in_place);
void close_calls(call calls[2]);

/* For a contender. */
void run_call(void *context, size_t repeats);

size_t operation_named(const char *name);

/* Initialises x to an odd number of n limbs. */
void init_random(mpz_t x, size_t n);

/* The word that gives an operation on n limbs a result of about that size. */
unsigned long usual_word(const operation *op, size_t n);

/* Makes the first input a multiple, if the operation needs one. */
void make_exact(mpz_t *values, const operation *op, unsigned long u);

#endif
