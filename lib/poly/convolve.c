/* The choice of method for a product of polynomials. */
#include "poly/convolve.h"

#include "bigmul/n.h"
#include "limbs/basic.h"
#include "limbs/temporary.h"
#include "ntt/convolve.h"
#include "opencl/multiply.h"
#include "poly/convolve_short.h"
#include "poly/own_modulus.h"
#include "poly/thresholds.h"
#include "runtime/settings.h"

typedef enum { BY_SCHOOLBOOK, BY_BITS, BY_KRONECKER, BY_NTT, BY_RING, BY_OPENCL } method;

static method best_method(size_t terms, uint64_t m) {
    if (m == 2 && terms < poly_binary_below(current_settings()->isa))
        return BY_BITS;
    poly_thresholds from = poly_thresholds_for(m, may_have_roots(m) && m % 4096 == 1);
    return terms >= from.ntt ? BY_NTT : terms >= from.kronecker ? BY_KRONECKER : BY_SCHOOLBOOK;
}

ALWAYS_INLINE method choose_method(size_t terms, const word_ring *ring) {
    switch (current_settings()->algorithm) {
    case BIGMUL_ALGORITHM_AUTO:
        return best_method(terms, ring->m);
    case BIGMUL_ALGORITHM_SCHOOLBOOK:
        return BY_SCHOOLBOOK;
    case BIGMUL_ALGORITHM_NTT:
        return BY_NTT;
    case BIGMUL_ALGORITHM_RING:
        return BY_RING;
    case BIGMUL_ALGORITHM_OPENCL:
        return BY_OPENCL;
    default:
        return BY_KRONECKER;
    }
}

/* What the window leaves out may wrap round, if that saves more than truncating would. */
NEVER_INLINE bigmul_status convolve_by_ntt(window w, span a, span b, const word_ring *ring) {
    size_t length = a.length + b.length - 1, points = max_size(w.first + w.count, length - w.first);
    bool wraps = points < length - length / 8;
    poly_plan plan;
    bigmul_poly_plan(&plan, wraps ? points : length, wraps, min_size(a.length, b.length),
                     mode_of(a, b), ring);
    return bigmul_convolve_ntt(w, a, b, &plan.ntt, ring);
}

NEVER_INLINE bigmul_status convolve_on_device(window w, span a, span b, const word_ring *ring) {
    TEMPORARY_LIMBS(product, a.length + b.length);
    TRY(bigmul_opencl_multiply(product, a.at, a.length, b.at, b.length,
                               (word_system){WORDS_OF_POLYNOMIAL, ring->m}));
    n_copy(w.to, product + w.first, w.count);
    return BIGMUL_OK;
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
    if (count == 0)
        return BIGMUL_OK;
    switch (choose_method(min_size(terms, 2 * count), ring)) {
    case BY_SCHOOLBOOK:
        return bigmul_convolve_schoolbook(w, a, b, ring);
    case BY_BITS:
        return bigmul_convolve_binary(w, a, b);
    case BY_KRONECKER:
        return bigmul_convolve_kronecker(w, a, b, ring);
    case BY_NTT:
        return convolve_by_ntt(w, a, b, ring);
    case BY_OPENCL:
        return convolve_on_device(w, a, b, ring);
    default:
        return bigmul_convolve_ring(w, a, b, ring);
    }
}

size_t bigmul_cycle_length(size_t n, size_t terms, const word_ring *ring) {
    if (choose_method(terms, ring) != BY_NTT || n > BIGMUL_MAX_LIMBS)
        return 0;
    poly_plan plan;
    bigmul_poly_plan(&plan, n, true, terms, MODE_PRODUCT, ring);
    return ntt_length(&plan.ntt);
}

bigmul_status bigmul_convolve_cyclic(window w, span a, span b, size_t cycle,
                                     const word_ring *ring) {
    poly_plan plan;
    bigmul_poly_plan(&plan, cycle, true, min_size(a.length, b.length), MODE_PRODUCT, ring);
    assert(ntt_length(&plan.ntt) == cycle);
    return bigmul_convolve_ntt(w, a, b, &plan.ntt, ring);
}

