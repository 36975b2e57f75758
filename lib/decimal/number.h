/* A decimal number is a run of digit positions in an array of words, 19 digits to a word and the
 * most significant first. All other digits of those words are 0. So digits are packed as they are
 * read, before their count is known; and as a convolution does not care which end of a number is
 * which, the product of two such arrays holds the product, with the zeros of both after it. */
#ifndef BIGMUL_DECIMAL_NUMBER_H
#define BIGMUL_DECIMAL_NUMBER_H

#include "bigmul/decimal.h"
#include "limbs/decimal_word.h"
#include "ntt/convolve.h"
#include "runtime/divide.h"

struct bigmul_decimal {
    uint64_t *words;
    size_t capacity;   /* in words */
    size_t first, end; /* the positions of the first nonzero digit, and after the last digit */
};

/* Returns n / 10^19, which must fit a word, and sets *remainder. */
ALWAYS_INLINE uint64_t divide_by_base(uint64_t *remainder, uint128 n) {
    return divide_by_word(remainder, n, DECIMAL_BASE, word_reciprocal(DECIMAL_BASE));
}

/* For operands of an and bn words. */
bigmul_algorithm bigmul_decimal_choose(size_t an, size_t bn);

/* r <- a b on an + bn words in base 10^19, the most significant first; an, bn >= 1. */
bigmul_status bigmul_decimal_mul_words(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                                       size_t bn);
bigmul_status bigmul_decimal_mul_ntt(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                                     size_t bn);

/* Fills in the plan for an >= bn words, and returns the job, which still lacks its addresses. */
ntt_job bigmul_decimal_ntt_job(ntt_plan *plan, size_t an, size_t bn, bool square);

/* An algorithm that knows only binary limbs gets each word in a slot of several limbs. This is the
 * room for the slots of the product and of its operands. */
enum { SLOT_LIMBS = 3 };

static inline size_t kronecker_limbs(size_t an, size_t bn, bool square) {
    return SLOT_LIMBS * (an + bn + (square ? an : an + bn));
}

#endif
