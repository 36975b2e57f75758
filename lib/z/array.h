/* Arrays of integers. */
#ifndef BIGMUL_Z_ARRAY_H
#define BIGMUL_Z_ARRAY_H

#include "z/integer.h"

typedef struct {
    bigmul_z_struct *at;
    size_t count;
} z_array;

/* Fills an empty array with `count` zeros. */
bigmul_status bigmul_z_array_make(z_array *array, size_t count);
void bigmul_z_array_clear(z_array *array);

/* Declares an empty array that is cleared at the end of the block. */
#define LOCAL_ARRAY(name) RELEASED_BY(bigmul_z_array_clear) z_array name = {NULL, 0}

/* The largest absolute value. It borrows that entry's limbs. */
bigmul_z_struct bigmul_z_array_largest(z_array array);

static inline size_t z_array_bits(z_array array) {
    bigmul_z_struct largest = bigmul_z_array_largest(array);
    return z_bit_length(&largest);
}

#endif
