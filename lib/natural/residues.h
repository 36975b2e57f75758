/* Arithmetic modulo a number m of n limbs, for long runs of products. A residue has n limbs and is
 * below m. It is kept in whichever form makes products cheap, and sums work alike in all of them. B
 * is 2^64. */
#ifndef BIGMUL_NATURAL_RESIDUES_H
#define BIGMUL_NATURAL_RESIDUES_H

#include "limbs/temporary.h"
#include "natural/divide.h"
#include "short/schoolbook.h"
#include "weighted/digits.h"

typedef struct {
    const uint64_t *m; /* NULL for the modulus B^n */
    size_t n;
    /* For a short, odd m, residues are in Montgomery's form, times B^n, and this is -1/m mod B.
     * Otherwise it is 0, and they are plain. */
    uint64_t negated_inverse;
    schoolbook_mul_fn *multiply; /* its three steps, chosen once */
    schoolbook_sqr_fn *square;
    montgomery_fn *reduce;
    special_form form;
    weighted_modulus weighted;    /* a multiple of m, if it is long enough for weighted digits */
    divisor divisor;              /* opened when it is first needed */
    uint64_t *product, *quotient; /* 2n + 1 and n + 1 limbs */
} residue_ring;

/* m has no high zero limb, and must stay. `work` has 3n + 2 limbs. */
void bigmul_residues_open(residue_ring *ring, const uint64_t *m, size_t n, size_t products,
                          uint64_t *work);

static inline void close_residues(residue_ring *ring) {
    bigmul_divisor_close(&ring->divisor);
}

/* Declares a ring for about that many products, or returns BIGMUL_OUT_OF_MEMORY. */
#define LOCAL_RESIDUES(name, m, n, products)                                                       \
    TEMPORARY_LIMBS(name##_work, 3 * (n) + 2);                                                     \
    RELEASED_BY(close_residues) residue_ring name;                                                 \
    bigmul_residues_open(&(name), m, n, products, name##_work)

/* r <- the residue of a < m, which has an <= n limbs; and back, in place. */
bigmul_status bigmul_residue_enter(uint64_t *r, const uint64_t *a, size_t an, residue_ring *ring);
void bigmul_residue_leave(uint64_t *r, const residue_ring *ring);

/* r <- a b, r <- r + a and r <- -a. Any of them may be the same. */
bigmul_status bigmul_residue_mul(uint64_t *r, const uint64_t *a, const uint64_t *b,
                                 residue_ring *ring);
void bigmul_residue_add(uint64_t *r, const uint64_t *a, const residue_ring *ring);
void bigmul_residue_negate(uint64_t *r, const uint64_t *a, const residue_ring *ring);

/* In Montgomery's form, a run of products need only keep its residues below B^n. The result is then
 * at most a few times m, and tightening makes it a residue again. */
ALWAYS_INLINE bigmul_status multiply_loosely(uint64_t *r, const uint64_t *a, const uint64_t *b,
                                             const residue_ring *ring) {
    size_t n = ring->n;
    TRY(a == b ? ring->square(ring->product, a, n) : ring->multiply(ring->product, a, n, b, n));
    ring->reduce(r, ring->product, ring->m, ring->negated_inverse, n);
    return BIGMUL_OK;
}

void bigmul_residue_tighten(uint64_t *r, const residue_ring *ring);

#endif
