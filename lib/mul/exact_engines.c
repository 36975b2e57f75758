/* The engines that work modulo primes: the NTT, the ring, and the NTT on a device. The first two
 * leave a matrix of residues for each prime, which the radix recombines and carries. Their bound is
 * checked where their form is made (modular/form.h). */
#include "limbs/basic.h"
#include "limbs/temporary.h"
#include "mul/crt_carry.h"
#include "mul/engine.h"
#include "ntt/convolve.h"
#include "ntt/layout.h"
#include "opencl/multiply.h"
#include "ring/convolve.h"
#include "ring/plan.h"
#include "runtime/progress.h"

static size_t product_length(const product_request *q) {
    return words_in_product(q->radix->words, q->an, q->bn);
}

static modular_form form_of_words(const product_request *q, const modular_prime *own) {
    size_t terms = q->terms ? q->terms : min_size(q->an, q->bn);
    return bigmul_form_for_words(current_settings()->isa, terms << q->is_sum,
                                 q->radix->words.base - 1, own);
}

/* The output is spare memory until it is written. */
static convolution convolution_for(const product_plan *p, modular_form form, convolution_mode mode,
                                   span a, span b, window out) {
    size_t words = out.first + out.count - (p->request.radix->words.kind == WORDS_DESCENDING);
    return (convolution){.form = form,
                         .mode = mode,
                         .a = a,
                         .b = b,
                         .length = count_coefficients(words, form.bits),
                         .spare = out.to,
                         .spare_bytes = max_size(out.count, p->room) * sizeof *out.to,
                         .spare_takes_residues = p->room != 0,
                         .bytes_per_row = OVERFLOW_WORDS * sizeof *out.to};
}

/* With only the sizes, for the scratch. */
static convolution longest_convolution(const product_plan *p, modular_form form,
                                       convolution_mode mode) {
    const product_request *q = &p->request;
    size_t count = mode == MODE_PREPARE ? 1 : p->wrap ? p->wrap + WRAP_EXCESS : product_length(q);
    return convolution_for(p, form, mode, (span){NULL, q->an}, (span){NULL, q->bn},
                           (window){NULL, 0, count});
}

/* By the NTT under that plan, or without one by the ring. */
static bigmul_status convolve_and_carry(const product_plan *p, window out, const convolution *conv,
                                        const ntt_plan *plan) {
    KEEP_HELPERS;
    RELEASED_BY(end_convolution) convolution c = *conv;
    {
        PROGRESS_PART(0, 7, 8);
        TRY(plan ? bigmul_ntt_convolve(&c, plan) : bigmul_ring_convolve(&c));
    }
    PROGRESS_PART(7, 8, 8);
    return p->request.radix->carry(p->request.radix, out, &c);
}

/* The NTT */

static bool plan_ntt(product_plan *p) {
    const product_request *q = &p->request;
    bigmul_isa isa = current_settings()->isa;
    size_t threads = bigmul_available_threads();
    if (q->radix->words.base)
        p->ntt = bigmul_ntt_plan(form_of_words(q, NULL), q->wrap ? q->wrap : product_length(q),
                                 q->wrap != 0, q->mode, threads);
    else
        p->ntt =
            q->wrap ? bigmul_ntt_plan_wrapped(q->wrap, q->an, q->bn, q->mode, isa, threads)
                    : bigmul_ntt_plan_limbs(0, 1U + q->is_sum, q->an, q->bn, q->mode, isa, threads);
    if (q->radix->own && q->radix->own_levels >= ntt_levels(&p->ntt)) {
        p->ntt.cost /= p->ntt.form.primes;
        p->ntt.form = form_of_words(q, q->radix->own);
    }
    p->cost = p->ntt.cost;
    p->spectrum_bytes = ntt_spectrum_words(&p->ntt) * sizeof(uint64_t);
    p->wrap = q->wrap ? ntt_wrap_limbs(&p->ntt) : 0;
    if (q->may_take_room && q->mode == MODE_PRODUCT)
        p->room = bigmul_ntt_spare_for_residues(&p->ntt) / sizeof(uint64_t);
    return !q->wraps_exactly || p->wrap == q->wrap;
}

static scratch_need scratch_of_ntt(const product_plan *p, convolution_mode mode, size_t threads) {
    const ntt_plan plan = bigmul_ntt_with_threads(&p->ntt, threads);
    convolution conv = longest_convolution(p, plan.form, mode);
    conv.length = min_size(conv.length, ntt_length(&plan));
    return (scratch_need){bigmul_ntt_lay_out(&conv, &plan).total,
                          plan.threads * bigmul_scratch_cost(ntt_workspace_bytes(&p->ntt))};
}

