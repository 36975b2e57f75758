/* Many steps of Euclid's algorithm at once, in less than quadratic time. */
#ifndef BIGMUL_NATURAL_HALF_GCD_H
#define BIGMUL_NATURAL_HALF_GCD_H

#include "natural/euclid.h"

/* The half-gcd of the limbs from p on: does all the steps that keep those top parts above half
 * their size, applies them to the whole numbers, and multiplies m by them. */
bigmul_status bigmul_euclid_reduce_top(number_pair *numbers, size_t p, step_matrix *m);

/* All the steps that keep both numbers at least 2^(64 floor), floor > 0, as they are now. */
bigmul_status bigmul_euclid_reduce_to(number_pair *numbers, size_t floor, step_matrix *m);

#endif
