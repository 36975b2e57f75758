/* Independent pieces of work that each consist of products. Short ones run side by side, one to a
 * thread. Long ones run one after another, because then all the threads can share each product, and
 * only one product's scratch is held at a time. */
#ifndef BIGMUL_MUL_SIDE_BY_SIDE_H
#define BIGMUL_MUL_SIDE_BY_SIDE_H

#include "runtime/runner.h"

/* The limbs of a product, for each thread, from which threads share it about as well as they share
 * separate products. From the benchmark's `threads` section. */
enum { SHARED_PRODUCT_LIMBS = 1 << 16 };

/* The threads for `count` parts whose products have about that many limbs. */
static inline size_t side_by_side_threads(size_t count, size_t limbs) {
    size_t threads = bigmul_available_threads();
    bool shared_well = limbs >= SHARED_PRODUCT_LIMBS * min_size(threads, count);
    return shared_well ? 1 : min_size(threads, count);
}

/* A rough estimate, for that many products with results of that many limbs. */
static inline uint64_t nanoseconds_of_products(size_t count, size_t limbs) {
    return count * limbs * min_size(limbs / 16 + 1, 12);
}

/* For work that starts with short products and ends with ones of that many limbs. If those will
 * repay helpers, they start now, and are running when they are wanted. */
static inline void expect_products(size_t count, size_t limbs) {
    if (limbs >= SHARED_PRODUCT_LIMBS / 4)
        bigmul_pool_hire(bigmul_available_threads(), nanoseconds_of_products(count, limbs));
}

/* Runs parts that each take about as long as that many products with results of that many limbs. */
static inline bigmul_status run_side_by_side(size_t count, size_t products, size_t limbs,
                                             bigmul_part_fn *run, void *context) {
    uint64_t nanoseconds = nanoseconds_of_products(count * products, limbs);
    return bigmul_run_parts(count, side_by_side_threads(count, limbs), nanoseconds, run, context);
}

#endif
