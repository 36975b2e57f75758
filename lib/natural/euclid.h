/* Steps of Euclid's algorithm, in the form of Möller's "On Schönhage's algorithm and subquadratic
 * integer gcd computation".
 *
 * A step subtracts a multiple of one number from the other. A sequence of steps is recorded as a
 * 2x2 matrix M, with determinant 1 and no negative entry, such that the column (a; b) before the
 * steps is M times the column after them.
 *
 * The fast gcd finds steps from the top bits of the two numbers alone, and then applies them to the
 * whole numbers. That is valid as long as both stay positive, which this lemma ensures:
 *
 *   Suppose that steps reduce a, b < 2^n to numbers that are both at least 2^s, with s > n/2. Then
 *   M's entries are below 2^(n - s) <= 2^(s - 1). So if any p low bits are appended to a and b, the
 *   same steps leave both above 2^(p + s - 1). */
#ifndef BIGMUL_NATURAL_EUCLID_H
#define BIGMUL_NATURAL_EUCLID_H

#include "natural/symbol.h"

/* Two numbers, padded with zeros to the size of the larger. */
typedef struct {
    uint64_t *x[2];
    size_t size;
} number_pair;

/* The rows of M that are wanted: none, one or both. Their limbs above `size` are 0, and they have
 * room for 3 more than they will need. */
typedef struct {
    number_pair row[2];
    size_t rows;
    jacobi_symbol *symbol; /* that follows the steps too, or NULL */
} step_matrix;

/* Does one step or many, keeping both numbers at least 2^(64 floor), or 0 if the floor is 0, and
 * multiplies m by them. *moved is false if no step is possible. */
bigmul_status bigmul_euclid_step(number_pair *numbers, size_t floor, step_matrix *m, bool *moved);

static inline void trim_pair(number_pair *pair) {
    while (pair->size && !(pair->x[0][pair->size - 1] | pair->x[1][pair->size - 1]))
        pair->size--;
}

#endif
