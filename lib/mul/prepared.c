#include "mul/prepared.h"

#include "bigmul/n.h"
#include "limbs/basic.h"
#include "limbs/temporary.h"
#include "mul/run.h"

/* With one transform of three saved, the FFT pays at three quarters of the usual size. */
static bool transform_pays(size_t an, size_t bn) {
    return bigmul_choose_method(&bigmul_binary_radix, an + an / 3, bn + bn / 3, false) >=
           METHOD_FFT;
}

/* Returns whether an operand of bn limbs is worth transforming for that use. */
static bool plan_for_use(product_plan *p, size_t bn, prepared_use use) {
    size_t longer = max_size(use.an, bn), shorter = min_size(use.an, bn);
    if (!shorter || is_long(bn, use.an)) /* a much longer b would be the one to go in pieces */
        return false;
    product_request q = {&bigmul_binary_radix, use.an, bn, .mode = MODE_PREPARED};
    size_t wrap = max_size(max_size(use.difference, longer), use.whole + bn) + 1;
    if (!use.difference || wrap >= use.an + bn) {
        mul_method method = bigmul_choose_method(q.radix, longer, shorter, false);
        return transform_pays(longer, shorter) &&
               bigmul_plan_pieces(p, method < METHOD_FFT ? METHOD_FFT : method, &q);
    }
    size_t half = max_size(wrap / 2, 1024); /* which engine is by the transform's length */
    q.wrap = wrap;
    if (!transform_pays(shorter, shorter) ||
        !bigmul_plan_transform(p, bigmul_choose_method(q.radix, half, half, false), &q))
        return false;
    p->piece = min_size(use.an, p->wrap - bn - 1); /* the top digits of w limbs would wrap round */
    return true;
}

/* A shorter operand can take more, if it brings a product down from the NTT to the FFT. */
static size_t scratch_of_plain_products(size_t an, size_t bn) {
    size_t most = min_size(tuned(PRODUCT_NTT) - 1, (an + bn) / 2);
    return max_size(bigmul_n_mul_scratch(an, bn), bigmul_n_mul_scratch(most, most));
}

size_t bigmul_prepared_scratch(size_t bn, prepared_use use, size_t *kept) {
    product_plan p;
    bool is_kept = plan_for_use(&p, bn, use);
    *kept = is_kept ? bigmul_scratch_cost(p.spectrum_bytes) : 0;
    return max_size(*kept + scratch_of_plain_products(use.an, bn),
                    is_kept ? bigmul_plan_scratch(&p, p.wrap ? 0 : use.an) : 0);
}

bigmul_status bigmul_prepared_transform(prepared_operand *p, bool lasting) {
    p->b.spectrum = (lasting ? bigmul_scratch_new : bigmul_scratch_take)(p->plan.spectrum_bytes);
    bigmul_status status =
        p->b.spectrum ? p->plan.engine->transform(&p->plan, &p->b) : BIGMUL_OUT_OF_MEMORY;
    if (status != BIGMUL_OK)
        bigmul_prepared_close(p);
    return status;
}

bigmul_status bigmul_prepared_open(prepared_operand *p, const uint64_t *b, size_t bn,
                                   prepared_use use) {
    p->b = (mul_operand){.words = {b, bn}};
    if (use.an + bn > BIGMUL_MAX_LIMBS)
        return BIGMUL_TOO_LARGE;
    return plan_for_use(&p->plan, bn, use) ? bigmul_prepared_transform(p, use.lasting) : BIGMUL_OK;
}

void bigmul_prepared_close(prepared_operand *p) {
    bigmul_scratch_return(p->b.spectrum);
    p->b.spectrum = NULL;
}

/* A plain product is a third dearer for its length, so it wins if that is a quarter less. */
bigmul_status bigmul_prepared_mul(uint64_t *r, const uint64_t *a, size_t an,
                                  const prepared_operand *p) {
    const span b = p->b.words;
    bool suits = p->b.spectrum && an > 0 && 4 * (an + b.length) >= 3 * (p->plan.piece + b.length) &&
                 (!p->plan.wrap || an <= p->plan.piece);
    return suits ? bigmul_run_pieces(&p->plan, r, (span){a, an}, &p->b)
                 : bigmul_n_mul(r, a, an, b.at, b.length);
}

