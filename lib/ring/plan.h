/* The shape of one product by the Schönhage-Strassen recursion.
 *
 * A polynomial is cut into t pieces, which become the coefficients of one in y over the ring
 * R = F[x]/(x^m + 1). With m at least twice a piece's length, no product of pieces wraps round. If
 * t is a power of two that divides 2m, the (t/2)-th power of x^(2m/t) is -1, which makes it a
 * principal t-th root of unity. So a transform over R needs only additions and rotations.
 * Each of the t products in R is cut up in the same way, with a new t and m. It is modulo y^t + 1,
 * so the new t must divide the new m.
 *
 * A product in R may also be cut the other way (Nussbaumer): piece j takes every (t/2)-th
 * coefficient from j on, and the zeros are further pieces rather than the upper half of each. The
 * transform is then cyclic, and needs t to divide only 2m, which allows a smaller m.
 *
 * The arithmetic is exact in F, which may be the integers modulo any odd number from 3 to
 * MODULUS_LIMIT, so the engine has no bound of its own. Over several primes, the CRT's bound is the
 * one in modular/form.h. */
#ifndef BIGMUL_RING_PLAN_H
#define BIGMUL_RING_PLAN_H

#include "runtime/base.h"

enum { RING_MAX_DEPTH = 4, RING_MAX_BASE = 256 };

typedef struct {
    unsigned levels; /* t = 2^levels */
    size_t piece, m;
    bool interleaved;
} ring_step;

/* Step 0 cuts the operands, and its transform is cyclic. Each later step cuts the m of the one
 * before. The last m is at most RING_MAX_BASE, and halves down to a size that a leaf may have. */
typedef struct {
    ring_step steps[RING_MAX_DEPTH];
    unsigned depth;
    size_t
        quarters;  /* of step 0's pieces that the product fills, and that are multiplied: 3 or 4 */
    uint64_t cost; /* estimated, for one prime, in tenths of a cycle with one lane */
} ring_plan;

/* For a product of that many coefficients. Step 0 rotates by whole vectors of `lanes` coefficients,
 * has at least that many pieces, and its pieces are multiples of 8. */
ring_plan bigmul_ring_plan(size_t length, size_t lanes);

#endif
