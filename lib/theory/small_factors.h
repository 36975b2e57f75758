/* Products of many factors that each fit a word. */
#ifndef BIGMUL_THEORY_SMALL_FACTORS_H
#define BIGMUL_THEORY_SMALL_FACTORS_H

#include "z/integer.h"

/* r <- first (first - step) (first - 2 step) ..., for `count` >= 1 factors, all positive. */
bigmul_status bigmul_z_falling_product(bigmul_z_ptr r, uint64_t first, uint64_t step, size_t count);

/* The integer top! / (below[0]! below[1]!) */
typedef struct {
    uint64_t top, below[2];
} factorial_ratio;

/* r <- its odd part times 2^twos, from its prime factors. */
bigmul_status bigmul_z_from_prime_factors(bigmul_z_ptr r, factorial_ratio ratio, size_t twos);

/* The exponent of 2 in n! */
static inline uint64_t twos_in_factorial(uint64_t n) {
    return n - ones_in_limb(n);
}

#endif
