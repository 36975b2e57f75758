/* An operand that is multiplied by more than once, at any size: it is transformed if that pays.
 * B is 2^64. */
#ifndef BIGMUL_LIMBS_MULTIPLIER_H
#define BIGMUL_LIMBS_MULTIPLIER_H

#include "limbs/transformed.h"

/* Without a spectrum, only its b and bn count. */
typedef transformed multiplier;

typedef struct {
    size_t an;       /* the most limbs that the other operands will have */
    size_t residual; /* the rn of bigmul_multiplier_residual, if that is what it is for, or 0 */
    bool lasting;    /* it outlives the call */
    size_t whole; /* with a residual: the most limbs of an operand whose whole product is wanted */
} multiplier_use;

/* b must stay until the multiplier is closed. Closing one that failed to open does nothing, and so
 * does closing one whose spectrum is NULL. */
bigmul_status bigmul_multiplier_open(multiplier *m, const uint64_t *b, size_t bn,
                                     multiplier_use use);
void bigmul_multiplier_close(multiplier *m);

/* Declares a multiplier that is closed at the end of the block. */
#define LOCAL_MULTIPLIER(name)                                                                     \
    RELEASED_BY(bigmul_multiplier_close) multiplier name;                                          \
    (name).spectrum = NULL

/* r <- a b, for any an. */
bigmul_status bigmul_multiplier_mul(uint64_t *r, const uint64_t *a, size_t an, const multiplier *m);

/* For any an, r <- x B^shift - a b in two's complement, where the caller knows that this fits rn
 * limbs. As the product's upper limbs are then known, it may wrap round. r may be x if the shift is
 * 0. */
bigmul_status bigmul_multiplier_residual(uint64_t *r, size_t rn, const uint64_t *x, size_t xn,
                                         size_t shift, const uint64_t *a, size_t an,
                                         const multiplier *m);

#endif
