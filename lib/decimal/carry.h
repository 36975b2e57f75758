/* From an exact engine's mixed-radix digits to words in the base 10^17 or 10^18, which is a
 * constant wherever these functions are inlined.
 *
 * With mixed-radix digits y[j], a coefficient is the sum of y[j] p0 ... p(j-1). Those weights are
 * written in the decimal base beforehand, so each word of the product takes a few multiplications
 * and one division, and no division waits for another. */
#ifndef BIGMUL_DECIMAL_CARRY_H
#define BIGMUL_DECIMAL_CARRY_H

#include "modular/job.h"
#include "modular/recombine.h"

enum { WEIGHT_WORDS = 3 }; /* three primes multiply to less than 10^51 */

typedef struct {
    uint64_t of[MAX_PRIMES][WEIGHT_WORDS]; /* the least significant word first */
} decimal_weights;

/* What the coefficients that have been seen add to the words above theirs. */
typedef struct {
    uint128 next, after; /* to the sums for the next two words */
    uint64_t carry;
} decimal_overflow;

static inline decimal_weights weights_in(uint64_t base, const modular_form *form) {
    decimal_weights weights = {{{1}}};
    for (unsigned j = 1; j < form->primes; j++) {
        uint64_t carry = 0;
        for (size_t w = 0; w < WEIGHT_WORDS; w++)
            carry = divide_wide(&weights.of[j][w],
                                (uint128)weights.of[j - 1][w] * form->prime[j - 1].p + carry, base);
    }
    return weights;
}

/* Returns the word for a sum of at most seven products of a digit and a weight, with the carry from
 * the word below it. If the base has n bits, the sum is below 2^(n + 52). The quotient's estimate
 * drops n - 12 bits of the sum and the fraction of a 64-bit reciprocal, so it falls short by less
 * than 1 + 2^-10. A carry is below 2^53, so the remainder and the carry stay below twice the
 * base. */
ALWAYS_INLINE uint64_t carry_word(uint64_t base, uint64_t *carry, uint128 sum) {
    const unsigned n = bit_length(base);
    const uint64_t reciprocal = (uint64_t)(((uint128)1 << (n + 63)) / base);
    uint64_t quotient = (uint64_t)((uint128)(uint64_t)(sum >> (n - 12)) * reciprocal >> 75);
    uint64_t word = (uint64_t)sum - quotient * base + *carry;
    ASSERT_BOUND(sum >> (n + 52) == 0 && word < 2 * base);
    *carry = quotient + (word >= base);
    return min_size(word, word - base);
}

typedef enum { LOW_WORD_FIRST, HIGH_WORD_FIRST } word_order;

/* words[k] <- the word for coefficient k of y, for k < count. */
ALWAYS_INLINE void carry_words(uint64_t base, word_order order, unsigned primes, uint64_t *words,
                               decimal_overflow *shared, size_t count,
                               const uint64_t y[][RECOMBINED_COLUMNS],
                               const decimal_weights *weights) {
    decimal_overflow o = *shared;
    for (size_t left = count; left-- > 0;) {
        size_t k = order == HIGH_WORD_FIRST ? left : count - 1 - left;
        uint128 sum = o.next + y[0][k];
        o.next = primes > 3 ? o.after : 0;
        UNROLL
        for (unsigned j = 1; j < primes; j++) {
            sum += (uint128)y[j][k] * weights->of[j][0];
            o.next += j >= 2 ? (uint128)y[j][k] * weights->of[j][1] : 0;
            o.after = j >= 3 ? (uint128)y[j][k] * weights->of[j][2] : 0;
        }
        words[k] = carry_word(base, &o.carry, sum);
    }
    *shared = o;
}

/* The least significant first. */
ALWAYS_INLINE void overflow_words(uint64_t base, uint64_t words[WEIGHT_WORDS], decimal_overflow o) {
    words[0] = carry_word(base, &o.carry, o.next);
    words[1] = carry_word(base, &o.carry, o.after);
    words[2] = o.carry;
}

#endif
