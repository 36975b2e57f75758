/* Both conversions divide and conquer, a level at a time. Blocks of 2w words are joined from, or
 * split into, halves of w words by the power base^w, where w = leaf 2^level. All blocks of a level
 * share that power's transform. Its low zero limbs, nearly a third for base 10, take no part. B is
 * 2^64. */
#ifndef BIGMUL_NATURAL_RADIX_POWERS_H
#define BIGMUL_NATURAL_RADIX_POWERS_H

#include "mul/prepared.h"
#include "natural/radix.h"

/* base^words = limbs B^zeros */
typedef struct {
    const uint64_t *limbs;
    size_t size, zeros, words;
} radix_power;

enum { MAX_RADIX_LEVELS = 40 };

/* One for each level of a number of n words. `room` has radix_padded_words(n) limbs. */
bigmul_status bigmul_make_radix_powers(radix_power *powers, uint64_t *room, size_t n,
                                       uint64_t base);

/* The limbs of the fraction that stands for p.words words: one more than the power has. */
static inline size_t fraction_limbs(radix_power p) {
    return p.zeros + p.size + 1;
}

#endif
