/* The scalar schoolbook product, column by column (Comba's order). */
#ifndef BIGMUL_MUL_SCHOOLBOOK_H
#define BIGMUL_MUL_SCHOOLBOOK_H

#include "runtime/base.h"

enum { SCHOOLBOOK_UNROLLED = 16 };

/* Entry n has code of its own for a shorter operand of n limbs, 1 <= n <= SCHOOLBOOK_UNROLLED.
 * They return BIGMUL_OK, so that a public function can end by jumping to them. */
typedef bigmul_status schoolbook_mul_fn(uint64_t *r, const uint64_t *a, size_t an,
                                        const uint64_t *b);
typedef bigmul_status schoolbook_sqr_fn(uint64_t *r, const uint64_t *a);
extern schoolbook_mul_fn *const bigmul_schoolbook_mul_by[SCHOOLBOOK_UNROLLED + 1];
extern schoolbook_sqr_fn *const bigmul_schoolbook_sqr_of[SCHOOLBOOK_UNROLLED + 1];

/* For an >= bn >= 1; a square if the operands are the same. */
void bigmul_n_mul_schoolbook(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                             size_t bn);

#endif
