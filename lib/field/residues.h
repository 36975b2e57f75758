/* The tools of the modular methods: primes, matrices modulo one, and the CRT over many. */
#ifndef BIGMUL_FIELD_RESIDUES_H
#define BIGMUL_FIELD_RESIDUES_H

#include "field/tower.h"
#include "poly/word_ring.h"

/* About what each prime adds to a product of them. */
enum { PRIME_BITS = 49 };

/* The next Fourier prime down from `above`, or the first for 0. The NTT works modulo each. */
bigmul_status bigmul_next_prime(uint64_t *p, uint64_t above);

void bigmul_reduce_array(uint64_t *to, z_array from, uint64_t p);

/* to <- matrix x, for a matrix of that many rows and columns. */
void bigmul_apply_matrix(uint64_t *to, const uint64_t *matrix, size_t rows, size_t columns,
                         const uint64_t *x, const word_ring *ring);

/* Gauss-Jordan elimination on n rows of `width` >= n. Returns the determinant of the first n
 * columns; unless that is 0, the other columns have been multiplied by their inverse. */
uint64_t bigmul_eliminate(uint64_t *matrix, size_t n, size_t width, const word_ring *ring);

/* Values that are right modulo `modulus` become right modulo p too, and least in absolute value. */
bigmul_status bigmul_crt_step(z_array values, bigmul_z_ptr modulus, const uint64_t *residues,
                              uint64_t p);

#endif
