/* The scalar schoolbook product. There are two sets of kernels: one in C, and one for x86-64 CPUs
 * with the MULX and ADX instructions. */
#ifndef BIGMUL_SHORT_SCHOOLBOOK_H
#define BIGMUL_SHORT_SCHOOLBOOK_H

#include "limbs/basic.h"
#include "runtime/settings.h"

enum { SCHOOLBOOK_UNROLLED = 16 };

/* For an >= bn >= 1. They return BIGMUL_OK, so that a public function can end by jumping to
 * them. */
typedef bigmul_status schoolbook_mul_fn(uint64_t *r, const uint64_t *a, size_t an,
                                        const uint64_t *b, size_t bn);
typedef bigmul_status schoolbook_sqr_fn(uint64_t *r, const uint64_t *a, size_t n);

/* Entry n of each array is for a shorter operand of n limbs, from 1 on. */
typedef struct schoolbook_kernels {
    schoolbook_mul_fn *mul[2][SCHOOLBOOK_UNROLLED + 1]; /* for any an, and for an == n */
    schoolbook_sqr_fn *sqr[SCHOOLBOOK_UNROLLED + 1];
    schoolbook_mul_fn *mul_any;
    schoolbook_sqr_fn *sqr_any;
} schoolbook_kernels;

extern const schoolbook_kernels bigmul_schoolbook_in_c;
#if HAVE_ADX_KERNELS
extern const schoolbook_kernels bigmul_schoolbook_with_adx;
#endif

static inline const schoolbook_kernels *current_schoolbook(void) {
#if HAVE_ADX_KERNELS
    if (current_settings()->has_adx)
        return &bigmul_schoolbook_with_adx;
#endif
    return &bigmul_schoolbook_in_c;
}

/* For an >= bn >= 1; a square if the operands are the same. */
ALWAYS_INLINE void mul_schoolbook(const schoolbook_kernels *kernels, uint64_t *r, const uint64_t *a,
                                  size_t an, const uint64_t *b, size_t bn) {
    assert(an >= bn && bn >= 1);
    bool unrolled = bn <= SCHOOLBOOK_UNROLLED;
    if (a == b && an == bn)
        (unrolled ? kernels->sqr[an] : kernels->sqr_any)(r, a, an);
    else
        (unrolled ? kernels->mul[an == bn][bn] : kernels->mul_any)(r, a, an, b, bn);
}

#endif
