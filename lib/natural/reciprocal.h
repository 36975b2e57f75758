#ifndef BIGMUL_NATURAL_RECIPROCAL_H
#define BIGMUL_NATURAL_RECIPROCAL_H

#include "runtime/base.h"

/* Writes n + 1 limbs x, with |x - B^2n / d| < 2 and B = 2^64. d has n >= 2 limbs and its top bit
 * set. */
bigmul_status bigmul_n_reciprocal(uint64_t *x, const uint64_t *d, size_t n);

#endif
