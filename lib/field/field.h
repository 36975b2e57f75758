/* Polynomials over finite fields and number fields. docs/fields.md introduces the terms.
 *
 * The files of this directory have an order. Each has its own header, and calls only files that
 * come before it:
 *
 *   Tools that know nothing of towers
 *     z_array        arrays of integers
 *     crt            primes, and the Chinese remainder theorem
 *     matrix         matrices modulo a prime
 *     bivariate      products in x and z modulo a word
 *     gf             products over Z_p[z]/(m)
 *
 *   Number fields with integer coordinates
 *     tower          the basis, and reduction by the minimal polynomials
 *     direct         a product as one product of integers
 *     modular        a product modulo many primes
 *     tower_inverse  the inverse of an element
 *
 *   Fields as users see them, with the structs in types.h
 *     rational       one coordinate
 *     polynomial     a polynomial's memory and coordinates
 *     basis          from fractions to the tower's integers, and back
 *     finite         products and inverses in characteristic p
 *     mul            the product, and the choice of its method
 *     invert         division by an element
 *
 *   Text
 *     estimate       the limits on a text, and the sizes of its results
 *     term           arithmetic on the products in a text
 *     modulus        checking the modulus in Mod(value, modulus)
 *     parse          reading
 *     print          printing
 *
 *   field            building a field from the texts of its minimal polynomials
 *
 * The thresholds stand in thresholds.h. To follow a product, start at mul.c. */
#ifndef BIGMUL_FIELD_FIELD_H
#define BIGMUL_FIELD_FIELD_H

#include "field/types.h"

#endif
