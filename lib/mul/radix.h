/* A radix is one kind of operand: it says how words become coefficients, and how coefficients
 * become words again. Engines and the planner know nothing else of what they multiply. */
#ifndef BIGMUL_MUL_RADIX_H
#define BIGMUL_MUL_RADIX_H

#include "limbs/word_system.h"
#include "modular/convolution.h"

static inline bool same_span(span a, span b) {
    return a.at == b.at && a.length == b.length;
}

/* Where `count` words of a product go, from number `first` on. For a number, `first` is 0. */
typedef struct {
    uint64_t *to;
    size_t first, count;
} window;

typedef struct radix {
    /* An exact engine cuts limbs into fields of any width. Any other word is one coefficient. */
    word_system words;
    enum { NO_FFT_DIGITS, FFT_OF_BITS, FFT_OF_NINES } fft_digits;

    /* A modulus that an exact engine may work in itself, or NULL; and its levels of roots. */
    const modular_prime *own;
    unsigned own_levels;

    /* The last step of an exact engine's convolution: from its residues to the words. */
    bigmul_status (*carry)(const struct radix *self, window out, const convolution *conv);
} radix;

/* A word could hold 19 digits, but three primes would then reach only a hundredth as far. */
#define DECIMAL_BASE ((uint64_t)1000000000000000000U)

/* The carry of numbers in any base that is a multiple of 10^9, or in limbs. */
bigmul_status bigmul_carry_number(const radix *self, window out, const convolution *conv);

/* Limbs, and descending decimal words. poly/residue_radix.h has the third. */
extern const radix bigmul_binary_radix, bigmul_decimal_radix;

#endif
