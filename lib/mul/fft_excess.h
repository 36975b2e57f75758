/* The FFT's lengths are up to a quarter apart. A product that is only a little too long for one of
 * them is still done in it, and wraps round. A short product of the operands' low limbs then tells
 * what did. */
#ifndef BIGMUL_MUL_FFT_EXCESS_H
#define BIGMUL_MUL_FFT_EXCESS_H

#include "mul/by_fft.h"
#include "short/karatsuba.h"

typedef struct {
    fft_plan whole, shorter;
    size_t low_limbs; /* of the operands, for the short product; 0 if the whole plan is cheaper */
} excess_plan;

/* For an >= bn and an + bn <= FFT_MAX_LIMBS. */
excess_plan bigmul_plan_excess(size_t an, size_t bn, bigmul_isa isa);

/* r <- a b by the cheaper way, or for rare operands by bigmul_n_mul_fft. `multiply` does the short
 * product. */
bigmul_status bigmul_n_mul_fft_with_excess(uint64_t *r, const uint64_t *a, size_t an,
                                           const uint64_t *b, size_t bn, product_fn *multiply);

#endif
