/* Products of arrays of residues. No output overlaps an input. */
#ifndef BIGMUL_POLY_CONVOLVE_H
#define BIGMUL_POLY_CONVOLVE_H

#include "mul/prepared.h"
#include "poly/residue_radix.h"

/* Any lengths. What the window leaves out may wrap round in a shorter transform, so that a middle
 * product costs as much as a plain one of its longer operand's length. */
bigmul_status bigmul_convolve(window w, span a, span b, const word_ring *ring);

/* The product modulo x^n - 1, of operands no longer than n, if a transform wraps round just there.
 * Otherwise it gives DECLINED. */
bigmul_status bigmul_convolve_cyclic(uint64_t *to, size_t n, span a, span b, const word_ring *ring);

/* An operand that is multiplied by more than once. It and the ring must stay until it is closed. */
typedef struct {
    residue_radix radix;
    prepared_operand operand;
    size_t cycle; /* products are modulo x^cycle - 1, or exact if this is 0 */
} prepared_poly;

/* For other operands of up to `an` coefficients, and a cycle of at least n >= an, b.length. Closing
 * one that failed to open, or that is all zeros, does nothing. */
bigmul_status bigmul_prepared_poly_open(prepared_poly *m, span b, size_t an, size_t n, bool lasting,
                                        const word_ring *ring);

static inline void close_prepared_poly(prepared_poly *m) {
    bigmul_prepared_close(&m->operand);
}

#define LOCAL_PREPARED_POLY(name)                                                                  \
    RELEASED_BY(close_prepared_poly) prepared_poly name;                                           \
    (name).operand.b.spectrum = NULL

/* The window ends within the n that it was opened for. */
bigmul_status bigmul_prepared_poly_mul(window w, span a, const prepared_poly *m);

/* out[i] <- m[i][0] x[0] + m[i][1] x[1], in n coefficients, which hold each of those products. */
bigmul_status bigmul_convolve_matrix(uint64_t *const out[2], size_t n, span m[2][2],
                                     const span x[2], const word_ring *ring);

#endif
