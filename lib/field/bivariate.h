/* Products of polynomials in x and z, with coefficients modulo a word.
 *
 * Substituting z^w for x turns such a polynomial into one in z alone (Kronecker's substitution). If
 * w is more than the product's degree in z, the powers of x do not overlap in the product, so one
 * product in z gives them all. */
#ifndef BIGMUL_FIELD_BIVARIATE_H
#define BIGMUL_FIELD_BIVARIATE_H

#include "poly/polynomial.h"

/* One row of `width` coefficients in z for each power of x. The last row may be cut short. */
typedef struct {
    span words;
    size_t width;
} bivariate;

static inline size_t rows_of(bivariate f) {
    return ceil_div(f.words.length, f.width);
}

/* to <- a b, in rows_of(a) + rows_of(b) - 1 rows of a.width + b.width - 1 words. Neither factor is
 * empty. */
bigmul_status bigmul_convolve_bivariate(uint64_t *to, bivariate a, bivariate b,
                                        const word_ring *ring);

#endif
