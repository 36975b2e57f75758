/* The vector schoolbook product, in radix 2^52 on IFMA and 2^48 on FMA. */
#ifndef BIGMUL_LIMBS_DIGITS_H
#define BIGMUL_LIMBS_DIGITS_H

#include "runtime/cpu.h"

/* The kernel keeps its digits on the stack: 20 KiB at this size. */
enum { DIGITS_MAX_LIMBS = 384 };

typedef struct {
    /* For 1 <= an, bn <= DIGITS_MAX_LIMBS; a square if the operands are the same. */
    void (*multiply)(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b, size_t bn);
} digit_kernels;

/* For any an >= bn >= 1. */
void bigmul_n_mul_digits(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b, size_t bn,
                         bigmul_isa isa);

#endif
