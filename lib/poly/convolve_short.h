/* Products without a transform over the coefficients. The operands are not empty, and the window
 * lies within their product. */
#ifndef BIGMUL_POLY_CONVOLVE_SHORT_H
#define BIGMUL_POLY_CONVOLVE_SHORT_H

#include "mul/radix.h"
#include "poly/word_ring.h"

bigmul_status bigmul_convolve_schoolbook(window w, span a, span b, const word_ring *ring);

/* Kronecker's substitution: with each coefficient in a slot that no sum overflows, the product of
 * two integers holds the product of the polynomials. Several small coefficients then share one
 * limb. */
bigmul_status bigmul_convolve_kronecker(window w, span a, span b, const word_ring *ring);

/* Modulo 2 alone. */
bigmul_status bigmul_convolve_binary(window w, span a, span b);

#endif
