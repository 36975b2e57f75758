/* Running a plan, and the memory that this takes. */
#ifndef BIGMUL_MUL_RUN_H
#define BIGMUL_MUL_RUN_H

#include "mul/plan.h"

/* r <- a b, under a plan from bigmul_plan_product. If the engine declines these operands, the plan
 * is changed for one that suits any. */
bigmul_status bigmul_run_product(product_plan *p, uint64_t *r, span a, span b);

/* The same for an a of any length, and a b that has been transformed under a plan with a piece. */
bigmul_status bigmul_run_pieces(const product_plan *p, uint64_t *r, span a, const mul_operand *b);

static inline bigmul_status run_transform(const product_plan *p, window out, span a,
                                          const mul_operand *b) {
    return p->engine->multiply(p, out, &(product_term){a, b}, 1);
}

/* The most bytes that bigmul_run_product holds from the allocator, for an a of that length. */
size_t bigmul_plan_scratch(const product_plan *p, size_t an);

#endif
