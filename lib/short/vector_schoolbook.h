/* The vector schoolbook product, in radix 2^52 on IFMA and 2^48 on FMA. */
#ifndef BIGMUL_SHORT_VECTOR_SCHOOLBOOK_H
#define BIGMUL_SHORT_VECTOR_SCHOOLBOOK_H

#include "short/blocks.h"

typedef struct {
    block_fn *multiply;
    block_fn
        *multiply_by_halves; /* with one step of Karatsuba's, if the operands are alike enough */
} vector_schoolbook_kernels;

#endif
