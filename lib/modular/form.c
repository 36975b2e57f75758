#include "modular/form.h"

/* A lower bound on the product of the primes, divided by term 2^shift. Each prime is 1 more than
 * its cofactor times 2^ROOT_LEVELS. */
static size_t max_terms(const modular_form *form, uint64_t term, unsigned shift) {
    uint64_t cofactors = 1; /* at most 2^60 */
    for (unsigned j = 0; j < form->primes; j++)
        cofactors *= form->prime[j].p >> ROOT_LEVELS;
    unsigned exponent = ROOT_LEVELS * form->primes;
    uint128 product = cofactors;
    /* If it cannot be shifted all the way, the result is SIZE_MAX anyway. */
    if (exponent >= shift)
        product <<= min_size(exponent - shift, 128 - bit_length(cofactors));
    else
        product >>= min_size(shift - exponent, 64);
    uint128 terms = term == 1 ? product : product / term;
    return terms > SIZE_MAX ? SIZE_MAX : (size_t)terms;
}

size_t bigmul_max_terms_of_bits(const modular_form *form, unsigned bits) {
    return max_terms(form, 1, 2 * bits);
}

size_t bigmul_max_terms_of_words(const modular_form *form, uint64_t largest) {
    unsigned shift = bit_length(largest) > 30 ? 2 * bit_length(largest) - 60 : 0;
    return max_terms(form, (uint64_t)((uint128)largest * largest >> shift) + 1, shift);
}

modular_form bigmul_form_for_limbs(bigmul_isa isa, unsigned primes, size_t shorter) {
    modular_form form = {.isa = isa, .prime = bigmul_usual_primes(isa), .primes = primes};
    for (unsigned bits = (unsigned)min_size(MAX_COEFFICIENT_BITS, 24 * primes);
         bits >= 64 && !form.bits; bits -= 2)
        if (64 * shorter <= (uint128)bits * bigmul_max_terms_of_bits(&form, bits))
            form.bits = bits;
    return form;
}

modular_form bigmul_form_for_words(bigmul_isa isa, size_t terms, uint64_t largest,
                                   const modular_prime *own) {
    modular_form form = {isa, own ? own : bigmul_usual_primes(isa), 1, 64, largest >> 50 == 0};
    while (!own && form.primes < MAX_PRIMES && terms > bigmul_max_terms_of_words(&form, largest))
        form.primes++;
    assert(own ? largest < own->p : terms <= bigmul_max_terms_of_words(&form, largest));
    return form;
}
