/* Karatsuba's product: three half-size products for four. */
#ifndef BIGMUL_SHORT_KARATSUBA_H
#define BIGMUL_SHORT_KARATSUBA_H

#include "runtime/base.h"

/* r <- a b for an >= bn >= 1; a square if the operands are the same. */
typedef bigmul_status product_fn(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                                 size_t bn);

/* Each level takes at most min(an, 2bn) + 1 limbs of scratch, and halves that size. */
static inline size_t karatsuba_scratch_limbs(size_t an, size_t bn) {
    return 2 * min_size(an, 2 * bn) + 128;
}

/* For an >= bn >= 2. It splits once in any case, and goes on until the shorter operand has fewer
 * than `base_below` >= 2 limbs; `base` does those products. */
bigmul_status bigmul_n_mul_karatsuba(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                                     size_t bn, size_t base_below, product_fn *base);

#endif
