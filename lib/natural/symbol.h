/* The Jacobi symbol of two numbers, followed through the steps of Euclid's algorithm. As Möller
 * shows in "Efficient computation of the Jacobi symbol", that takes only the low two bits of the
 * numbers and of each quotient. So the half-gcd, which never sees the low ends, can do it too. */
#ifndef BIGMUL_NATURAL_SYMBOL_H
#define BIGMUL_NATURAL_SYMBOL_H

#include "natural/words.h"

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

#endif
