/* One coordinate: a fraction, or in characteristic p a residue from 0 to p - 1. */
#ifndef BIGMUL_FIELD_RATIONAL_H
#define BIGMUL_FIELD_RATIONAL_H

#include "z/integer.h"

/* A fraction is in lowest terms, with a positive denominator. A denominator of 1 is stored as 0, so
 * integers need no memory for it, and a struct of zero bytes is the number 0. */
typedef struct {
    bigmul_z_struct numerator, denominator;
} rational;

/* The true denominator. It borrows q's limbs. */
static inline bigmul_z_struct denominator_of(const rational *q) {
    static const uint64_t one = 1;
    return q->denominator.size ? z_view(q->denominator.limbs, z_size(&q->denominator), false)
                               : z_view(&one, 1, false);
}

static inline size_t rational_bits(const rational *q) {
    return z_bit_length(&q->numerator) + z_bit_length(&q->denominator);
}

/* Whether the element with these coordinates is 1 or -1. */
static inline bool is_plus_or_minus_one(const rational *q, size_t count) {
    while (count > 1 && !q[count - 1].numerator.size)
        count--;
    return count == 1 && z_bit_length(&q->numerator) == 1 && !q->denominator.size;
}

static inline void rational_swap(rational *q, rational *r) {
    rational old = *q;
    *q = *r;
    *r = old;
}

void bigmul_rational_clear(rational *q);

/* Declares a rational that is 0, and is cleared at the end of the block. */
#define LOCAL_RATIONAL(name)                                                                       \
    RELEASED_BY(bigmul_rational_clear) rational name = {{NULL, 0, 0}, {NULL, 0, 0}}

/* In these three, p is the characteristic, or 0 for Q. After a failure q is valid, but its value is
 * unspecified. */

/* q <- n/d. n and d may be parts of q. */
bigmul_status bigmul_rational_set(rational *q, bigmul_z_srcptr n, bigmul_z_srcptr d, uint64_t p);

/* q <- q x */
bigmul_status bigmul_rational_scale(rational *q, const rational *x, uint64_t p);

/* q <- q + x y */
bigmul_status bigmul_rational_addmul(rational *q, const rational *x, const rational *y, uint64_t p);

#endif
