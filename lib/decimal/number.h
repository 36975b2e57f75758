/* Numbers that stay in decimal.
 *
 * A number is an array of words, each of WORD_DIGITS digits, with the most significant word first.
 * Its digits may start and end anywhere in that array, and all the digits round them are 0. So
 * digits can be packed as they are read, before their count is known. A convolution does not care
 * which end of a number is which, so the product of two such arrays holds the product of the
 * numbers, followed by the trailing zeros of both.
 *
 * The files of this directory have an order, and each calls only those before it:
 *
 *   number      memory, length and remainder
 *   characters  whole words to and from their characters
 *   text        digits in and out
 *   by_primes   a product of arrays by an exact engine
 *   mul_words   the choice of method for arrays
 *   mul         the product of numbers and of strings
 *   forecast    the memory that it takes */
#ifndef BIGMUL_DECIMAL_NUMBER_H
#define BIGMUL_DECIMAL_NUMBER_H

#include "bigmul/decimal.h"
#include "limbs/decimal_word.h"
#include "runtime/divide.h"

struct bigmul_decimal {
    uint64_t *words;
    size_t capacity;   /* in words */
    size_t first, end; /* the positions of the first nonzero digit, and after the last digit */
};

/* A word could hold 19 digits, but three primes would then reach only a hundredth as far. */
#define WORD_DIGITS ((size_t)18)
#define DECIMAL_BASE ((uint64_t)1000000000000000000U)

/* Returns n / DECIMAL_BASE, which must fit a word, and sets *remainder. */
ALWAYS_INLINE uint64_t divide_by_base(uint64_t *remainder, uint128 n) {
    const uint64_t shifted = DECIMAL_BASE << 4; /* its top bit is set */
    uint64_t quotient = divide_by_word(remainder, n << 4, shifted, word_reciprocal(shifted));
    *remainder >>= 4;
    return quotient;
}

#endif
