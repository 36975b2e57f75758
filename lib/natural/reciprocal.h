#ifndef BIGMUL_NATURAL_RECIPROCAL_H
#define BIGMUL_NATURAL_RECIPROCAL_H

#include "mul/prepared_plan.h"

/* Writes n + 1 limbs x, with |x - B^2n / d| < 2 and B = 2^64. d has n >= 2 limbs and its top bit
 * set. */
bigmul_status bigmul_n_reciprocal(uint64_t *x, const uint64_t *d, size_t n);

/* A step of Newton's to n limbs starts from this many, and prepares that reciprocal for this use.
 */
static inline size_t reciprocal_start(size_t n) {
    return n / 2 + 1;
}

static inline prepared_use reciprocal_use(size_t n) {
    return (prepared_use){.an = n, .difference = n + 1, .whole = n - reciprocal_start(n) + 2};
}

#endif
