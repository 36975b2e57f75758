#include "limbs/transformed.h"

#include "bigmul/n.h"
#include "limbs/basic.h"
#include "limbs/mul_ntt.h"
#include "runtime/progress.h"
#include "runtime/scratch.h"
#include "runtime/settings.h"

enum {
    MAX_PIECE_RATIO = 24, /* to b: past it the overlap costs less than the longer transform */
    MIN_PIECE = 256,      /* below it the cost of a call dominates */
    RANGE_LIMBS = 8192    /* the least work for a thread */
};

static transformed plan_pieces(transformed m, size_t an, size_t pieces) {
    const bigmul_settings *settings = current_settings();
    m.piece = ceil_div(an, pieces);
    if (m.method == METHOD_FFT) {
        m.fft.plan = bigmul_fft_plan(m.piece, m.bn, FFT_TYPICAL_DIGITS, settings->isa);
        m.cost = m.fft.plan.cost / 4 * 3;
    } else {
        m.ntt =
            bigmul_ntt_plan_limbs(m.piece, m.bn, MODE_PREPARED, settings->isa, settings->threads);
        m.cost = m.ntt.cost;
    }
    m.cost *= ceil_div(an, m.piece);
    return m;
}

/* The transform of b costs about a third of one piece's product. */
static uint64_t cost_with_transform(const transformed *m, size_t an) {
    return m->cost + m->cost / (3 * ceil_div(an, m->piece));
}

transformed bigmul_transformed_plan(mul_method method, size_t an, const uint64_t *b, size_t bn) {
    size_t longest = max_size(MAX_PIECE_RATIO * bn, 4 * MIN_PIECE);
    longest = min_size(longest, (method == METHOD_FFT ? FFT_MAX_LIMBS : BIGMUL_MAX_LIMBS) - bn);
    size_t pieces = ceil_div(an, longest);
    transformed best = plan_pieces((transformed){.method = method, .b = b, .bn = bn}, an, pieces);
    while (pieces += pieces / 4 + 1, an / pieces >= max_size(bn, MIN_PIECE)) {
        transformed next = plan_pieces(best, an, pieces);
        if (cost_with_transform(&next, an) < cost_with_transform(&best, an))
            best = next;
    }
    return best;
}

transformed bigmul_transformed_plan_wrapped(mul_method method, size_t n, size_t an,
                                            const uint64_t *b, size_t bn) {
    const bigmul_settings *settings = current_settings();
    transformed m = {.method = method, .b = b, .bn = bn};
    if (method == METHOD_FFT) {
        m.fft.plan = bigmul_fft_plan_wrapped(n, false, an, bn, settings->isa);
        m.wrap = fft_wrap_limbs(&m.fft.plan);
    } else {
        m.ntt = bigmul_ntt_plan_wrapped(n, an, bn, MODE_PREPARED, settings->isa, settings->threads);
        m.wrap = ntt_wrap_limbs(&m.ntt);
    }
    m.piece = min_size(an, m.wrap - bn - 1); /* the top digits of w limbs would wrap round */
    m.longest = an;
    return m;
}

size_t bigmul_transformed_bytes(const transformed *m) {
    return m->method == METHOD_FFT ? fft_spectrum_bytes(&m->fft.plan)
                                   : ntt_spectrum_words(&m->ntt) * sizeof(uint64_t);
}

bigmul_status bigmul_transformed_prepare(transformed *m, void *spectrum) {
    m->spectrum = m->fft.spectrum = spectrum;
    if (m->method == METHOD_FFT)
        return bigmul_n_prepare_fft(&m->fft, m->b, m->bn);
    return bigmul_ntt_prepare(spectrum, (ntt_operand){m->b, m->bn}, &m->ntt);
}

static bigmul_status convolve(uint64_t *r, size_t rn, const uint64_t *a, size_t an,
                              const transformed *m, size_t threads) {
    if (m->method == METHOD_FFT)
        return bigmul_n_try_fft(r, rn, a, an, m->b, m->bn, m->fft);
    ntt_plan plan = m->ntt;
    plan.threads = ntt_useful_threads(ntt_length(&plan), threads);
    ntt_job job = {.plan = &plan,
                   .mode = MODE_PREPARED,
                   .a = {a, an},
                   .b = {m->b, m->bn},
                   .spectrum = m->spectrum};
    return bigmul_n_mul_ntt(r, rn, &job);
}

bigmul_status bigmul_transformed_try(uint64_t *r, size_t rn, const uint64_t *a, size_t an,
                                     const transformed *m) {
    return convolve(r, rn, a, an, m, current_settings()->threads);
}