static bigmul_status transform_by_ntt(const product_plan *p, mul_operand *b) {
    const ntt_plan plan = bigmul_ntt_with_threads(&p->ntt, bigmul_available_threads());
    RELEASED_BY(end_convolution)
    convolution conv = {
        .form = plan.form, .mode = MODE_PREPARE, .b = b->words, .spectrum = b->spectrum};
    return bigmul_ntt_convolve(&conv, &plan);
}

static bigmul_status multiply_by_ntt(const product_plan *p, window out, const product_term *terms,
                                     size_t count) {
    const ntt_plan plan = bigmul_ntt_with_threads(&p->ntt, bigmul_available_threads());
    convolution conv =
        convolution_for(p, plan.form, mode_of_term(*terms), terms->a, terms->b->words, out);
    conv.length = min_size(conv.length, ntt_length(&plan));
    conv.spectrum = terms->b->spectrum;
    KEEP_HELPERS;
    RELEASED_BY(return_local_scratch)
    void *second = count > 1 ? bigmul_scratch_take(p->spectrum_bytes) : NULL;
    if (count > 1) {
        TRY(second ? transform_by_ntt(p, &(mul_operand){terms[1].a, second, 0})
                   : BIGMUL_OUT_OF_MEMORY);
        conv.added[0] = terms[1].b->spectrum;
        conv.added[1] = second;
    }
    return convolve_and_carry(p, out, &conv, &plan);
}

const engine bigmul_ntt_engine = {
    .plan = plan_ntt, scratch_of_ntt, transform_by_ntt, multiply_by_ntt};

/* The ring */

static bool is_plain_product(product_plan *p) {
    return !p->request.wrap && p->request.mode != MODE_PREPARED;
}

static uint64_t ring_cost(modular_form form, const product_request *q) {
    size_t length = count_coefficients(q->an, form.bits) + count_coefficients(q->bn, form.bits);
    return form.primes * bigmul_ring_plan(length, isa_lanes(form.isa)).cost;
}

/* Its sizes are far apart, and the choice of three primes or four fills the gaps. */
static bool plan_ring(product_plan *p) {
    const product_request *q = &p->request;
    if (q->radix->words.base) {
        p->form = form_of_words(q, q->radix->own);
    } else {
        modular_form three =
            bigmul_form_for_limbs(current_settings()->isa, 3, min_size(q->an, q->bn));
        modular_form four =
            bigmul_form_for_limbs(current_settings()->isa, 4, min_size(q->an, q->bn));
        p->form = three.bits && ring_cost(three, q) < ring_cost(four, q) ? three : four;
    }
    return is_plain_product(p);
}

static scratch_need scratch_of_ring(const product_plan *p, convolution_mode mode, size_t threads) {
    const convolution conv = longest_convolution(p, p->form, mode);
    return bigmul_ring_scratch(&conv, threads);
}

static bigmul_status multiply_by_ring(const product_plan *p, window out, const product_term *terms,
                                      size_t count) {
    assert(count == 1), (void)count;
    convolution conv =
        convolution_for(p, p->form, mode_of_term(*terms), terms->a, terms->b->words, out);
    return convolve_and_carry(p, out, &conv, NULL);
}

const engine bigmul_ring_engine = {.plan = plan_ring, scratch_of_ring, NULL, multiply_by_ring};

/* The device, which plans for itself once it is open */

static scratch_need scratch_of_device(const product_plan *p, convolution_mode mode,
                                      size_t threads) {
    (void)mode, (void)threads;
    return (scratch_need){bigmul_opencl_scratch_bytes(p->request.an + p->request.bn), 0};
}

static bigmul_status multiply_on_device(const product_plan *p, window out,
                                        const product_term *terms, size_t count) {
    assert(count == 1), (void)count;
    const span a = terms->a, b = terms->b->words;
    bool is_whole = out.count == a.length + b.length;
    TEMPORARY_LIMBS(product, is_whole ? 0 : a.length + b.length);
    TRY(bigmul_opencl_multiply(is_whole ? out.to : product, a.at, a.length, b.at, b.length,
                               p->request.radix->words));
    n_copy(out.to, product + (is_whole ? 0 : out.first), is_whole ? 0 : out.count);
    return BIGMUL_OK;
}

const engine bigmul_opencl_engine = {
    .plan = is_plain_product, scratch_of_device, NULL, multiply_on_device};
