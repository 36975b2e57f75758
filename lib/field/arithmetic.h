/* Products and inverses of polynomials over a field. In characteristic p the coordinates are copied
 * into polynomials of words, where the work is done, and the result is copied back. Over Q they are
 * converted to the tower's basis, and a product takes the direct or the modular route. The product,
 * bigmul_field_poly_mul, is public. */
#ifndef BIGMUL_FIELD_ARITHMETIC_H
#define BIGMUL_FIELD_ARITHMETIC_H

#include "field/types.h"

/* Makes field->gf from the minimal polynomial of the field's one generator. */
bigmul_status bigmul_finite_prepare(bigmul_field *field);

/* f <- 1/f, for an f of length 1. This and the next may give BIGMUL_NOT_INVERTIBLE. */
bigmul_status bigmul_field_poly_invert(field_poly *f);

/* Divides f, which is not 0, by its leading coefficient. */
bigmul_status bigmul_field_poly_make_monic(field_poly *f);

#endif