/* The limbs at which a product by an limbs would wrap round, or 0. */
static size_t wrap_for(const prepared_operand *p, size_t an) {
    return p->b.spectrum && an > 0 && an <= p->plan.request.an ? p->plan.wrap : 0;
}

static bigmul_status difference_by_product(uint64_t *r, size_t rn, const uint64_t *x, size_t xn,
                                           size_t shift, const uint64_t *a, size_t an,
                                           const prepared_operand *p) {
    TEMPORARY_LIMBS(product, an + p->b.words.length);
    TRY(bigmul_prepared_mul(product, a, an, p));
    size_t start = min_size(shift, rn), end = min_size(shift + xn, rn);
    n_zero(r, start);
    n_copy(r + start, x, end - start);
    n_zero(r + end, rn - end);
    n_sub(r, r, rn, product, min_size(rn, an + p->b.words.length));
    return BIGMUL_OK;
}

/* Modulo B^w - s, where s is 1 or -1 by the engine, each run of w limbs counts s times the
 * one below. So t = a b - x B^shift is found as low + high B^w, with a short, signed `high`. As t
 * is far smaller than B^w, it is low + s high, less the modulus if low's top bit is set. */
bigmul_status bigmul_prepared_difference(uint64_t *r, size_t rn, const uint64_t *x, size_t xn,
                                         size_t shift, const uint64_t *a, size_t an,
                                         const prepared_operand *p) {
    size_t w = wrap_for(p, an), size = w + WRAP_EXCESS;
    if (rn >= w)
        return difference_by_product(r, rn, x, xn, shift, a, an, p);
    bool alternates = p->plan.engine->wraps_negated;
    TEMPORARY_LIMBS(t, size);
    bigmul_status status = run_transform(&p->plan, (window){t, 0, size}, (span){a, an}, &p->b);
    if (status == DECLINED)
        return difference_by_product(r, rn, x, xn, shift, a, an, p);
    TRY(status);

    for (size_t at = shift, count; at < shift + xn; at += count) {
        size_t offset = at % w;
        count = min_size(w - offset, shift + xn - at);
        if (alternates && at / w % 2)
            n_add(t + offset, t + offset, size - offset, x + at - shift, count);
        else
            n_sub(t + offset, t + offset, size - offset, x + at - shift, count);
    }
    uint64_t *high = t + w;
    n_increase(high, WRAP_EXCESS, n_top_bit(t, w));
    bool negative = n_top_bit(high, WRAP_EXCESS);
    if (negative)
        bigmul_n_negate(high, high, WRAP_EXCESS);
    if (negative == alternates)
        n_add(t, t, w, high, WRAP_EXCESS);
    else
        n_sub(t, t, w, high, WRAP_EXCESS);
    bigmul_n_negate(r, t, rn);
    return BIGMUL_OK;
}

/* What wraps round is a b / B^w, give or take less than B for the FFT's signed digits. So it is
 * below 2 B^first. */
bigmul_status bigmul_prepared_middle(uint64_t *r, size_t first, size_t rn, const uint64_t *a,
                                     size_t an, const prepared_operand *p) {
    size_t w = wrap_for(p, an);
    bool wraps = first > 0 && first + rn <= w && an + p->b.words.length <= w + first;
    size_t size = wraps ? w + WRAP_EXCESS : 0;
    TEMPORARY_LIMBS(product, max_size(size, an + p->b.words.length));
    bigmul_status status =
        wraps ? run_transform(&p->plan, (window){product, 0, size}, (span){a, an}, &p->b)
              : DECLINED;
    TRY(status == DECLINED ? bigmul_prepared_mul(product, a, an, p) : status);
    n_copy(r, product + first, rn);
    return BIGMUL_OK;
}
