/* The direct route to a product over a tower. Each factor is packed into one huge integer, with a
 * slot of bytes for every monomial in x and the generators (Kronecker's substitution). The slots of
 * the integers' product are the unreduced coordinates of the result, which are then reduced. */
#ifndef BIGMUL_FIELD_DIRECT_H
#define BIGMUL_FIELD_DIRECT_H

#include "field/tower.h"

/* h <- f g. h starts empty, and neither factor is. */
bigmul_status bigmul_tower_mul_direct(z_array *h, z_array f, z_array g, const tower *t);

#endif
