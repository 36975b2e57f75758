/* Polynomials over the integers: as arrays of coefficients, and packed into one integer. */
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

/* Kronecker's substitution: a polynomial over the integers becomes one huge integer, with a slot of
 * bytes for each coefficient. If no coefficient of a product overflows its slot, the slots of the
 * integers' product are the polynomials' product. With slots of three decimal digits,
 * (2x + 3)(4x + 5) would be 2003 * 4005 = 8 022 015. */
typedef struct {
    bigmul_z_struct value, negatives; /* the negative coefficients are packed apart at first */
    size_t slots, bytes;              /* in each slot */
} packed_polynomial;

static inline void clear_packed(packed_polynomial *p) {
    bigmul_z_clears(&p->value, &p->negatives, NULL);
}

#define LOCAL_PACKED(name) RELEASED_BY(clear_packed) packed_polynomial name = {.slots = 0}

/* Makes that many empty slots, for a product whose coefficients have up to that many bits. */
bigmul_status bigmul_packed_start(packed_polynomial *p, size_t slots, size_t bits);
void bigmul_packed_put(packed_polynomial *p, size_t slot, bigmul_z_srcptr c);

/* f <- f g, where g may be f. g is lost, and f's slots can then be read. */
bigmul_status bigmul_packed_mul(packed_polynomial *f, packed_polynomial *g);
bigmul_status bigmul_packed_get(bigmul_z_ptr c, const packed_polynomial *p, size_t slot);

#endif
