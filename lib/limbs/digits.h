/* The vector schoolbook product, in radix 2^52 on IFMA and 2^48 on FMA. */
#ifndef BIGMUL_LIMBS_DIGITS_H
#define BIGMUL_LIMBS_DIGITS_H

#include "limbs/blocks.h"

typedef struct {
    block_fn *multiply;
} digit_kernels;

#endif
