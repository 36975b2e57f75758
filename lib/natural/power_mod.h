#ifndef BIGMUL_NATURAL_POWER_MOD_H
#define BIGMUL_NATURAL_POWER_MOD_H

#include "runtime/base.h"

/* r <- b^e mod m, for 0 < b < m and e > 0. r and m have n limbs. No input has a high zero limb. */
bigmul_status bigmul_n_power_mod(uint64_t *r, const uint64_t *b, size_t bn, const uint64_t *e,
                                 size_t en, const uint64_t *m, size_t n);

/* The same for x <- x^2 + c, count > 0 times, from 0 <= x < m. */
bigmul_status bigmul_n_iterate_square(uint64_t *r, const uint64_t *x, size_t xn, int64_t c,
                                      uint64_t count, const uint64_t *m, size_t n);

#endif
