#ifndef BIGMUL_FIELD_BIVARIATE_H
#define BIGMUL_FIELD_BIVARIATE_H

#include "poly/polynomial.h"

/* Rows of coefficients in z, one for each power of x. The last may be cut short. */
typedef struct {
    span words;
    size_t width;
} grid;

static inline size_t rows_of(grid g) {
    return ceil_div(g.words.length, g.width);
}

/* Writes rows_of(a) + rows_of(b) - 1 rows of width a.width + b.width - 1. Neither is empty. */
bigmul_status bigmul_convolve_grids(uint64_t *to, grid a, grid b, const word_ring *ring);

#endif
