/* Products modulo 2. The coefficients are packed as bits, and multiplied without carries. */
#ifndef BIGMUL_POLY_BINARY_H
#define BIGMUL_POLY_BINARY_H

#include "mul/radix.h"

typedef struct {
    /* For operands that are not empty, and a window within their product. */
    bigmul_status (*convolve)(window w, span a, span b);
} binary_kernels;

#endif
