/* The schoolbook product of decimal words on vectors. */
#ifndef BIGMUL_DECIMAL_SCHOOLBOOK_H
#define BIGMUL_DECIMAL_SCHOOLBOOK_H

#include "short/blocks.h"

typedef struct {
    block_fn *multiply;
} decimal_schoolbook_kernels;

#endif
