/* One product by the FFT, the NTT or the ring engine. Everywhere an >= bn >= 1. */
#ifndef BIGMUL_MUL_BY_TRANSFORM_H
#define BIGMUL_MUL_BY_TRANSFORM_H

#include "mul/prepared_plan.h"
#include "short/karatsuba.h"

/* `multiply` is for any much shorter product that it needs. */
bigmul_status bigmul_n_mul_transform(mul_method method, uint64_t *r, const uint64_t *a, size_t an,
                                     const uint64_t *b, size_t bn, product_fn *multiply);

/* Whether it is cheaper to prepare b and to take a in pieces. If so, *p is the plan for that. */
bool bigmul_n_goes_in_pieces(prepared_operand *p, mul_method method, size_t an, size_t bn);

#endif