static bigmul_status multiply_piece(uint64_t *r, const uint64_t *a, size_t an, const transformed *m,
                                    size_t threads) {
    bigmul_status status = convolve(r, an + m->bn, a, an, m, threads);
    return status == FFT_DECLINED ? bigmul_n_mul_fft(r, a, an, m->b, m->bn, m->fft.plan.isa)
                                  : status;
}

/* A task multiplies one range of a, piece by piece, into the same limbs of r. The bn limbs that
 * stick out above them are kept aside, and added when all ranges are done. */
typedef struct {
    uint64_t *r;
    const uint64_t *a;
    size_t an, range;
    const transformed *m;
    size_t inner_threads;
    uint64_t *tails, *products; /* bn limbs for each range; piece + bn for each worker */
    bigmul_team team;
} stream;

static void range_task(void *context, size_t index, size_t worker) {
    stream *s = context;
    size_t bn = s->m->bn, piece = s->m->piece, start = index * s->range,
           end = min_size(s->an, start + s->range);
    uint64_t *tail = s->tails + index * bn, *product = s->products + worker * (piece + bn);
    n_zero(tail, bn);
    for (size_t at = start; at < end; at += piece) {
        size_t size = min_size(piece, end - at);
        PROGRESS_PART(at - start, at + size - start, end - start);
        bigmul_status status = multiply_piece(product, s->a + at, size, s->m, s->inner_threads);
        if (status != BIGMUL_OK) {
            bigmul_team_fail(&s->team, status);
            return;
        }
        n_add(product, product, size + bn, tail, bn);
        n_copy(s->r + at, product, size);
        n_copy(tail, product + size, bn);
    }
}

static void add_tails(const stream *s, size_t ranges) {
    size_t bn = s->m->bn;
    n_copy(s->r + s->an, s->tails + (ranges - 1) * bn, bn);
    for (size_t i = 1; i < ranges; i++) {
        size_t at = i * s->range;
        n_add(s->r + at, s->r + at, s->an + bn - at, s->tails + (i - 1) * bn, bn);
    }
}

bigmul_status bigmul_transformed_apply(uint64_t *r, const uint64_t *a, size_t an,
                                       const transformed *m) {
    size_t threads = min_size(current_settings()->threads, TEAM_MAX_THREADS);
    if (an <= m->piece)
        return multiply_piece(r, a, an, m, threads);

    /* Threads share the ranges if there are enough of them, and otherwise each transform. */
    size_t pieces = ceil_div(an, m->piece), shares = max_size(64, 8 * threads);
    size_t range = m->piece * max_size(ceil_div(pieces, shares), ceil_div(RANGE_LIMBS, m->piece));
    size_t ranges = ceil_div(an, range);
    size_t workers =
        m->method == METHOD_FFT || ranges >= 4 * threads ? min_size(threads, ranges) : 1;
    LOCAL_SCRATCH(scratch, (ranges * m->bn + workers * (m->piece + m->bn)) * sizeof *r);
    stream s = {r, a, an, range, m, threads / workers, .tails = scratch};
    s.products = s.tails + ranges * m->bn;
    bigmul_team_start(&s.team, workers, 1);
    bigmul_team_run(&s.team, ranges, range_task, &s);
    TRY(bigmul_team_stop(&s.team));
    add_tails(&s, ranges);
    return BIGMUL_OK;
}

static bigmul_status mul_whole(mul_method method, uint64_t *r, const uint64_t *a, size_t an,
                               const uint64_t *b, size_t bn) {
    const bigmul_settings *settings = current_settings();
    if (method == METHOD_FFT)
        return bigmul_n_mul_fft(r, a, an, b, bn, settings->isa);
    convolution_mode mode = a == b && an == bn ? MODE_SQUARE : MODE_PRODUCT;
    ntt_plan plan = bigmul_ntt_plan_limbs(an, bn, mode, settings->isa, settings->threads);
    ntt_job job = {.plan = &plan, .mode = mode, .a = {a, an}, .b = {b, bn}};
    return bigmul_n_mul_ntt(r, an + bn, &job);
}

bigmul_status bigmul_n_mul_transform(mul_method method, uint64_t *r, const uint64_t *a, size_t an,
                                     const uint64_t *b, size_t bn) {
    bool fits = method != METHOD_FFT || an + bn <= FFT_MAX_LIMBS;
    if (fits && !is_long(an, bn))
        return mul_whole(method, r, a, an, b, bn);
    transformed m = bigmul_transformed_plan(method, an, b, bn);
    if (m.piece == an)
        return mul_whole(method, r, a, an, b, bn);
    LOCAL_SCRATCH(spectrum, bigmul_transformed_bytes(&m));
    {
        PROGRESS_PART(0, bn, an + bn);
        TRY(bigmul_transformed_prepare(&m, spectrum));
    }
    PROGRESS_PART(bn, an + bn, an + bn);
    return bigmul_transformed_apply(r, a, an, &m);
}
