/* Independent tasks that each consist of products. Short ones run side by side. Long ones run one
 * after another: each has work for all the threads, and only one holds its scratch at a time. */
#ifndef BIGMUL_MUL_SIDE_BY_SIDE_H
#define BIGMUL_MUL_SIDE_BY_SIDE_H

#include "runtime/tasks.h"

/* The limbs of a product, for each thread, from which threads share it about as well as they share
 * separate products. From the benchmark's `threads` section. */
enum { SHARED_PRODUCT_LIMBS = 1 << 16 };

/* How many of `count` tasks may run at once, if their products have about that many limbs. */
static inline size_t most_at_once(size_t count, size_t limbs) {
    size_t threads = bigmul_available_threads();
    return limbs >= SHARED_PRODUCT_LIMBS * threads ? 1 : min_size(threads, count);
}

/* A rough estimate, for that many products with results of that many limbs. */
static inline uint64_t nanoseconds_of_products(size_t count, size_t limbs) {
    return count * limbs * min_size(limbs / 16 + 1, 12);
}

/* For work that starts with short products and ends with ones of that many limbs. If those will
 * repay helpers, they start now, and are running when they are wanted. */
static inline void expect_products(size_t count, size_t limbs) {
    if (limbs >= SHARED_PRODUCT_LIMBS / 4)
        bigmul_pool_hire(nanoseconds_of_products(count, limbs));
}

/* Runs tasks that each take about as long as that many products with results of that many limbs. */
static inline bigmul_status run_side_by_side(size_t count, size_t products, size_t limbs,
                                             task_fn *task, void *context) {
    return (most_at_once(count, limbs) > 1 ? bigmul_run_tasks : bigmul_run_in_turn)(
        count, nanoseconds_of_products(count * products, limbs), task, context);
}

#endif
