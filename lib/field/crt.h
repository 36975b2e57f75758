/* Computing integers from their residues modulo one prime after another, by the Chinese remainder
 * theorem, and the linear algebra modulo each prime. Matrices are stored row by row. */
#ifndef BIGMUL_FIELD_CRT_H
#define BIGMUL_FIELD_CRT_H

#include "poly/word_ring.h"
#include "z/array.h"

/* About how many bits each prime adds to the modulus. */
enum { CRT_PRIME_BITS = 49 };

/* *p <- the next prime below `above` that suits the NTT, or the largest of all if `above` is 0. */
bigmul_status bigmul_next_crt_prime(uint64_t *p, uint64_t above);

/* to <- the residues of the array modulo p. */
void bigmul_reduce_array(uint64_t *to, z_array from, uint64_t p);

/* The values are correct modulo `modulus`. This corrects them to have the given residues modulo p
 * as well, with the least absolute value that does, and multiplies `modulus` by p. */
bigmul_status bigmul_crt_step(z_array values, bigmul_z_ptr modulus, const uint64_t *residues,
                              uint64_t p);

/* to <- matrix x, where x is a vector of `columns` words. */
void bigmul_apply_matrix(uint64_t *to, const uint64_t *matrix, size_t rows, size_t columns,
                         const uint64_t *x, const word_ring *ring);

/* Gauss-Jordan elimination on n rows of `width` >= n words. Call the first n columns A and the rest
 * B. Returns the determinant of A. Unless that is 0, B has been replaced by A^-1 B. */
uint64_t bigmul_eliminate(uint64_t *matrix, size_t n, size_t width, const word_ring *ring);

#endif
