/* Products of limbs, below the public functions. Everywhere an >= bn >= 1, and a product is a
 * square if its operands are the same. */
#ifndef BIGMUL_LIMBS_MUL_H
#define BIGMUL_LIMBS_MUL_H

#include "bigmul/n.h"
#include "limbs/thresholds.h"

/* What the calling thread's settings ask for. */
mul_method bigmul_n_choose_method(size_t an, size_t bn, bool square);

bigmul_status bigmul_n_mul_by(mul_method method, uint64_t *r, const uint64_t *a, size_t an,
                              const uint64_t *b, size_t bn);

#endif
