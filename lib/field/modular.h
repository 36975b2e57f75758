/* The modular route to a product over a tower (Ahn and Monagan).
 *
 * Modulo a prime p, one element gamma = a1 + c2 a2 + ... + ct at generates the whole tower, for
 * almost any choice of the c. The tower is then Z_p[z]/(m), where m is gamma's minimal polynomial.
 * So a product modulo p has three steps: rewrite both factors in powers of gamma, multiply them as
 * polynomials in x and z, and convert back. Primes are taken until their product is more than twice
 * the bound on the result's coordinates, which the CRT then gives exactly. */
#ifndef BIGMUL_FIELD_MODULAR_H
#define BIGMUL_FIELD_MODULAR_H

#include "field/tower.h"

/* h <- f g. h starts empty, and neither factor is. The tower's levels must have their matrices, and
 * its minimal polynomials no repeated roots. */
bigmul_status bigmul_tower_mul_modular(z_array *h, z_array f, z_array g, const tower *t);

/* Frees the tables that such products have left in the tower. */
void bigmul_tower_free_tables(tower *t);

#endif
