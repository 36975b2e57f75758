/* Products of decimal words without an engine, for an >= bn >= 1. */
#ifndef BIGMUL_DECIMAL_SHORT_H
#define BIGMUL_DECIMAL_SHORT_H

#include "mul/engine.h"

bigmul_status bigmul_decimal_mul_short(mul_method method, uint64_t *r, span a, span b);
size_t bigmul_decimal_short_scratch(mul_method method, size_t an, size_t bn);

#endif
