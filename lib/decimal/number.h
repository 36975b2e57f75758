/* Numbers that stay in decimal.
 *
 * A number is an array of words, each of WORD_DIGITS digits, with the most significant word first.
 * Its digits may start and end anywhere in that array, and all the digits round them are 0. So
 * digits can be packed as they are read, before their count is known. A convolution does not care
 * which end of a number is which, so the product of two such arrays holds the product of the
 * numbers, followed by the trailing zeros of both. */
#ifndef BIGMUL_DECIMAL_NUMBER_H
#define BIGMUL_DECIMAL_NUMBER_H

#include "bigmul/decimal.h"
#include "limbs/decimal_word.h"
#include "mul/engine.h"

struct bigmul_decimal {
    uint64_t *words;
    size_t capacity;   /* in words */
    size_t first, end; /* the positions of the first nonzero digit, and after the last digit */
};

#define WORD_DIGITS ((size_t)18) /* those of DECIMAL_BASE */

/* A count of words of all nines whose squares sum to at least as much as those of these words. */
size_t bigmul_decimal_weight(const uint64_t *words, size_t n);

/* The product of an >= bn >= 1 words without an engine. */
bigmul_status bigmul_decimal_mul_short(mul_method method, uint64_t *r, span a, span b);
size_t bigmul_decimal_short_scratch(mul_method method, size_t an, size_t bn);

#endif
