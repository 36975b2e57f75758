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

#include "natural/words.h"

/* The Jacobi symbol of two numbers, followed through the steps of Euclid's algorithm. As Möller
 * shows in "Efficient computation of the Jacobi symbol", that takes only the low two bits of the
 * numbers and of each quotient. So the half-gcd, which never sees the low ends, can do it too. */

/* The symbol of the first numbers is that of the present ones, negated if `flipped`. */
typedef struct {
    unsigned low[2];      /* the numbers modulo 4 */
    unsigned denominator; /* which of them it is; that one is odd */
    unsigned flipped;
} jacobi_symbol;

/* Number i, call it x, loses q times the other, y, and does not become negative.
 *
 * An odd y is made the denominator, by reciprocity if need be, and x then matters only modulo y. If
 * y is even, x is the denominator. (y/x) has period y in x if 4 divides y, and otherwise it changes
 * its sign q(x - 1)/2 + q(q - 1)/2 times. */
ALWAYS_INLINE void follow_step(jacobi_symbol *s, unsigned i, uint64_t quotient) {
    unsigned x = s->low[i], y = s->low[!i], q = (unsigned)quotient, is_odd = y & 1;
    unsigned flips = is_odd ? (s->denominator == i) & x >> 1 : (q & x >> 1) ^ q >> 1;
    s->flipped ^= flips & y >> 1 & 1;
    s->denominator = i ^ is_odd;
    s->low[i] = (x - q * y) & 3;
}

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
