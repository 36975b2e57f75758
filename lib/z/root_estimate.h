/* What roots and the test for perfect powers share. */
#ifndef BIGMUL_Z_ROOT_ESTIMATE_H
#define BIGMUL_Z_ROOT_ESTIMATE_H

#include "z/integer.h"

/* The bits of the integer part of |a|^(1/k), for a != 0. */
static inline size_t root_bits(bigmul_z_srcptr a, uint64_t k) {
    return (z_bit_length(a) - 1) / k + 1;
}

/* The limbs that x needs in the function below. */
static inline size_t root_room(bigmul_z_srcptr a, uint64_t k) {
    return root_bits(a, k) / 64 + 4;
}

/* For a > 0 and 2 <= k < the bits of a. If *certain, x is the integer part of a^(1/k), and that
 * root is no integer. Otherwise the root is very near the integer x. */
bigmul_status bigmul_z_estimate_root(bigmul_z_ptr x, bool *certain, bigmul_z_srcptr a, uint64_t k);

#endif
