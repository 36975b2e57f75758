/* The scalar schoolbook product. There are two sets of kernels: one in C, and one for x86-64 CPUs
 * with the MULX and ADX instructions. */
#ifndef BIGMUL_MUL_SCHOOLBOOK_H
#define BIGMUL_MUL_SCHOOLBOOK_H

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
} schoolbook_kernels;

extern const schoolbook_kernels bigmul_schoolbook_in_c;
#if HAVE_ADX_KERNELS
extern const schoolbook_kernels bigmul_schoolbook_with_adx;
#endif

static inline const schoolbook_kernels *current_schoolbook(void) {
#if HAVE_ADX_KERNELS
    if (current_settings()->has_adx && current_settings()->isa != ISA_PORTABLE)
        return &bigmul_schoolbook_with_adx;
#endif
    return &bigmul_schoolbook_in_c;
}

/* For an >= bn >= 1; a square if the operands are the same. */
void bigmul_n_mul_schoolbook(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                             size_t bn);

/* A square of up to MAX_SQUARE_IN_PARTS limbs from those of its halves, and their product. */
enum { MAX_SQUARE_IN_PARTS = 4 * SCHOOLBOOK_UNROLLED };

static inline void add_cross_product(uint64_t *r, const uint64_t *a, size_t n, size_t low,
                                     schoolbook_mul_fn *multiply) {
    uint64_t cross[MAX_SQUARE_IN_PARTS];
    multiply(cross, a + low, n - low, a, low);
    n_increase(r + low + n, n - low, bigmul_n_addmul_1(r + low, cross, n, 2));
}

#endif
