/* Products through the NTT or the ring engine. Those work modulo m itself if they can: the NTT if m
 * has the roots of unity, the ring engine if m is odd. Otherwise the product is lifted to the
 * integers, found modulo as few primes as it needs, and reduced. */
#ifndef BIGMUL_POLY_CONVOLVE_LONG_H
#define BIGMUL_POLY_CONVOLVE_LONG_H

#include "ntt/plan.h"
#include "poly/span.h"
#include "poly/word_ring.h"

/* Its form may point into it, so it is not to be copied. */
typedef struct {
    ntt_plan ntt;
    modular_prime own;
} poly_plan;

/* As bigmul_ntt_plan, for sums of that many terms. */
void bigmul_poly_plan(poly_plan *plan, size_t points, bool wraps, size_t terms,
                      convolution_mode mode, const word_ring *ring);

/* For operands that are not empty, and a window within their product. */
bigmul_status bigmul_convolve_ntt(window w, span a, span b, const ntt_plan *plan,
                                  const word_ring *ring);
bigmul_status bigmul_convolve_ring(window w, span a, span b, const word_ring *ring);

/* Runs a job whose form, mode, operands and spectra are set. A NULL plan stands for the ring
 * engine. */
bigmul_status bigmul_convolve_job(window w, modular_job *job, const ntt_plan *plan,
                                  const word_ring *ring);

static inline convolution_mode mode_of(span a, span b) {
    return same_span(a, b) ? MODE_SQUARE : MODE_PRODUCT;
}

#endif
