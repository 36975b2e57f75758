/* Between limbs and words in a base that is no power of two, 2^32 < base < 2^64. Both are least
 * significant first, and convert in place: n words always fit n limbs. */
#ifndef BIGMUL_NATURAL_RADIX_H
#define BIGMUL_NATURAL_RADIX_H

#include "natural/thresholds.h"
#include "runtime/base.h"

/* A number of n words is halved this many times, which leaves blocks of that many words. */
static inline unsigned radix_levels(size_t n) {
    return ceil_log2(ceil_div(n, RADIX_LEAF));
}

static inline size_t radix_leaf_words(size_t n) {
    return ((n - 1) >> radix_levels(n)) + 1;
}

static inline size_t radix_padded_words(size_t n) {
    return radix_leaf_words(n) << radix_levels(n);
}

bigmul_status bigmul_n_from_radix(uint64_t *x, size_t n, uint64_t base);

/* For x < base^n. */
bigmul_status bigmul_n_to_radix(uint64_t *x, size_t n, uint64_t base);

/* A long conversion of n words works in an arena (runtime/scratch.h), which holds its arrays and
 * the largest of its levels. These give its bytes, or 0 without one, and those of all the scratch.
 */
size_t bigmul_radix_arena_bytes(size_t n, uint64_t base, bool to_words);
size_t bigmul_radix_scratch(size_t n, uint64_t base, bool to_words);

#endif
