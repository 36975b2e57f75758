/* Arithmetic in characteristic p. The coordinates are copied into polynomials of words, where the
 * work is done, and the result is copied back. */
#ifndef BIGMUL_FIELD_FINITE_H
#define BIGMUL_FIELD_FINITE_H

#include "field/field.h"

/* Makes field->gf from the minimal polynomial of the field's one generator. */
bigmul_status bigmul_finite_prepare(bigmul_field *field);

/* h <- f g. h starts as 0, and neither factor is 0. */
bigmul_status bigmul_finite_mul(field_poly *h, const field_poly *f, const field_poly *g);

/* inverse <- 1/f, or BIGMUL_NOT_INVERTIBLE. `inverse` starts as 0, and f has length 1. */
bigmul_status bigmul_finite_invert(field_poly *inverse, const field_poly *f);

#endif
