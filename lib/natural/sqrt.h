#ifndef BIGMUL_NATURAL_SQRT_H
#define BIGMUL_NATURAL_SQRT_H

#include "runtime/base.h"

uint64_t bigmul_sqrt_of_double_word(uint128 x);

/* Writes the ceil(an / 2) limbs of floor(sqrt(a)) to s, for an a without high zero limbs. Unless r
 * is NULL, writes a - s^2 to it, in one limb more; r may be a. *exact says whether that is 0. */
bigmul_status bigmul_n_sqrt(uint64_t *s, uint64_t *r, bool *exact, const uint64_t *a, size_t an);

#endif
