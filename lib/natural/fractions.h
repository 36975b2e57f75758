/* Conversion to words by products alone: Bernstein's scaled remainder tree.
 *
 * A block x of 2w words is held as a binary fraction y that is very near (x + 1/2) / base^2w.
 * Multiplying y by base^w moves the upper half of the words in front of the point. So the product's
 * fractional part is the fraction for the lower half, and y itself, cut short, is nearly that for
 * the upper half. That takes one product of which only the middle is wanted, where a division would
 * take two. */
#ifndef BIGMUL_NATURAL_FRACTIONS_H
#define BIGMUL_NATURAL_FRACTIONS_H

#include "natural/divide.h"
#include "natural/radix_powers.h"

/* A leaf's fraction has a slot of one limb more than its words. A larger block has the slots of its
 * leaves, and its fraction stands at their start. */
static inline size_t room_for_fractions(size_t n) {
    return (radix_leaf_words(n) + 1) << radix_levels(n);
}

/* The powers of the base, and then the fractions if the number is long enough for them. */
static inline size_t room_to_radix(size_t n) {
    return radix_padded_words(n) + (n >= tuned(RADIX_FRACTIONS_FROM) ? room_for_fractions(n) : 0);
}

/* The fraction for the n limbs of x. The divisor is the limbs of a power that is above x, and its
 * block is that power's fraction_limbs. */
bigmul_status bigmul_make_fraction(uint64_t *y, const uint64_t *x, size_t n, const divisor *power);

/* Writes n words, from the fractions for the two halves of their number, which are lost. */
bigmul_status bigmul_fractions_to_words(uint64_t *x, size_t n, uint64_t *fractions,
                                        const radix_power *powers, uint64_t base);

#endif
