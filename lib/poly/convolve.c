/* The choice of method, and products through the NTT or the ring engine. Those work modulo m itself
 * if they can: the NTT if m has the roots of unity, the ring engine if m is odd. Otherwise the
 * product is lifted to the integers, found modulo as few primes as it needs, and reduced. */
#include "poly/convolve.h"

#include "bigmul/n.h"
#include "limbs/basic.h"
#include "limbs/temporary.h"
#include "mul/exact_engine.h"
#include "poly/thresholds.h"
#include "runtime/settings.h"

typedef enum { BY_SCHOOLBOOK, BY_KRONECKER, BY_NTT, BY_RING } method;

static method choose_method(size_t terms) {
    switch (current_settings()->algorithm) {
    case BIGMUL_ALGORITHM_AUTO:
        return terms >= POLY_NTT_FROM         ? BY_NTT
               : terms >= POLY_KRONECKER_FROM ? BY_KRONECKER
                                              : BY_SCHOOLBOOK;
    case BIGMUL_ALGORITHM_SCHOOLBOOK:
        return BY_SCHOOLBOOK;
    case BIGMUL_ALGORITHM_NTT:
        return BY_NTT;
    case BIGMUL_ALGORITHM_RING:
        return BY_RING;
    default:
        return BY_KRONECKER;
    }
}

static modular_form form_for(size_t terms, bool own, const word_ring *ring) {
    return bigmul_form_for_words(current_settings()->isa, terms, ring->m - 1,
                                 own ? &ring->own : NULL);
}

static ntt_plan plan_for(size_t points, size_t terms, convolution_mode mode,
                         const word_ring *ring) {
    size_t threads = current_settings()->threads;
    if (ring->levels) {
        ntt_plan plan = bigmul_ntt_plan(form_for(terms, true, ring), points, mode, threads);
        if (ntt_levels(&plan) <= ring->levels)
            return plan;
    }
    return bigmul_ntt_plan(form_for(terms, false, ring), points, mode, threads);
}

typedef struct {
    const modular_job *job;
    window window;
    const word_ring *ring;
    uint64_t weights[MAX_PRIMES]; /* of the mixed-radix digits modulo m, shifted */
} reduction;

ALWAYS_INLINE void reduce_digits(unsigned primes, uint64_t *to, size_t offset, size_t count,
                                 const reduction *r) {
    const word_ring ring = {
        .m = r->ring->m, .shift = r->ring->shift, .reciprocal = r->ring->reciprocal};
    for (size_t i = 0; i < count; i++) {
        uint128 sum = 0;
        UNROLL
        for (unsigned j = 0; j < primes; j++)
            sum += (uint128)r->job->residues[j][offset + i] * r->weights[j];
        to[i] = reduce_shifted(sum, &ring);
    }
}

static void reduce_row(void *context, size_t task, size_t worker) {
    (void)worker;
    const reduction *r = context;
    const modular_job *job = r->job;
    const window w = r->window;
    size_t row = w.first / job->columns + task, start = max_size(w.first, row * job->columns);
    size_t count = min_size(w.first + w.count, (row + 1) * job->columns) - start;
    size_t offset = row * job->stride + start % job->columns;
    uint64_t *to = w.to + start - w.first;
    bool own = job->form.prime == &r->ring->own;
    bigmul_job_recombine_row(r->job, row);
    if (own)
        n_copy(to, r->job->residues[0] + offset, count);
    UNROLL
    for (unsigned primes = 1; primes <= MAX_PRIMES; primes++)
        if (primes == job->form.primes && !own)
            reduce_digits(primes, to, offset, count, r);
}

static bigmul_status transform(window w, modular_job *job, const ntt_plan *plan,
                               const word_ring *ring) {
    job->length = w.first + w.count;
    job->spare = w.to;
    job->spare_bytes = w.count * sizeof *w.to;
    TRY(split_and_convolve(job, plan));
    reduction r = {job, w, ring, {0}};
    uint64_t weight = 1;
    for (unsigned j = 0; j < job->form.primes; j++) {
        r.weights[j] = weight << ring->shift;
        weight = ring_mul(usual_prime(j), weight, ring);
    }
    size_t columns = job->columns;
    bigmul_team_run(&job->team, ceil_div(job->length, columns) - w.first / columns, reduce_row, &r);
    return bigmul_job_end(job);
}

static convolution_mode mode_of(span a, span b) {
    return a.at == b.at && a.length == b.length ? MODE_SQUARE : MODE_PRODUCT;
}

/* By the ring engine if the plan is NULL. */
static bigmul_status transform_once(window w, span a, span b, const ntt_plan *plan,
                                    const word_ring *ring) {
    span longer = a.length >= b.length ? a : b, shorter = a.length >= b.length ? b : a;
    modular_job job = {.form = plan ? plan->form : form_for(shorter.length, ring->has_own, ring),
                       .mode = mode_of(a, b),
                       .a = {longer.at, longer.length},
                       .b = {shorter.at, shorter.length}};
    return transform(w, &job, plan, ring);
}

