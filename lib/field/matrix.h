/* Matrices modulo a prime of one word, stored row by row. */
#ifndef BIGMUL_FIELD_MATRIX_H
#define BIGMUL_FIELD_MATRIX_H

#include "poly/word_ring.h"

/* to <- matrix x, where x is a vector of `columns` words. */
void bigmul_apply_matrix(uint64_t *to, const uint64_t *matrix, size_t rows, size_t columns,
                         const uint64_t *x, const word_ring *ring);

/* Gauss-Jordan elimination on n rows of `width` >= n words. Call the first n columns A and the rest
 * B. Returns the determinant of A. Unless that is 0, B has been replaced by A^-1 B. */
uint64_t bigmul_eliminate(uint64_t *matrix, size_t n, size_t width, const word_ring *ring);

#endif
