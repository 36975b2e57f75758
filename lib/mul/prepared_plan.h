/* Choosing a prepared operand's transform. These fill in everything but b and its spectrum. */
#ifndef BIGMUL_MUL_PREPARED_PLAN_H
#define BIGMUL_MUL_PREPARED_PLAN_H

#include "mul/prepared.h"

/* Returns whether an operand of bn limbs is worth transforming for that use. */
bool bigmul_prepared_plan(prepared_operand *p, size_t bn, prepared_use use);

/* The cheapest plan of that method for whole products by an limbs, which may go past the transform
 * a piece at a time. With the FFT, bn <= FFT_MAX_LIMBS / 2. */
prepared_operand bigmul_prepared_plan_pieces(mul_method method, size_t an, size_t bn);

size_t bigmul_prepared_spectrum_bytes(const prepared_operand *p);

/* Whether the transform should be used for a whole product by an limbs. A plain product is a third
 * dearer for its length, so it wins if that is a quarter less. */
static inline bool transform_suits(const prepared_operand *p, size_t an) {
    return an > 0 && 4 * (an + p->bn) >= 3 * (p->piece + p->bn) && (!p->wrap || an <= p->piece);
}

#endif
