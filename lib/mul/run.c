/* A long operand times a short one goes in pieces. The short one is transformed once, and each
 * piece's product overlaps the next by that one's length. */
#include "mul/run.h"

#include "limbs/basic.h"
#include "runtime/progress.h"
#include "runtime/scratch.h"

enum { RANGE_WORDS = 8192 }; /* the least work for a thread */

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

/* Each thread takes ranges of consecutive pieces, if there are enough of them or the engine has
 * little work for threads. Otherwise they share each transform. */
typedef struct {
    size_t range, ranges; /* the words in one, and their count */
    size_t workers, scratch_words;
} piece_sharing;

static piece_sharing share_pieces(const product_plan *p, size_t an) {
    size_t threads = bigmul_available_threads(), bn = p->request.bn;
    size_t pieces = ceil_div(an, p->piece), shares = max_size(64, 8 * threads);
    size_t range = p->piece * max_size(ceil_div(pieces, shares), ceil_div(RANGE_WORDS, p->piece));
    size_t ranges = ceil_div(an, range);
    size_t workers =
        p->method == METHOD_FFT || ranges >= 4 * threads ? min_size(threads, ranges) : 1;
    return (piece_sharing){range, ranges, workers, ranges * bn + workers * (p->piece + bn)};
}

/* A range of a is multiplied into the same places of r. The bn words that stick out above them are
 * kept aside, and added when all ranges are done. */
typedef struct {
    const product_plan *p;
    window out;
    span a;
    const mul_operand *b;
    size_t range;
    uint64_t *tails, *products; /* bn words for each range; piece + bn for each worker */
} stream;

static bigmul_status multiply_range(void *context, size_t index, size_t worker) {
    const stream *s = context;
    const word_system words = s->p->request.radix->words;
    size_t bn = s->b->words.length, piece = s->p->piece;
    size_t start = index * s->range, end = min_size(s->a.length, start + s->range);
    uint64_t *tail = s->tails + index * bn, *product = s->products + worker * (piece + bn);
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
    const piece_sharing sharing = share_pieces(p, a.length);
    LOCAL_SCRATCH(scratch, sharing.scratch_words * sizeof *r);
    stream s = {p, whole(p, r, a, b->words), a, b, sharing.range, .tails = scratch};
    size_t bn = b->words.length, top = s.out.count - a.length;
    s.products = s.tails + sharing.ranges * bn;
    TRY(bigmul_run_parts(sharing.ranges, sharing.workers,
                         ceil_div(a.length, p->piece) * p->cost / 1000, multiply_range, &s));
    n_copy(r + word_index(words, s.out.count, a.length, top), s.products - bn, top);
    for (size_t i = 1; i < sharing.ranges; i++)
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
    size_t first = p->engine->scratch(p, p->request.mode, threads), second = first;
    if (p->engine->may_decline) {
        product_plan other = *p;
        bigmul_plan_for_any_digits(&other, &p->request);
        second = other.engine->scratch(&other, other.request.mode, threads);
    }
    size_t small = min_size(first, second), large = max_size(first, second);
    return bigmul_scratch_cost(large) +
           (small <= large / (SCRATCH_REUSE_RATIO / 2) ? bigmul_scratch_cost(small) : 0);
}

/* Each helper has scratch of its own. */
size_t bigmul_plan_scratch(const product_plan *p, size_t an) {
    size_t threads = bigmul_available_threads();
    size_t bytes =
        scratch_of_transform(p, threads) + (threads > 1 ? threads * POOL_BYTES_PER_THREAD : 0);
    if (p->request.mode == MODE_PREPARED)
        bytes += bigmul_scratch_cost(p->spectrum_bytes) +
                 bigmul_scratch_cost(p->engine->scratch(p, MODE_PREPARE, threads));
    if (!p->piece || an <= p->piece)
        return bytes;
    const piece_sharing sharing = share_pieces(p, an);
    return bytes + bigmul_scratch_cost(sharing.scratch_words * sizeof(uint64_t)) +
           (sharing.workers - 1) * scratch_of_transform(p, 1);
}
