/* The product of two polynomials over a field, and the choice of its method. In characteristic p it
 * goes to finite.c. Over Q the factors are converted to the tower's basis, and take the direct or
 * the modular route. The one function, bigmul_field_poly_mul, is public. */
#ifndef BIGMUL_FIELD_MUL_H
#define BIGMUL_FIELD_MUL_H

#include "field/field.h"

#endif
