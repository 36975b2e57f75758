/* The words of a tiled product's numbers: limbs, or 17 decimal digits. With 17 digits, three primes
 * serve for factors of up to 3 10^10 digits; with 18, only for a hundredth of that.
 *
 * Arrays of words have the least significant first. */
#ifndef BIGMUL_TILED_RADIX_H
#define BIGMUL_TILED_RADIX_H

#include "bigmul/n.h"
#include "mul/radix.h"

#define TILED_DIGITS ((size_t)17)
#define TILED_BASE ((uint64_t)100000000000000000U)

const radix *bigmul_tiled_radix(bool decimal);

static inline bool is_decimal(const radix *r) {
    return r->words.base != 0;
}

/* Hexadecimal or decimal ones. */
static inline size_t digits_per_word(const radix *r) {
    return is_decimal(r) ? TILED_DIGITS : 16;
}

/* Of a product: enough for any number of BIGMUL_MAX_LIMBS limbs. */
static inline size_t most_words(const radix *r) {
    return BIGMUL_MAX_LIMBS + (is_decimal(r) ? BIGMUL_MAX_LIMBS / 7 : 0);
}

/* From text to n whole words, which lie `step` apart, 1 or -1, from the most significant on. It
 * stops before a word that has any other character than digits, and returns the count of words. */
size_t bigmul_radix_parse(const radix *r, uint64_t *words, ptrdiff_t step, const char *text,
                          size_t n);

/* Prints the digits whose places are below `high` and at least `low`, and returns their end. The
 * last digit of words[0] has place 0. */
char *bigmul_radix_print_places(const radix *r, char *text, const uint64_t *words, size_t low,
                                size_t high);

/* How many of the n bytes, from the first on, are digits. */
size_t bigmul_radix_span(const radix *r, const char *text, size_t n);

#endif
