/* The words of a tiled product's numbers: limbs, or 17 decimal digits. With 17 digits, three primes
 * serve for factors of up to 3 10^10 digits; with 18, only for a hundredth of that.
 *
 * Arrays of words have the least significant first. */
#ifndef BIGMUL_TILED_RADIX_H
#define BIGMUL_TILED_RADIX_H

#include "bigmul/n.h"
#include "limbs/word_system.h"
#include "modular/primes.h"

typedef enum { RADIX_BINARY, RADIX_DECIMAL } word_radix;

#define TILED_DIGITS ((size_t)17)
#define TILED_BASE ((uint64_t)100000000000000000U)

/* Hexadecimal or decimal ones. */
static inline size_t digits_per_word(word_radix radix) {
    return radix == RADIX_BINARY ? 16 : TILED_DIGITS;
}

static inline uint64_t largest_word(word_radix radix) {
    return radix == RADIX_BINARY ? UINT64_MAX : TILED_BASE - 1;
}

/* Of a product: enough for any number of BIGMUL_MAX_LIMBS limbs. */
static inline size_t most_words(word_radix radix) {
    return BIGMUL_MAX_LIMBS + (radix == RADIX_DECIMAL ? BIGMUL_MAX_LIMBS / 7 : 0);
}

static inline word_system system_of(word_radix radix) {
    return (word_system){WORDS_OF_NUMBER, radix == RADIX_BINARY ? 0 : TILED_BASE};
}

/* From text to n whole words, which lie `step` apart from the most significant on. It stops before
 * a word that has any other character than digits, and returns the count of words. */
size_t bigmul_radix_parse(word_radix radix, uint64_t *words, ptrdiff_t step, const char *text,
                          size_t n);

/* Prints the digits whose places are below `high` and at least `low`, and returns their end. The
 * last digit of words[0] has place 0. */
char *bigmul_radix_print_places(word_radix radix, char *text, const uint64_t *words, size_t low,
                                size_t high);

/* How many of the n bytes, from the first on, are digits. */
size_t bigmul_radix_span(word_radix radix, const char *text, size_t n);

/* Modulo CHECK_PRIME: the value of words that lie as above, and the radix to the power n. */
uint64_t bigmul_radix_residue(word_radix radix, const uint64_t *words, ptrdiff_t step, size_t n);
uint64_t bigmul_radix_power(word_radix radix, size_t n);

#endif
