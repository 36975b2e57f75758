#include "mul/plan.h"

#include "bigmul/n.h"

/* In the order of the methods. */
static const struct {
    bigmul_algorithm algorithm;
    const engine *engine;
} methods[] = {{BIGMUL_ALGORITHM_SCHOOLBOOK, NULL},
               {BIGMUL_ALGORITHM_SCHOOLBOOK, NULL},
               {BIGMUL_ALGORITHM_KARATSUBA, NULL},
               {BIGMUL_ALGORITHM_FFT, &bigmul_fft_engine},
               {BIGMUL_ALGORITHM_NTT, &bigmul_ntt_engine},
               {BIGMUL_ALGORITHM_RING, &bigmul_ring_engine},
               {BIGMUL_ALGORITHM_OPENCL, &bigmul_opencl_engine}};

enum {
    /* The FFT has work for only a few threads. With more, the NTT takes over at half the size, if
     * it is then long enough to repay them. */
    FFT_THREADS = 4,
    THREADED_NTT_FROM = 30000,
    MAX_PIECE_RATIO = 24, /* to b: past it the overlap costs less than the longer transform */
    MIN_PIECE = 256       /* below it the cost of a call dominates */
};

mul_method bigmul_method_from(const mul_thresholds *from, size_t an, size_t bn) {
    const bigmul_settings *settings = current_settings();
    if (settings->algorithm != BIGMUL_ALGORITHM_AUTO) {
        mul_method forced = METHOD_SCALAR;
        while (methods[forced].algorithm != settings->algorithm)
            forced++;
        return forced == METHOD_SCALAR ? schoolbook_method(bn, *from) : forced;
    }
    /* Short of a long shape, a transform's cost follows the sum of the sizes. */
    size_t size = is_long(an, bn) ? bn : (an + bn) / 2;
    if (size >= from->ntt ||
        (settings->threads > FFT_THREADS && size >= max_size(from->ntt / 2, THREADED_NTT_FROM)))
        return METHOD_NTT;
    return bn >= from->fft         ? METHOD_FFT
           : bn >= from->karatsuba ? METHOD_KARATSUBA
                                   : schoolbook_method(bn, *from);
}

mul_method bigmul_choose_method(const radix *numbers, size_t an, size_t bn, bool square) {
    const mul_thresholds from = thresholds_for(numbers, an, bn, square);
    mul_method method = bigmul_method_from(&from, an, bn);
    return method == METHOD_KARATSUBA && bn <= 1 && !numbers->words.base ? METHOD_SCALAR : method;
}

static bool ask(product_plan *p, mul_method method, const product_request *q) {
    assert(q->an && q->bn && (!q->is_sum || q->mode == MODE_PREPARED));
    p->request = *q;
    p->method = method;
    p->engine = methods[method].engine;
    p->cost = p->piece = p->spectrum_bytes = p->wrap = p->low = p->room = 0;
    return p->engine && p->engine->plan(p);
}

static bool may_turn_to_ntt(mul_method method) {
    return method == METHOD_FFT && current_settings()->algorithm == BIGMUL_ALGORITHM_AUTO;
}

bool bigmul_plan_transform(product_plan *p, mul_method method, const product_request *q) {
    return ask(p, method, q) || (may_turn_to_ntt(method) && ask(p, METHOD_NTT, q));
}

/* Tries more and more pieces. The transform of b costs about a third of one's product. */
static bool ask_for_pieces(product_plan *best, mul_method method, const product_request *q) {
    size_t longest =
        min_size(max_size(MAX_PIECE_RATIO * q->bn, 4 * MIN_PIECE), BIGMUL_MAX_LIMBS - q->bn);
    size_t pieces = ceil_div(q->an, longest);
    uint64_t least = UINT64_MAX;
    do {
        product_plan p;
        size_t piece = ceil_div(q->an, pieces);
        if (ask(&p, method, &(product_request){q->radix, piece, q->bn, .mode = MODE_PREPARED})) {
            uint64_t cost = p.cost * ceil_div(q->an, piece) + p.cost / 3;
            p.piece = piece;
            if (cost < least)
                *best = p, least = cost;
        }
        pieces += pieces / 4 + 1;
    } while (q->an / pieces >= max_size(q->bn, MIN_PIECE));
    return least < UINT64_MAX;
}

bool bigmul_plan_pieces(product_plan *p, mul_method method, const product_request *q) {
    return ask_for_pieces(p, method, q) ||
           (may_turn_to_ntt(method) && ask_for_pieces(p, METHOD_NTT, q));
}

void bigmul_plan_product(product_plan *p, mul_method method, const product_request *q) {
    assert(q->an >= q->bn && !q->wrap && methods[method].engine);
    bool is_short = !is_long(q->an, q->bn);
    if ((is_short && ask(p, method, q)) || (ask_for_pieces(p, method, q) && p->piece < q->an))
        return;
    if (!is_short && ask(p, method, q))
        return;
    if (may_turn_to_ntt(method))
        bigmul_plan_product(p, METHOD_NTT, q);
    else
        ask(p, METHOD_KARATSUBA, q);
}

void bigmul_plan_for_any_digits(product_plan *p, const product_request *q) {
    const product_request any = {q->radix, q->an, q->bn,
                                 q->mode == MODE_SQUARE ? MODE_SQUARE : MODE_PRODUCT,
                                 .any_digits = true};
    if (!ask(p, p->method, &any))
        ask(p, METHOD_NTT, &any);
}

bigmul_algorithm bigmul_algorithm_for(const radix *numbers, size_t an, size_t bn) {
    size_t longer = min_size(max_size(an, bn), BIGMUL_MAX_LIMBS / 2),
           shorter = min_size(min_size(an, bn), longer);
    product_plan p = {.method = bigmul_choose_method(numbers, longer, shorter, false)};
    if (may_turn_to_ntt(p.method) && shorter)
        bigmul_plan_product(&p, p.method,
                            &(product_request){numbers, longer, shorter, .mode = MODE_PRODUCT});
    return methods[p.method].algorithm;
}