bigmul_status bigmul_convolve(window w, span a, span b, const word_ring *ring) {
    a.length = min_size(a.length, w.first + w.count);
    b.length = min_size(b.length, w.first + w.count);
    size_t terms = min_size(a.length, b.length), length = terms ? a.length + b.length - 1 : 0;
    if (length > BIGMUL_MAX_LIMBS)
        return BIGMUL_TOO_LARGE;
    size_t count = length > w.first ? min_size(w.count, length - w.first) : 0;
    n_zero(w.to + count, w.count - count);
    w.count = count;
    method by = count ? choose_method(min_size(terms, 2 * count)) : BY_SCHOOLBOOK;
    if (by == BY_SCHOOLBOOK)
        return bigmul_convolve_schoolbook(w, a, b, ring);
    if (by == BY_KRONECKER)
        return bigmul_convolve_kronecker(w, a, b, ring);
    if (by == BY_RING)
        return transform_once(w, a, b, NULL, ring);
    ntt_plan plan =
        plan_for(max_size(w.first + count, length - w.first), terms, mode_of(a, b), ring);
    return transform_once(w, a, b, &plan, ring);
}

size_t bigmul_cycle_length(size_t n, size_t terms, const word_ring *ring) {
    if (choose_method(terms) != BY_NTT || n > BIGMUL_MAX_LIMBS)
        return 0;
    ntt_plan plan = plan_for(n, terms, MODE_PRODUCT, ring);
    return ntt_length(&plan);
}

bigmul_status bigmul_convolve_cyclic(window w, span a, span b, size_t cycle,
                                     const word_ring *ring) {
    ntt_plan plan = plan_for(cycle, min_size(a.length, b.length), MODE_PRODUCT, ring);
    assert(ntt_length(&plan) == cycle);
    return transform_once(w, a, b, &plan, ring);
}

bigmul_status bigmul_prepared_poly_open(prepared_poly *m, span b, size_t an, size_t n, bool lasting,
                                        const word_ring *ring) {
    size_t terms = min_size(an, b.length);
    m->ring = ring;
    m->b = b;
    m->cycle = 0;
    m->spectrum = NULL;
    if (!terms || choose_method(terms) != BY_NTT)
        return BIGMUL_OK;
    if (n > BIGMUL_MAX_LIMBS)
        return BIGMUL_TOO_LARGE;
    m->plan = plan_for(n, terms, MODE_PREPARED, ring);
    m->cycle = ntt_length(&m->plan);
    size_t bytes = ntt_spectrum_words(&m->plan) * sizeof(uint64_t);
    m->spectrum = lasting ? bigmul_scratch_new(bytes) : bigmul_scratch_take(bytes);
    bigmul_status status =
        m->spectrum ? bigmul_ntt_prepare(m->spectrum, (modular_operand){b.at, b.length}, &m->plan)
                    : BIGMUL_OUT_OF_MEMORY;
    if (status != BIGMUL_OK)
        bigmul_prepared_poly_close(m);
    return status;
}

void bigmul_prepared_poly_close(prepared_poly *m) {
    bigmul_scratch_return(m->spectrum);
    m->spectrum = NULL;
}

bigmul_status bigmul_prepared_poly_mul(window w, span a, const prepared_poly *m) {
    if (!m->spectrum || !a.length || !w.count)
        return bigmul_convolve(w, a, m->b, m->ring);
    ntt_plan plan = m->plan;
    plan.threads = useful_threads(m->cycle, current_settings()->threads);
    modular_job job = {
        .form = plan.form, .mode = MODE_PREPARED, .a = {a.at, a.length}, .spectrum = m->spectrum};
    return transform(w, &job, &plan, m->ring);
}

/* Both products of a row are summed before the inverse transform, so it takes eight transforms and
 * two recombinations in all. */
static bigmul_status transform_matrix(uint64_t *const out[2], size_t n, span m[2][2],
                                      const span x[2], size_t terms, const word_ring *ring) {
    ntt_plan plan = plan_for(n, 2 * terms, MODE_PREPARED, ring);
    size_t words = ntt_spectrum_words(&plan);
    LOCAL_SCRATCH(scratch, 3 * words * sizeof(uint64_t));
    uint64_t *spectra = scratch;
    for (size_t j = 0; j < 2; j++)
        TRY(bigmul_ntt_prepare(spectra + j * words, (modular_operand){x[j].at, x[j].length},
                               &plan));
    for (size_t i = 0; i < 2; i++) {
        modular_job job = {.form = plan.form,
                           .mode = MODE_PREPARED,
                           .a = {m[i][0].at, m[i][0].length},
                           .spectrum = spectra,
                           .added = {spectra + words, spectra + 2 * words}};
        TRY(bigmul_ntt_prepare(job.added[1], (modular_operand){m[i][1].at, m[i][1].length}, &plan));
        TRY(transform((window){out[i], 0, n}, &job, &plan, ring));
    }
    return BIGMUL_OK;
}

bigmul_status bigmul_convolve_matrix(uint64_t *const out[2], size_t n, span m[2][2],
                                     const span x[2], const word_ring *ring) {
    size_t terms = 0;
    for (size_t k = 0; k < 4; k++)
        terms = max_size(terms, min_size(m[k / 2][k % 2].length, x[k % 2].length));
    /* Sharing transforms makes them pay at half the usual length. */
    if (terms && choose_method(2 * terms) == BY_NTT && n <= BIGMUL_MAX_LIMBS)
        return transform_matrix(out, n, m, x, terms, ring);
    TEMPORARY_LIMBS(product, n);
    for (size_t i = 0; i < 2; i++) {
        TRY(bigmul_convolve((window){out[i], 0, n}, m[i][0], x[0], ring));
        TRY(bigmul_convolve((window){product, 0, n}, m[i][1], x[1], ring));
        words_add(out[i], out[i], product, n, ring->m);
    }
    return BIGMUL_OK;
}
