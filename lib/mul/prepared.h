/* A prepared operand is a number b that several others will be multiplied by. If b is long enough
 * for a transform, it is transformed only once. B is 2^64.
 *
 * The contract is short: whatever it was opened for, the products below are right for operands of
 * every length. What it was opened for decides only how fast they are. Where its transform does not
 * fit an operand, they fall back on a plain product. */
#ifndef BIGMUL_MUL_PREPARED_H
#define BIGMUL_MUL_PREPARED_H

#include "mul/plan.h"

/* What the caller expects to do. */
typedef struct {
    size_t an;         /* the limbs of the longest other operand */
    size_t difference; /* the rn of bigmul_prepared_difference, or 0 if that will not be called */
    size_t whole; /* with a difference: the longest operand whose whole product is wanted too */
    bool lasting; /* it outlives the public call */
} prepared_use;

/* The plan is set only if b has a spectrum. */
typedef struct {
    mul_operand b;
    product_plan plan;
} prepared_operand;

/* For any radix, once the plan and b's words are set: gives b its spectrum. */
bigmul_status bigmul_prepared_transform(prepared_operand *p, bool lasting);

/* The most bytes that one of bn limbs takes for that use, with any of the products below; and in
 * *kept, the part of them that it holds until it is closed. */
size_t bigmul_prepared_scratch(size_t bn, prepared_use use, size_t *kept);

/* b must stay until the operand is closed. Closing one that failed to open does nothing. */
bigmul_status bigmul_prepared_open(prepared_operand *p, const uint64_t *b, size_t bn,
                                   prepared_use use);
void bigmul_prepared_close(prepared_operand *p);

/* Declares a prepared operand that is closed at the end of the block, even if it was never
 * opened. */
#define LOCAL_PREPARED(name)                                                                       \
    RELEASED_BY(bigmul_prepared_close) prepared_operand name;                                      \
    (name).b.spectrum = NULL

/* r <- a b. */
bigmul_status bigmul_prepared_mul(uint64_t *r, const uint64_t *a, size_t an,
                                  const prepared_operand *p);

/* r <- x B^shift - a b in two's complement, where the caller knows that this fits rn limbs. The
 * product's upper limbs are then known, so a shorter transform will do, in which they wrap round.
 * r may be x if the shift is 0. */
bigmul_status bigmul_prepared_difference(uint64_t *r, size_t rn, const uint64_t *x, size_t xn,
                                         size_t shift, const uint64_t *a, size_t an,
                                         const prepared_operand *p);

/* r <- the rn limbs of a b from limb `first` on, to within 3 modulo B^rn. What lies above them may
 * wrap round onto the limbs below. first + rn <= an + bn, and r may overlap a. Open b as for a
 * difference of first + rn limbs. */
bigmul_status bigmul_prepared_middle(uint64_t *r, size_t first, size_t rn, const uint64_t *a,
                                     size_t an, const prepared_operand *p);

#endif
