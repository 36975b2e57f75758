/* Converting a polynomial between the field's basis, where its coordinates are fractions, and the
 * tower's, where they are integers over one common denominator. */
#ifndef BIGMUL_FIELD_BASIS_H
#define BIGMUL_FIELD_BASIS_H

#include "field/field.h"

/* array/denominator <- f. The array starts empty. It may borrow f's limbs, so f must outlive it. */
bigmul_status bigmul_field_poly_to_tower(z_array *array, bigmul_z_ptr denominator,
                                         const field_poly *f);

/* f <- array/denominator. f starts as 0, and takes the array's limbs. */
bigmul_status bigmul_field_poly_from_tower(field_poly *f, z_array array,
                                           bigmul_z_srcptr denominator);

#endif
