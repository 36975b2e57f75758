#include "poly/convolve_long.h"

#include "limbs/basic.h"
#include "modular/recombine.h"
#include "mul/exact_engine.h"
#include "poly/own_modulus.h"
#include "poly/small_modulus.h"

ISA_TABLE(small_modulus_kernels, bigmul_small_modulus);

static modular_form form_for(size_t terms, const modular_prime *own, const word_ring *ring) {
    return bigmul_form_for_words(current_settings()->isa, terms, ring->m - 1, own);
}

void bigmul_poly_plan(poly_plan *plan, size_t points, bool wraps, size_t terms,
                      convolution_mode mode, const word_ring *ring) {
    plan->ntt = bigmul_ntt_plan(form_for(terms, NULL, ring), points, wraps, mode,
                                bigmul_available_threads());
    unsigned levels = ntt_levels(&plan->ntt);
    if (may_have_roots(ring->m) && (ring->m - 1) % power_of_two(levels) == 0 &&
        bigmul_set_up_own_modulus(&plan->own, ring->m) >= levels) {
        plan->ntt.cost /= plan->ntt.form.primes;
        plan->ntt.form = form_for(terms, &plan->own, ring);
    }
}

typedef struct {
    const modular_job *job;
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
    const modular_form *form = &r->job->form;
    size_t start = row * r->job->columns + column,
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

bigmul_status bigmul_convolve_job(window w, modular_job *job, const ntt_plan *plan,
                                  const word_ring *ring) {
    job->length = w.first + w.count;
    job->spare = w.to;
    job->spare_bytes = w.count * sizeof *w.to;
    TRY(split_and_convolve(job, plan));
    reduction r = {job, w, ring, {0}};
    uint64_t weight = 1;
    for (unsigned j = 0; j < job->form.primes; j++) {
        r.weights[j] = weight;
        r.weights[MAX_PRIMES + j] = ring_mul(power_of_two(DIGIT_PART_BITS), weight, ring);
        weight = ring_mul(job->form.prime[j].p, weight, ring);
    }
    bigmul_job_recombine(job, w.first, reduce_part, &r);
    return bigmul_job_end(job);
}

static modular_job job_for(modular_form form, span a, span b) {
    span longer = a.length >= b.length ? a : b, shorter = a.length >= b.length ? b : a;
    return (modular_job){.form = form,
                         .mode = mode_of(a, b),
                         .a = {longer.at, longer.length},
                         .b = {shorter.at, shorter.length}};
}

bigmul_status bigmul_convolve_ntt(window w, span a, span b, const ntt_plan *plan,
                                  const word_ring *ring) {
    modular_job job = job_for(plan->form, a, b);
    return bigmul_convolve_job(w, &job, plan, ring);
}

bigmul_status bigmul_convolve_ring(window w, span a, span b, const word_ring *ring) {
    modular_prime own;
    if (suits_residues(ring->m))
        bigmul_set_up_own_modulus(&own, ring->m);
    modular_job job = job_for(
        form_for(min_size(a.length, b.length), suits_residues(ring->m) ? &own : NULL, ring), a, b);
    return bigmul_convolve_job(w, &job, NULL, ring);
}
