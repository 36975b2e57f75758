/* Dividing by an element of the field. Both functions may give BIGMUL_NOT_INVERTIBLE. */
#ifndef BIGMUL_FIELD_INVERT_H
#define BIGMUL_FIELD_INVERT_H

#include "field/field.h"

/* f <- 1/f, for an f of length 1. */
bigmul_status bigmul_field_poly_invert(field_poly *f);

/* Divides f, which is not 0, by its leading coefficient. */
bigmul_status bigmul_field_poly_make_monic(field_poly *f);

#endif
