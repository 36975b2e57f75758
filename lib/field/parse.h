/* Reading a polynomial from text, by recursive descent on this grammar:
 *
 *   sum     = product {("+" | "-") product}
 *   product = factor {("*" | "/") factor}
 *   factor  = {"+" | "-"} atom ["^" exponent]
 *   atom    = integer | name | "(" sum ")" | "Mod(" sum "," sum ")"
 *
 * An exponent is a signed integer, which may be in parentheses. */
#ifndef BIGMUL_FIELD_PARSE_H
#define BIGMUL_FIELD_PARSE_H

#include "field/types.h"

/* f <- the text, as a polynomial in `variable`. f starts as 0. To read a minimal polynomial, pass
 * an empty `variable`: it receives the first name in the text that is not yet a generator.
 * `granted` is added to the limit on coordinates. */
bigmul_status bigmul_field_parse(field_poly *f, const char *text, char variable[NAME_SIZE],
                                 size_t granted, bigmul_text_error *error);

#endif
