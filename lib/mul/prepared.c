#include "mul/prepared.h"

#include "limbs/basic.h"
#include "limbs/temporary.h"
#include "mul/by_primes.h"
#include "mul/mul.h"
#include "mul/pieces.h"

bigmul_status bigmul_prepared_open(prepared_operand *p, const uint64_t *b, size_t bn,
                                   prepared_use use) {
    p->b = b;
    p->bn = bn;
    p->spectrum = NULL;
    if (use.an + bn > BIGMUL_MAX_LIMBS)
        return BIGMUL_TOO_LARGE;
    if (!bigmul_prepared_plan(p, bn, use))
        return BIGMUL_OK;
    size_t bytes = bigmul_prepared_spectrum_bytes(p);
    void *spectrum = use.lasting ? bigmul_scratch_new(bytes) : bigmul_scratch_take(bytes);
    bigmul_status status =
        spectrum ? bigmul_prepared_transform(p, b, spectrum) : BIGMUL_OUT_OF_MEMORY;
    if (status != BIGMUL_OK)
        bigmul_prepared_close(p);
    return status;
}

void bigmul_prepared_close(prepared_operand *p) {
    bigmul_scratch_return(p->spectrum);
    p->spectrum = NULL;
}

bigmul_status bigmul_prepared_mul(uint64_t *r, const uint64_t *a, size_t an,
                                  const prepared_operand *p) {
    if (!p->spectrum || !transform_suits(p, an))
        return bigmul_n_mul(r, a, an, p->b, p->bn);
    return bigmul_prepared_mul_pieces(r, a, an, p);
}

static bigmul_status difference_by_product(uint64_t *r, size_t rn, const uint64_t *x, size_t xn,
                                           size_t shift, const uint64_t *a, size_t an,
                                           const prepared_operand *p) {
    TEMPORARY_LIMBS(product, an + p->bn);
    TRY(bigmul_prepared_mul(product, a, an, p));
    size_t start = min_size(shift, rn), end = min_size(shift + xn, rn);
    n_zero(r, start);
    n_copy(r + start, x, end - start);
    n_zero(r + end, rn - end);
    n_sub(r, r, rn, product, min_size(rn, an + p->bn));
    return BIGMUL_OK;
}

/* Modulo B^w - s, with s = 1 for the NTT and -1 for the FFT, each run of w limbs counts s times the
 * one below. So t = a b - x B^shift is found as low + high B^w, with a short, signed `high`. As t
 * is far smaller than B^w, it is low + s high, less the modulus if low's top bit is set. */
bigmul_status bigmul_prepared_difference(uint64_t *r, size_t rn, const uint64_t *x, size_t xn,
                                         size_t shift, const uint64_t *a, size_t an,
                                         const prepared_operand *p) {
    if (!p->spectrum || !p->wrap || an == 0 || an > p->longest || rn >= p->wrap)
        return difference_by_product(r, rn, x, xn, shift, a, an, p);
    size_t w = p->wrap, size = w + WRAP_EXCESS;
    bool alternates = p->method == METHOD_FFT;
    TEMPORARY_LIMBS(t, size);
    bigmul_status status = bigmul_prepared_try(t, size, a, an, p);
    if (status == FFT_DECLINED)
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
    bool wraps = p->spectrum && an > 0 && an <= p->longest && first > 0 && first + rn <= p->wrap &&
                 an + p->bn <= p->wrap + first;
    size_t size = wraps ? p->wrap + WRAP_EXCESS : 0;
    TEMPORARY_LIMBS(product, max_size(size, an + p->bn));
    bigmul_status status = wraps ? bigmul_prepared_try(product, size, a, an, p) : FFT_DECLINED;
    TRY(status == FFT_DECLINED ? bigmul_prepared_mul(product, a, an, p) : status);
    n_copy(r, product + first, rn);
    return BIGMUL_OK;
}
