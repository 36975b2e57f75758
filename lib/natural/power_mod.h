#ifndef BIGMUL_NATURAL_POWER_MOD_H
#define BIGMUL_NATURAL_POWER_MOD_H

#include "runtime/base.h"

/* r <- b^e mod m. r, b < m and m have n limbs; e > 0 and m have no high zero limb. */
bigmul_status bigmul_n_power_mod(uint64_t *r, const uint64_t *b, const uint64_t *e, size_t en,
                                 const uint64_t *m, size_t n);

#endif
