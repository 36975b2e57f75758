#include "poly/residue_radix.h"

#include "poly/reduce.h"

#include <stdatomic.h>

ISA_TABLE(reduce_kernels, bigmul_reduce_rows);

static bigmul_status reduce(const radix *self, window out, const convolution *conv) {
    const word_ring *ring = ((const residue_radix *)self)->ring;
    size_t lanes = isa_lanes(conv->form.isa);
    reduction r = {conv, out, ring, .first_row = out.first / conv->columns / lanes * lanes};
    uint64_t weight = 1;
    for (unsigned j = 0; j < conv->form.primes; j++) {
        r.weights[j] = weight;
        r.weights[MAX_PRIMES + j] = ring_mul(power_of_two(DIGIT_PART_BITS), weight, ring);
        weight = ring_mul(conv->form.prime[j].p, weight, ring);
    }
    size_t rows = conv->rows - r.first_row;
    return bigmul_run_tasks(rows / lanes, work_of_rows(conv, rows),
                            bigmul_reduce_rows[conv->form.isa]->reduce_group, &r);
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
