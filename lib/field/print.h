/* Printing as PARI/GP does. A polynomial in x has coefficients that are polynomials in the last
 * generator, whose coefficients are polynomials in the generator before, and so on down to numbers.
 * Each is printed from its highest power down, with parentheses round a coefficient that is a
 * sum. */
#ifndef BIGMUL_FIELD_PRINT_H
#define BIGMUL_FIELD_PRINT_H

#include "field/types.h"

/* Prints f with that name in place of x. Returns a text for bigmul_free, or NULL on failure. */
char *bigmul_field_print(const field_poly *f, const char *variable);

#endif
