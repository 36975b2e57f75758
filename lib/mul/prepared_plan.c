#include "mul/prepared_plan.h"

#include "bigmul/n.h"
#include "mul/method.h"
#include "ntt/convolve.h"

enum {
    MAX_PIECE_RATIO = 24, /* to b: past it the overlap costs less than the longer transform */
    MIN_PIECE = 256       /* below it the cost of a call dominates */
};

/* Plans for that many pieces, and returns the cost of all their products. The transform of b costs
 * about a third of one of them. */
static uint64_t plan_for_pieces(prepared_operand *p, size_t an, size_t pieces) {
    const bigmul_settings *settings = current_settings();
    p->piece = ceil_div(an, pieces);
    if (p->method == METHOD_FFT)
        p->fft.plan = bigmul_fft_plan(p->piece, p->bn, FFT_TYPICAL_DIGITS, settings->isa);
    else
        p->ntt = bigmul_ntt_plan_limbs(p->piece, p->bn, MODE_PREPARED, settings->isa,
                                       bigmul_available_threads());
    uint64_t each = p->method == METHOD_FFT ? p->fft.plan.cost / 4 * 3 : p->ntt.cost;
    return each * ceil_div(an, p->piece) + each / 3;
}

prepared_operand bigmul_prepared_plan_pieces(mul_method method, size_t an, size_t bn) {
    size_t longest = max_size(MAX_PIECE_RATIO * bn, 4 * MIN_PIECE);
    longest = min_size(longest, (method == METHOD_FFT ? FFT_MAX_LIMBS : BIGMUL_MAX_LIMBS) - bn);
    size_t pieces = ceil_div(an, longest);
    prepared_operand best = {.method = method, .bn = bn}, next = best;
    uint64_t least = plan_for_pieces(&best, an, pieces);
    while (pieces += pieces / 4 + 1, an / pieces >= max_size(bn, MIN_PIECE)) {
        uint64_t cost = plan_for_pieces(&next, an, pieces);
        if (cost < least) {
            least = cost;
            best = next;
        }
    }
    return best;
}

/* For an, bn < n <= w. */
static prepared_operand plan_wrapped(mul_method method, size_t n, size_t an, size_t bn) {
    const bigmul_settings *settings = current_settings();
    prepared_operand p = {.method = method, .bn = bn, .longest = an};
    if (method == METHOD_FFT) {
        p.fft.plan = bigmul_fft_plan_wrapped(n, false, an, bn, settings->isa);
        p.wrap = fft_wrap_limbs(&p.fft.plan);
    } else {
        p.ntt = bigmul_ntt_plan_wrapped(n, an, bn, MODE_PREPARED, settings->isa,
                                        bigmul_available_threads());
        p.wrap = ntt_wrap_limbs(&p.ntt);
    }
    p.piece = min_size(an, p.wrap - bn - 1); /* the top digits of w limbs would wrap round */
    return p;
}

static bool is_transform(mul_method method, size_t limbs) {
    return method == METHOD_NTT || (method == METHOD_FFT && limbs <= FFT_MAX_LIMBS);
}

bool bigmul_prepared_plan(prepared_operand *p, size_t bn, prepared_use use) {
    size_t longer = max_size(use.an, bn), shorter = min_size(use.an, bn);
    if (!shorter || is_long(bn, use.an)) /* a much longer b would be the one to go in pieces */
        return false;
    size_t wrap = max_size(max_size(use.difference, longer), use.whole + bn) + 1;
    bool wraps = use.difference && wrap < use.an + bn;
    mul_method method = bigmul_n_choose_method(wraps ? shorter : longer, shorter, false);
    if (wraps && (method == METHOD_FFT || method == METHOD_NTT)) { /* which of them is by length */
        size_t half = max_size(wrap / 2, 1024);
        method = bigmul_n_choose_method(half, half, false);
    }
    if (!is_transform(method, wraps ? wrap : 2 * bn))
        return false;
    *p = wraps ? plan_wrapped(method, wrap, use.an, bn)
               : bigmul_prepared_plan_pieces(method, use.an, bn);
    return true;
}

size_t bigmul_prepared_spectrum_bytes(const prepared_operand *p) {
    return p->method == METHOD_FFT ? fft_spectrum_bytes(&p->fft.plan)
                                   : ntt_spectrum_words(&p->ntt) * sizeof(uint64_t);
}
