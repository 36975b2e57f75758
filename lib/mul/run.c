/* A long operand times a short one goes in pieces. The short one is transformed once, and each
 * piece's product overlaps the next by that one's length. */
#include "mul/run.h"

#include "limbs/basic.h"
#include "mul/side_by_side.h"
#include "runtime/progress.h"
#include "runtime/scratch.h"

enum { RANGE_WORDS = 8192 }; /* the least work for a task */

static window whole(const product_plan *p, uint64_t *r, span a, span b) {
    return (window){r, 0, words_in_product(p->request.radix->words, a.length, b.length)};
}

static bigmul_status run_for_any_digits(product_plan *p, uint64_t *r, span a, span b) {
    bigmul_plan_for_any_digits(
        p, &(product_request){p->request.radix, a.length, b.length, .mode = mode_of(a, b)});
    return run_transform(p, whole(p, r, a, b), a, &(mul_operand){.words = b});
}

static bigmul_status multiply_piece(const product_plan *p, uint64_t *r, span a,
                                    const mul_operand *b) {
    bigmul_status status = run_transform(p, whole(p, r, a, b->words), a, b);
    if (status != DECLINED)
        return status;
    product_plan other = *p;
    return a.length >= b->words.length ? run_for_any_digits(&other, r, a, b->words)
                                       : run_for_any_digits(&other, r, b->words, a);
}

/* The words of a in one task, which is a range of consecutive pieces. */
static size_t range_words(const product_plan *p, size_t an) {
    size_t pieces = ceil_div(an, p->piece), shares = max_size(64, 8 * bigmul_available_threads());
    return p->piece * max_size(ceil_div(pieces, shares), ceil_div(RANGE_WORDS, p->piece));
}

/* A range of a is multiplied into the same places of r. The bn words that stick out above them are
 * kept aside, and added when all ranges are done. */
typedef struct {
    const product_plan *p;
    window out;
    span a;
    const mul_operand *b;
    size_t range;
    uint64_t *tails; /* bn words for each range */
} stream;

static bigmul_status multiply_range(void *context, size_t index) {
    const stream *s = context;
    const word_system words = s->p->request.radix->words;
    size_t bn = s->b->words.length, piece = s->p->piece;
    size_t start = index * s->range, end = min_size(s->a.length, start + s->range);
    LOCAL_SCRATCH(scratch, (piece + bn) * sizeof(uint64_t));
    uint64_t *tail = s->tails + index * bn, *product = scratch;
    for (size_t at = start; at < end; at += piece) {
        size_t size = min_size(piece, end - at), n = size + bn;
        PROGRESS_PART(at - start, at + size - start, end - start);
        product[n - 1] = 0; /* which a polynomial does not fill */
        TRY(multiply_piece(s->p, product,
                           (span){s->a.at + word_index(words, s->a.length, at, size), size}, s->b));
        bigmul_n_add_at(words, product, n, 0, tail, at > start ? bn : 0);
        n_copy(s->out.to + word_index(words, s->out.count, at, size),
               product + word_index(words, n, 0, size), size);
        n_copy(tail, product + word_index(words, n, size, bn), bn);
    }
    return BIGMUL_OK;
}

bigmul_status bigmul_run_pieces(const product_plan *p, uint64_t *r, span a, const mul_operand *b) {
    assert(p->piece && a.length && b->spectrum);
    if (a.length <= p->piece)
        return multiply_piece(p, r, a, b);
    const word_system words = p->request.radix->words;
    size_t range = range_words(p, a.length), ranges = ceil_div(a.length, range);
    size_t bn = b->words.length, pieces = range / p->piece;
    KEEP_HELPERS;
    LOCAL_SCRATCH(tails, ranges * bn * sizeof *r);
    stream s = {p, whole(p, r, a, b->words), a, b, range, tails};
    size_t top = s.out.count - a.length;
    TRY(run_side_by_side(ranges, pieces, p->piece + bn, multiply_range, &s));
    n_copy(r + word_index(words, s.out.count, a.length, top), s.tails + (ranges - 1) * bn, top);
    for (size_t i = 1; i < ranges; i++)
        bigmul_n_add_at(words, r, s.out.count, i * s.range, s.tails + (i - 1) * bn, bn);
    return BIGMUL_OK;
}

NEVER_INLINE bigmul_status run_in_pieces(const product_plan *p, uint64_t *r, span a, span b) {
    KEEP_HELPERS;
    LOCAL_SCRATCH(spectrum, p->spectrum_bytes);
    mul_operand prepared = {b, spectrum, 0};
    {
        PROGRESS_PART(0, b.length, a.length + b.length);
        TRY(p->engine->transform(p, &prepared));
    }
    PROGRESS_PART(b.length, a.length + b.length, a.length + b.length);
    return bigmul_run_pieces(p, r, a, &prepared);
}

bigmul_status bigmul_run_product(product_plan *p, uint64_t *r, span a, span b) {
    assert(a.length >= b.length && b.length == p->request.bn);
    if (p->piece)
        return run_in_pieces(p, r, a, b);
    bigmul_status status = run_transform(p, whole(p, r, a, b), a, &(mul_operand){.words = b});
    return status == DECLINED ? run_for_any_digits(p, r, a, b) : status;
}

/* A second plan's block takes the place of the first one's, unless they are far apart in size. */
static size_t scratch_of_transform(const product_plan *p, size_t threads) {
    scratch_need first = p->engine->scratch(p, p->request.mode, threads), second = first;
    if (p->engine->may_decline) {
        product_plan other = *p;
        bigmul_plan_for_any_digits(&other, &p->request);
        second = other.engine->scratch(&other, other.request.mode, threads);
    }
    size_t small = min_size(first.block, second.block), large = max_size(first.block, second.block);
    return bigmul_scratch_cost(large) + second.beside +
           (small <= large / (SCRATCH_REUSE_RATIO / 2) ? bigmul_scratch_cost(small) : 0);
}

/* Each helper has scratch of its own. */
size_t bigmul_plan_scratch(const product_plan *p, size_t an) {
    size_t threads = bigmul_available_threads();
    size_t bytes =
        scratch_of_transform(p, threads) + (threads > 1 ? threads * POOL_BYTES_PER_THREAD : 0);
    if (p->request.mode == MODE_PREPARED)
        bytes += bigmul_scratch_cost(p->spectrum_bytes) +
                 cost_of_need(p->engine->scratch(p, MODE_PREPARE, threads));
    if (!p->piece || an <= p->piece)
        return bytes;
    size_t bn = p->request.bn, ranges = ceil_div(an, range_words(p, an));
    size_t at_once = most_at_once(ranges, p->piece + bn);
    return bytes + bigmul_scratch_cost(ranges * bn * sizeof(uint64_t)) +
           at_once * bigmul_scratch_cost((p->piece + bn) * sizeof(uint64_t)) +
           (at_once - 1) * scratch_of_transform(p, min_size(threads, 1 + threads / at_once));
}
