/* The form in which operands enter an exact engine: how wide their coefficients are, and modulo
 * which primes the product is found.
 *
 * This is where both engines get their bound. A coefficient of the product is a sum of as many
 * terms as the shorter operand has coefficients. The Chinese remainder theorem (CRT) recovers that
 * sum exactly if it is below the product of the primes, and no form is made for which it might not
 * be. */
#ifndef BIGMUL_MODULAR_FORM_H
#define BIGMUL_MODULAR_FORM_H

#include "modular/primes.h"
#include "runtime/cpu.h"

enum { MAX_COEFFICIENT_BITS = 94 };

typedef struct {
    bigmul_isa isa;
    const modular_prime *prime; /* the usual primes, or the caller's own modulus */
    unsigned primes;
    unsigned bits; /* of one input coefficient: even, from 64 to MAX_COEFFICIENT_BITS */
    bool narrow;   /* the coefficients are words that need no reduction */
} modular_form;

/* The most terms whose sum the CRT is sure to recover, for coefficients below 2^bits and for
 * coefficients up to `largest`. */
size_t bigmul_max_terms_of_bits(const modular_form *form, unsigned bits);
size_t bigmul_max_terms_of_words(const modular_form *form, uint64_t largest);

/* For integers, the shorter of which has that many limbs: the widest coefficients that three or
 * four primes allow. `bits` is 0 if not even 64 are safe. */
modular_form bigmul_form_for_limbs(bigmul_isa isa, unsigned primes, size_t shorter);

/* For sums of that many products of words, none above `largest`: the fewest primes. With a modulus
 * of the caller's own, which may be NULL, the result is wanted only modulo that. */
modular_form bigmul_form_for_words(bigmul_isa isa, size_t terms, uint64_t largest,
                                   const modular_prime *own);

/* The coefficients in an operand of n words. */
static inline size_t count_coefficients(size_t n, unsigned bits) {
    return ceil_div(64 * n, bits);
}

#endif
