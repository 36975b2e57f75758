#include "mul/pieces.h"

#include "limbs/basic.h"
#include "mul/by_primes.h"
#include "runtime/progress.h"
#include "runtime/scratch.h"
#include "runtime/settings.h"

enum { RANGE_LIMBS = 8192 }; /* the least work for a thread */

bigmul_status bigmul_prepared_transform(prepared_operand *p, const uint64_t *b, void *spectrum) {
    p->b = b;
    p->spectrum = p->fft.spectrum = spectrum;
    if (p->method == METHOD_FFT)
        return bigmul_n_prepare_fft(&p->fft, p->b, p->bn);
    ntt_plan plan = bigmul_ntt_with_threads(&p->ntt, bigmul_available_threads());
    return bigmul_ntt_prepare(spectrum, (modular_operand){p->b, p->bn}, &plan);
}

bigmul_status bigmul_prepared_try(uint64_t *r, size_t rn, const uint64_t *a, size_t an,
                                  const prepared_operand *p) {
    if (p->method == METHOD_FFT)
        return bigmul_n_try_fft(r, rn, a, an, p->b, p->bn, p->fft);
    ntt_plan plan = bigmul_ntt_with_threads(&p->ntt, bigmul_available_threads());
    modular_job job = {.form = plan.form,
                       .mode = MODE_PREPARED,
                       .a = {a, an},
                       .b = {p->b, p->bn},
                       .spectrum = p->spectrum};
    return bigmul_n_mul_by_primes(r, rn, &job, &plan);
}

size_t bigmul_prepared_transform_bytes(const prepared_operand *p) {
    if (p->method == METHOD_FFT)
        return bigmul_n_fft_scratch_bytes(&p->fft.plan, MODE_PREPARE);
    ntt_plan plan = bigmul_ntt_with_threads(&p->ntt, bigmul_available_threads());
    return bigmul_ntt_scratch_bytes(&(modular_job){.form = plan.form, .mode = MODE_PREPARE}, &plan);
}

size_t bigmul_prepared_try_bytes(size_t rn, const prepared_operand *p, size_t threads) {
    if (p->method == METHOD_FFT)
        return bigmul_n_fft_scratch_bytes(&p->fft.plan, MODE_PREPARED);
    ntt_plan plan = bigmul_ntt_with_threads(&p->ntt, threads);
    modular_job job = {.form = plan.form, .mode = MODE_PREPARED};
    return bigmul_n_by_primes_scratch_bytes(rn, job, &plan);
}

static bigmul_status multiply_piece(uint64_t *r, const uint64_t *a, size_t an,
                                    const prepared_operand *p) {
    bigmul_status status = bigmul_prepared_try(r, an + p->bn, a, an, p);
    return status == FFT_DECLINED ? bigmul_n_mul_fft(r, a, an, p->b, p->bn, p->fft.plan.isa)
                                  : status;
}

/* A part multiplies one range of a, piece by piece, into the same limbs of r. The bn limbs that
 * stick out above them are kept aside, and added when all ranges are done. */
typedef struct {
    uint64_t *r;
    const uint64_t *a;
    size_t an, range;
    const prepared_operand *p;
    uint64_t *tails, *products; /* bn limbs for each range; piece + bn for each worker */
} stream;

static bigmul_status multiply_range(void *context, size_t index, size_t worker) {
    stream *s = context;
    size_t bn = s->p->bn, piece = s->p->piece, start = index * s->range,
           end = min_size(s->an, start + s->range);
    uint64_t *tail = s->tails + index * bn, *product = s->products + worker * (piece + bn);
    n_zero(tail, bn);
    for (size_t at = start; at < end; at += piece) {
        size_t size = min_size(piece, end - at);
        PROGRESS_PART(at - start, at + size - start, end - start);
        TRY(multiply_piece(product, s->a + at, size, s->p));
        n_add(product, product, size + bn, tail, bn);
        n_copy(s->r + at, product, size);
        n_copy(tail, product + size, bn);
    }
    return BIGMUL_OK;
}

static void add_tails(const stream *s, size_t ranges) {
    size_t bn = s->p->bn;
    n_copy(s->r + s->an, s->tails + (ranges - 1) * bn, bn);
    for (size_t i = 1; i < ranges; i++) {
        size_t at = i * s->range;
        n_add(s->r + at, s->r + at, s->an + bn - at, s->tails + (i - 1) * bn, bn);
    }
}

/* Threads share the ranges if there are enough of them, and otherwise each transform. */
piece_sharing bigmul_share_pieces(const prepared_operand *p, size_t an, size_t threads) {
    size_t pieces = ceil_div(an, p->piece), shares = max_size(64, 8 * threads);
    size_t range = p->piece * max_size(ceil_div(pieces, shares), ceil_div(RANGE_LIMBS, p->piece));
    size_t ranges = ceil_div(an, range);
    size_t workers =
        p->method == METHOD_FFT || ranges >= 4 * threads ? min_size(threads, ranges) : 1;
    return (piece_sharing){range, ranges, workers, ranges * p->bn + workers * (p->piece + p->bn)};
}

bigmul_status bigmul_prepared_mul_pieces(uint64_t *r, const uint64_t *a, size_t an,
                                         const prepared_operand *p) {
    size_t threads = bigmul_available_threads();
    if (an <= p->piece)
        return multiply_piece(r, a, an, p);

    const piece_sharing sharing = bigmul_share_pieces(p, an, threads);
    size_t ranges = sharing.ranges, workers = sharing.workers;
    LOCAL_SCRATCH(scratch, sharing.scratch_limbs * sizeof *r);
    stream s = {r, a, an, sharing.range, p, .tails = scratch};
    s.products = s.tails + ranges * p->bn;
    uint64_t work =
        ceil_div(an, p->piece) * (p->method == METHOD_FFT ? p->fft.plan.cost : p->ntt.cost);
    TRY(bigmul_run_parts(ranges, workers, work / 1000, multiply_range, &s));
    add_tails(&s, ranges);
    return BIGMUL_OK;
}
