/* Products of arrays of decimal words, the most significant first, for an, bn >= 1. */
#ifndef BIGMUL_DECIMAL_MUL_WORDS_H
#define BIGMUL_DECIMAL_MUL_WORDS_H

#include "bigmul/runtime.h"
#include "runtime/base.h"

bigmul_algorithm bigmul_decimal_choose(size_t an, size_t bn);

/* The words to allocate for a product. A long one works in more than its own, and saves more
 * scratch. */
size_t bigmul_decimal_room(size_t an, size_t bn, bool square);

/* r <- a b on an + bn words. r has `room` words, and all of them may be overwritten. */
bigmul_status bigmul_decimal_mul_words(uint64_t *r, size_t room, const uint64_t *a, size_t an,
                                       const uint64_t *b, size_t bn);

/* An algorithm that knows only binary limbs gets each word in a slot of several limbs. This is the
 * room for the slots of the product and of its operands. */
enum { SLOT_LIMBS = 3 };

static inline size_t kronecker_limbs(size_t an, size_t bn, bool square) {
    return SLOT_LIMBS * (an + bn + (square ? an : an + bn));
}

#endif
