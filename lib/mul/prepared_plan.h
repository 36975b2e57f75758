/* A prepared operand (prepared.h), and the choice of its transform. The planners fill in
 * everything but b and its spectrum. */
#ifndef BIGMUL_MUL_PREPARED_PLAN_H
#define BIGMUL_MUL_PREPARED_PLAN_H

#include "mul/by_fft.h"
#include "mul/thresholds.h"
#include "ntt/plan.h"

/* What the caller expects to do. */
typedef struct {
    size_t an;         /* the limbs of the longest other operand */
    size_t difference; /* the rn of bigmul_prepared_difference, or 0 if that will not be called */
    size_t whole; /* with a difference: the longest operand whose whole product is wanted too */
    bool lasting; /* it outlives the public call */
} prepared_use;

typedef struct {
    const uint64_t *b;
    size_t bn;
    void *spectrum; /* b's transform, or NULL if it has none; then the rest is unset */

    mul_method method; /* METHOD_FFT or METHOD_NTT, and the plan for it */
    fft_operand fft;
    ntt_plan ntt;
    size_t piece; /* the longest operand whose whole product fits one transform */
    /* If w is not 0, one transform also gives a product modulo B^w + 1 (the FFT) or B^w - 1 (the
     * NTT), for an operand of up to `longest` limbs. */
    size_t wrap, longest;
} prepared_operand;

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
