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

/* The bits of a slot, for sums of that many terms. */
static inline unsigned slot_bits(size_t terms, uint64_t m) {
    if (m <= SMALL_MODULUS && (uint128)((m - 1) * (m - 1)) * terms >> 64 == 0)
        return bit_length((m - 1) * (m - 1) * terms);
    return 2 * bit_length(m - 1) + ceil_log2(terms);
}

/* Modulo 2 alone. */
bigmul_status bigmul_convolve_binary(window w, span a, span b);

#endif
