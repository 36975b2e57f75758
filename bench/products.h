/* A field of contenders that all compute one product of limbs. */
#ifndef BENCH_PRODUCTS_H
#define BENCH_PRODUCTS_H

#include "options.h"

#include <stdbool.h>

typedef struct {
    uint64_t *r;
    const uint64_t *a, *b;
    size_t an, bn;
    multiply_fn *multiply; /* for a peer */
    void *extra;           /* for a contender that needs more */
} product;

typedef struct {
    shape shape;
    uint64_t *a, *b;
    size_t count;
    contender field[MAX_CONTENDERS];
    product products[MAX_CONTENDERS];
} product_race;

/* With `square`, b is a. */
void start_race(product_race *race, shape s, bool square);
product *enter(product_race *race, const char *name, void (*run)(void *, size_t));

/* Enters GMP and the peers. */
void enter_peers(product_race *race, const options *o);

/* Fails unless the first `count` contenders agree on the product. */
void compare_products(const product_race *race, size_t count);
void end_race(product_race *race);

void run_bigmul(void *context, size_t repeats);

/* Calls `row` for the shapes on the command line, or else for those given that are not too long. */
void for_each_shape(const options *o, const shape *shapes, size_t count,
                    void (*row)(const options *, shape));

#endif
