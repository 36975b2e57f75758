/* Products of limbs, below the public functions. Everywhere an >= bn >= 1, and a product is a
 * square if its operands are the same. */
#ifndef BIGMUL_MUL_MUL_H
#define BIGMUL_MUL_MUL_H

#include "bigmul/n.h"
#include "mul/plan.h"

bigmul_status bigmul_n_mul_by(mul_method method, uint64_t *r, const uint64_t *a, size_t an,
                              const uint64_t *b, size_t bn);

#endif