bigmul_status bigmul_prepared_poly_open(prepared_poly *m, span b, size_t an, size_t n, bool lasting,
                                        const word_ring *ring) {
    size_t terms = min_size(an, b.length);
    m->ring = ring;
    m->b = b;
    m->cycle = 0;
    m->spectrum = NULL;
    if (!terms || choose_method(terms, ring) != BY_NTT)
        return BIGMUL_OK;
    if (n > BIGMUL_MAX_LIMBS)
        return BIGMUL_TOO_LARGE;
    bigmul_poly_plan(&m->plan, n, true, terms, MODE_PREPARED, ring);
    m->cycle = ntt_length(&m->plan.ntt);
    size_t bytes = ntt_spectrum_words(&m->plan.ntt) * sizeof(uint64_t);
    m->spectrum = lasting ? bigmul_scratch_new(bytes) : bigmul_scratch_take(bytes);
    bigmul_status status =
        m->spectrum
            ? bigmul_ntt_prepare(m->spectrum, (modular_operand){b.at, b.length}, &m->plan.ntt)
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
    ntt_plan plan = bigmul_ntt_with_threads(&m->plan.ntt, bigmul_available_threads());
    modular_job job = {
        .form = plan.form, .mode = MODE_PREPARED, .a = {a.at, a.length}, .spectrum = m->spectrum};
    return bigmul_convolve_job(w, &job, &plan, m->ring);
}

/* Both products of a row are summed before the inverse transform, so it takes eight transforms and
 * two recombinations in all. */
static bigmul_status transform_matrix(uint64_t *const out[2], size_t n, span m[2][2],
                                      const span x[2], size_t terms, const word_ring *ring) {
    poly_plan plan;
    bigmul_poly_plan(&plan, n, false, 2 * terms, MODE_PREPARED, ring);
    size_t words = ntt_spectrum_words(&plan.ntt);
    LOCAL_SCRATCH(scratch, 3 * words * sizeof(uint64_t));
    uint64_t *spectra = scratch;
    for (size_t j = 0; j < 2; j++)
        TRY(bigmul_ntt_prepare(spectra + j * words, (modular_operand){x[j].at, x[j].length},
                               &plan.ntt));
    for (size_t i = 0; i < 2; i++) {
        modular_job job = {.form = plan.ntt.form,
                           .mode = MODE_PREPARED,
                           .a = {m[i][0].at, m[i][0].length},
                           .spectrum = spectra,
                           .added = {spectra + words, spectra + 2 * words}};
        TRY(bigmul_ntt_prepare(job.added[1], (modular_operand){m[i][1].at, m[i][1].length},
                               &plan.ntt));
        TRY(bigmul_convolve_job((window){out[i], 0, n}, &job, &plan.ntt, ring));
    }
    return BIGMUL_OK;
}

bigmul_status bigmul_convolve_matrix(uint64_t *const out[2], size_t n, span m[2][2],
                                     const span x[2], const word_ring *ring) {
    size_t terms = 0;
    for (size_t k = 0; k < 4; k++)
        terms = max_size(terms, min_size(m[k / 2][k % 2].length, x[k % 2].length));
    /* Sharing transforms makes them pay at half the usual length. */
    if (terms && choose_method(2 * terms, ring) == BY_NTT && n <= BIGMUL_MAX_LIMBS)
        return transform_matrix(out, n, m, x, terms, ring);
    TEMPORARY_LIMBS(product, n);
    for (size_t i = 0; i < 2; i++) {
        TRY(bigmul_convolve((window){out[i], 0, n}, m[i][0], x[0], ring));
        TRY(bigmul_convolve((window){product, 0, n}, m[i][1], x[1], ring));
        words_add(out[i], out[i], product, n, ring->m);
    }
    return BIGMUL_OK;
}
