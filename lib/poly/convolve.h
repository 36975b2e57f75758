/* Products of arrays of residues. No output overlaps an input. */
#ifndef BIGMUL_POLY_CONVOLVE_H
#define BIGMUL_POLY_CONVOLVE_H

#include "poly/convolve_long.h"

/* Any lengths. What the window leaves out may wrap round in a shorter transform, so that a middle
 * product costs as much as a plain one of its longer operand's length. */
bigmul_status bigmul_convolve(window w, span a, span b, const word_ring *ring);

/* The least length >= n at which a transform wraps round, for sums of that many terms; or 0 if such
 * a product is not done by a transform. */
size_t bigmul_cycle_length(size_t n, size_t terms, const word_ring *ring);

/* The product modulo x^cycle - 1, for a cycle from above that is no shorter than either operand. */
bigmul_status bigmul_convolve_cyclic(window w, span a, span b, size_t cycle, const word_ring *ring);

/* An operand that is multiplied by more than once. It and the ring must stay until it is closed. */
typedef struct {
    const word_ring *ring;
    span b;
    size_t cycle; /* products are modulo x^cycle - 1, or exact if this is 0 */
    poly_plan plan;
    void *spectrum;
} prepared_poly;

/* For other operands of up to `an` coefficients, and a cycle of at least n >= an, b.length. Closing
 * one that failed to open does nothing, and so does closing one whose spectrum is NULL. */
bigmul_status bigmul_prepared_poly_open(prepared_poly *m, span b, size_t an, size_t n, bool lasting,
                                        const word_ring *ring);
void bigmul_prepared_poly_close(prepared_poly *m);

#define LOCAL_PREPARED_POLY(name)                                                                  \
    RELEASED_BY(bigmul_prepared_poly_close) prepared_poly name;                                    \
    (name).spectrum = NULL

/* The window ends within the n that it was opened for. */
bigmul_status bigmul_prepared_poly_mul(window w, span a, const prepared_poly *m);

/* out[i] <- m[i][0] x[0] + m[i][1] x[1], in n coefficients, which hold each of those products. */
bigmul_status bigmul_convolve_matrix(uint64_t *const out[2], size_t n, span m[2][2],
                                     const span x[2], const word_ring *ring);

#endif
