/* The value of a product in a text. Most are monomials, and stay so without any polynomial
 * arithmetic, which keeps reading linear in the text's length. */
#ifndef BIGMUL_FIELD_TERM_H
#define BIGMUL_FIELD_TERM_H

#include "field/field.h"

/* scalar x^power times basis element `index`; or if `general`, scalar x^power times `rest`. */
typedef struct {
    rational scalar;
    size_t power, index;
    bool general;
    field_poly rest;
} term;

void bigmul_term_clear(term *t);

/* Declares a term that is 0. */
#define LOCAL_TERM(name, of) RELEASED_BY(bigmul_term_clear) term name = {.rest.field = (of)}

/* These give BIGMUL_TOO_LARGE for a result past the limits on text. */

/* t <- t y. y may be t, and its form may change. */
bigmul_status bigmul_term_mul(term *t, term *y);
bigmul_status bigmul_term_pow(term *t, size_t exponent);

/* BIGMUL_DIVISION_BY_ZERO for 0, BIGMUL_BAD_TEXT if it has x, or BIGMUL_NOT_INVERTIBLE. */
bigmul_status bigmul_term_invert(term *t);

/* sum <- sum + t, without trimming it. */
bigmul_status bigmul_term_add_to(field_poly *sum, const term *t);

#endif
