#include "limbs/multiplier.h"

#include "limbs/basic.h"
#include "limbs/mul.h"
#include "limbs/mul_ntt.h"
#include "limbs/temporary.h"

static bool is_transform(mul_method method, size_t limbs) {
    return method == METHOD_NTT || (method == METHOD_FFT && limbs <= FFT_MAX_LIMBS);
}

/* Returns whether b is worth transforming. */
static bool plan(multiplier *m, const uint64_t *b, size_t bn, multiplier_use use) {
    size_t longer = max_size(use.an, bn), shorter = min_size(use.an, bn);
    if (!shorter || is_long(bn, use.an)) /* a much longer b would be the one to go in pieces */
        return false;
    size_t wrap = max_size(max_size(use.residual, longer), use.whole + bn) + 1;
    if (use.residual && wrap < use.an + bn) {
        mul_method method = bigmul_n_choose_method(shorter, shorter, false);
        if (method == METHOD_FFT || method == METHOD_NTT) /* the choice between them is by length */
            method =
                bigmul_n_choose_method(max_size(wrap / 2, 1024), max_size(wrap / 2, 1024), false);
        if (!is_transform(method, wrap))
            return false;
        *m = bigmul_transformed_plan_wrapped(method, wrap, use.an, b, bn);
        return true;
    }
    mul_method method = bigmul_n_choose_method(longer, shorter, false);
    if (!is_transform(method, 2 * bn))
        return false;
    *m = bigmul_transformed_plan(method, use.an, b, bn);
    return true;
}

bigmul_status bigmul_multiplier_open(multiplier *m, const uint64_t *b, size_t bn,
                                     multiplier_use use) {
    m->b = b;
    m->bn = bn;
    m->spectrum = NULL;
    if (use.an + bn > BIGMUL_MAX_LIMBS)
        return BIGMUL_TOO_LARGE;
    if (!plan(m, b, bn, use))
        return BIGMUL_OK;
    size_t bytes = bigmul_transformed_bytes(m);
    void *spectrum = use.lasting ? bigmul_scratch_new(bytes) : bigmul_scratch_take(bytes);
    bigmul_status status =
        spectrum ? bigmul_transformed_prepare(m, spectrum) : BIGMUL_OUT_OF_MEMORY;
    if (status != BIGMUL_OK)
        bigmul_multiplier_close(m);
    return status;
}

void bigmul_multiplier_close(multiplier *m) {
    bigmul_scratch_return(m->spectrum);
    m->spectrum = NULL;
}

bigmul_status bigmul_multiplier_mul(uint64_t *r, const uint64_t *a, size_t an,
                                    const multiplier *m) {
    /* A plain product is a third dearer for its length, so it wins if that is a quarter less. */
    if (!m->spectrum || an == 0 || 4 * (an + m->bn) < 3 * (m->piece + m->bn) ||
        (m->wrap && an > m->piece))
        return bigmul_n_mul(r, a, an, m->b, m->bn);
    return bigmul_transformed_apply(r, a, an, m);
}

static bigmul_status residual_by_product(uint64_t *r, size_t rn, const uint64_t *x, size_t xn,
                                         size_t shift, const uint64_t *a, size_t an,
                                         const multiplier *m) {
    TEMPORARY_LIMBS(product, an + m->bn);
    TRY(bigmul_multiplier_mul(product, a, an, m));
    size_t start = min_size(shift, rn), end = min_size(shift + xn, rn);
    n_zero(r, start);
    n_copy(r + start, x, end - start);
    n_zero(r + end, rn - end);
    n_sub(r, r, rn, product, min_size(rn, an + m->bn));
    return BIGMUL_OK;
}

/* Modulo B^w - s, with s = 1 for the NTT and -1 for the FFT, each run of w limbs counts s times the
 * one below. So t = a b - x B^shift is found as low + high B^w, with a short, signed `high`. As t
 * is far smaller than B^w, it is low + s high, less the modulus if low's top bit is set. */
bigmul_status bigmul_multiplier_residual(uint64_t *r, size_t rn, const uint64_t *x, size_t xn,
                                         size_t shift, const uint64_t *a, size_t an,
                                         const multiplier *m) {
    if (!m->spectrum || !m->wrap || an == 0 || an > m->longest || rn >= m->wrap)
        return residual_by_product(r, rn, x, xn, shift, a, an, m);
    size_t w = m->wrap, size = w + WRAP_EXCESS;
    bool alternates = m->method == METHOD_FFT;
    TEMPORARY_LIMBS(t, size);
    bigmul_status status = bigmul_transformed_try(t, size, a, an, m);
    if (status == FFT_DECLINED)
        return residual_by_product(r, rn, x, xn, shift, a, an, m);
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
