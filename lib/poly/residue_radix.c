#include "poly/residue_radix.h"

#include "limbs/basic.h"
#include "modular/recombine.h"
#include "poly/small_modulus.h"

#include <stdatomic.h>

ISA_TABLE(small_modulus_kernels, bigmul_small_modulus);

typedef struct {
    const convolution *conv;
    window window;
    const word_ring *ring;
    uint64_t
        weights[2 * MAX_PRIMES]; /* of the mixed-radix digits modulo m; then those times 2^25 */
} reduction;

ALWAYS_INLINE void reduce_digits(unsigned primes, uint64_t *to, size_t first, size_t end,
                                 const uint64_t digits[][RECOMBINED_COLUMNS], const reduction *r) {
    const word_ring ring = *r->ring;
    uint64_t weights[MAX_PRIMES];
    UNROLL
    for (unsigned j = 0; j < primes; j++)
        weights[j] = r->weights[j] << ring.divisor.shift;
    for (size_t i = first; i < end; i++) {
        column_sum sum = product_of(digits[0][i], weights[0]);
        UNROLL
        for (unsigned j = 1; j < primes; j++)
            add_term(&sum, &digits[j][i], &weights[j]);
        *to++ = remainder_of_shifted((uint128)sum.middle << 64 | sum.low, &ring.divisor);
    }
}

static void reduce_part(void *context, size_t row, size_t column, size_t count,
                        const uint64_t digits[][RECOMBINED_COLUMNS]) {
    const reduction *r = context;
    const modular_form *form = &r->conv->form;
    size_t start = row * r->conv->columns + column,
           skipped = max_size(r->window.first, start) - start;
    if (skipped >= count)
        return;
    uint64_t *to = r->window.to + (start + skipped - r->window.first);
    if (form->prime->p == r->ring->m && form->primes == 1) {
        n_copy(to, digits[0] + skipped, count - skipped);
        return;
    }
    if (r->ring->m <= SMALL_MODULUS) {
        bigmul_small_modulus[form->isa]->reduce_digits((window){to, skipped, count - skipped},
                                                       digits, r->weights, form->primes, r->ring);
        return;
    }
    UNROLL
    for (unsigned primes = 1; primes <= MAX_PRIMES; primes++)
        if (primes == form->primes)
            reduce_digits(primes, to, skipped, count, digits, r);
}

static void reduce(const radix *self, window out, convolution *conv) {
    const word_ring *ring = ((const residue_radix *)self)->ring;
    reduction r = {conv, out, ring, {0}};
    uint64_t weight = 1;
    for (unsigned j = 0; j < conv->form.primes; j++) {
        r.weights[j] = weight;
        r.weights[MAX_PRIMES + j] = ring_mul(power_of_two(DIGIT_PART_BITS), weight, ring);
        weight = ring_mul(conv->form.prime[j].p, weight, ring);
    }
    bigmul_convolution_recombine(conv, out.first, reduce_part, &r);
}

/* Finding the roots costs as much as a product of a thousand terms, so the last few moduli are
 * remembered. Nobody waits for that memory: a thread that finds it in use does without. That also
 * keeps it safe after fork. Returns the levels for which there are roots. */
static unsigned set_up_own_modulus(modular_prime *prime, uint64_t m) {
    enum { REMEMBERED = 4 };
    static struct {
        atomic_bool in_use;
        unsigned levels;
        modular_prime prime;
    } remembered[REMEMBERED];
    unsigned wanted = may_have_roots(m) ? ROOT_LEVELS : 0;
    size_t place = (size_t)((uint128)(m * 0x9e3779b97f4a7c15U) * REMEMBERED >> 64);
    if (atomic_exchange(&remembered[place].in_use, true))
        return bigmul_set_up_prime(prime, m, wanted);
    if (remembered[place].prime.p != m)
        remembered[place].levels = bigmul_set_up_prime(&remembered[place].prime, m, wanted);
    *prime = remembered[place].prime;
    unsigned levels = remembered[place].levels;
    remembered[place].in_use = false;
    return levels;
}

const radix *bigmul_residue_radix(residue_radix *r, const word_ring *ring, mul_method method) {
    uint64_t m = ring->m;
    bool is_own = method == METHOD_RING ? m % 2 && m <= MODULUS_LIMIT : may_have_roots(m);
    r->ring = ring;
    r->base = (radix){{WORDS_OF_POLYNOMIAL, m},
                      NO_FFT_DIGITS,
                      is_own ? &r->own : NULL,
                      is_own ? set_up_own_modulus(&r->own, m) : 0,
                      reduce};
    return &r->base;
}
