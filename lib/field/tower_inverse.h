/* Inverses in a tower.
 *
 * If M is the matrix that multiplies by y, then 1/y is the solution of M x = 1. By Cramer's rule,
 * det(M) and det(M) x are integers, and Hadamard's inequality bounds them. So they are computed
 * modulo enough primes and combined by the CRT. A prime that divides det(M) is skipped. If the
 * product of the skipped primes passes the bound, det(M) is 0 and y has no inverse. */
#ifndef BIGMUL_FIELD_TOWER_INVERSE_H
#define BIGMUL_FIELD_TOWER_INVERSE_H

#include "field/tower.h"

/* Both give BIGMUL_NOT_INVERTIBLE if the element y has no inverse, and BIGMUL_TOO_LARGE if the
 * answer would take more memory or work than thresholds.h allows. */

/* x/denominator <- 1/y. x starts empty. */
bigmul_status bigmul_tower_invert(z_array *x, bigmul_z_ptr denominator, z_array y, const tower *t);
bigmul_status bigmul_tower_check_invertible(const bigmul_z_struct *y, const tower *t);

#endif
