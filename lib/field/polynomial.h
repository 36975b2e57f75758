/* A polynomial's memory, and access to its coordinates. In the field's basis they are fractions,
 * and in the tower's they are integers over one common denominator. */
#ifndef BIGMUL_FIELD_POLYNOMIAL_H
#define BIGMUL_FIELD_POLYNOMIAL_H

#include "field/types.h"

/* Frees the coordinates, and leaves f as 0. */
void bigmul_field_poly_clear(field_poly *f);

/* Declares a polynomial that is 0, and is cleared at the end of the block. */
#define LOCAL_FIELD_POLY(name, of)                                                                 \
    RELEASED_BY(bigmul_field_poly_clear) field_poly name = {(of), NULL, 0, 0}

/* Pads f with zeros, if it is shorter than `length`. */
bigmul_status bigmul_field_poly_lengthen(field_poly *f, size_t length);

/* Drops the leading coefficients that are 0. */
void bigmul_field_poly_trim(field_poly *f);

static inline void field_poly_swap(field_poly *f, field_poly *g) {
    field_poly old = *f;
    *f = *g;
    *g = old;
}

/* array/denominator <- f. The array starts empty. It may borrow f's limbs, so f must outlive it. */
bigmul_status bigmul_field_poly_to_tower(z_array *array, bigmul_z_ptr denominator,
                                         const field_poly *f);

/* f <- array/denominator. f starts as 0, and takes the array's limbs. */
bigmul_status bigmul_field_poly_from_tower(field_poly *f, z_array array,
                                           bigmul_z_srcptr denominator);

#endif
