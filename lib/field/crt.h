/* Computing integers from their residues modulo one prime after another, by the Chinese remainder
 * theorem. */
#ifndef BIGMUL_FIELD_CRT_H
#define BIGMUL_FIELD_CRT_H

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

#endif
