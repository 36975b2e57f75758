/* The choice of algorithm. */
#include "limbs/mul.h"

#include "limbs/basic.h"
#include "limbs/digits.h"
#include "limbs/karatsuba.h"
#include "limbs/mul_fft.h"
#include "limbs/mul_ntt.h"
#include "limbs/schoolbook.h"
#include "limbs/transformed.h"
#include "runtime/progress.h"
#include "runtime/settings.h"

ISA_TABLE(digit_kernels, bigmul_digits);

static const mul_thresholds *thresholds_for(size_t an, size_t bn, bool square) {
    mul_shape shape = square ? SHAPE_SQUARE : is_long(an, bn) ? SHAPE_LONG : SHAPE_BALANCED;
    return &current_thresholds()->mul[shape];
}

static mul_method schoolbook_method(size_t bn, const mul_thresholds *from) {
    return from->digits < from->karatsuba && bn >= from->digits ? METHOD_DIGITS : METHOD_SCALAR;
}

mul_method bigmul_n_choose_method(size_t an, size_t bn, bool square) {
    const bigmul_settings *settings = current_settings();
    const mul_thresholds *from = thresholds_for(an, bn, square);
    switch (settings->algorithm) {
    case BIGMUL_ALGORITHM_SCHOOLBOOK:
        return schoolbook_method(bn, from);
    case BIGMUL_ALGORITHM_KARATSUBA:
        return bn > 1 ? METHOD_KARATSUBA : METHOD_SCALAR;
    case BIGMUL_ALGORITHM_FFT:
        return METHOD_FFT;
    case BIGMUL_ALGORITHM_NTT:
        return METHOD_NTT;
    case BIGMUL_ALGORITHM_RING:
        return METHOD_RING;
    default:
        break;
    }
    /* Short of a long shape, a transform's cost follows the sum of the sizes. */
    size_t size = is_long(an, bn) ? bn : (an + bn) / 2;
    if (size >= (settings->threads > 1 ? from->threaded_ntt : from->ntt))
        return METHOD_NTT;
    if (bn >= from->fft)
        return METHOD_FFT;
    return bn >= from->karatsuba ? METHOD_KARATSUBA : schoolbook_method(bn, from);
}

bigmul_algorithm bigmul_n_algorithm(size_t an, size_t bn) {
    static const bigmul_algorithm algorithms[] = {[METHOD_SCALAR] = BIGMUL_ALGORITHM_SCHOOLBOOK,
                                                  [METHOD_DIGITS] = BIGMUL_ALGORITHM_SCHOOLBOOK,
                                                  [METHOD_KARATSUBA] = BIGMUL_ALGORITHM_KARATSUBA,
                                                  [METHOD_FFT] = BIGMUL_ALGORITHM_FFT,
                                                  [METHOD_NTT] = BIGMUL_ALGORITHM_NTT,
                                                  [METHOD_RING] = BIGMUL_ALGORITHM_RING};
    size_t longer = min_size(max_size(an, bn), BIGMUL_MAX_LIMBS), shorter = min_size(an, bn);
    return algorithms[bigmul_n_choose_method(longer, min_size(shorter, longer), false)];
}

static bigmul_status mul_schoolbook(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                                    size_t bn) {
    const mul_thresholds *from = thresholds_for(an, bn, a == b && an == bn);
    return bigmul_n_mul_by(schoolbook_method(bn, from), r, a, an, b, bn);
}

static bigmul_status mul_fft(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                             size_t bn) {
    return bigmul_n_mul_by(METHOD_FFT, r, a, an, b, bn);
}

ALWAYS_INLINE bigmul_status mul_quadratic(block_fn *kernel, uint64_t *r, const uint64_t *a,
                                          size_t an, const uint64_t *b, size_t bn) {
    if (an > BLOCK_LIMBS)
        return bigmul_n_mul_blocks(r, a, an, b, bn, kernel);
    kernel(r, a, an, b, bn);
    return note_work(an * bn);
}

bigmul_status bigmul_n_mul_by(mul_method method, uint64_t *r, const uint64_t *a, size_t an,
                              const uint64_t *b, size_t bn) {
    if (method == METHOD_SCALAR)
        return mul_quadratic(bigmul_n_mul_schoolbook, r, a, an, b, bn);
    if (method == METHOD_DIGITS)
        return mul_quadratic(bigmul_digits[current_settings()->isa]->multiply, r, a, an, b, bn);
    if (method == METHOD_KARATSUBA)
        return bigmul_n_mul_karatsuba(
            r, a, an, b, bn, thresholds_for(bn, bn, a == b && an == bn)->karatsuba, mul_schoolbook);
    if (method == METHOD_FFT && bn > FFT_MAX_LIMBS / 2) /* forced, past its twiddles */
        return bigmul_n_mul_karatsuba(r, a, an, b, bn, FFT_MAX_LIMBS / 2, mul_fft);
    if (method == METHOD_RING)
        return bigmul_n_mul_ring(r, a, an, b, bn);
    return bigmul_n_mul_transform(method, r, a, an, b, bn);
}

NEVER_INLINE bigmul_status mul_any(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                                   size_t bn) {
    if (an < bn)
        return bigmul_n_mul(r, b, bn, a, an);
    if (an > BIGMUL_MAX_LIMBS || an + bn > BIGMUL_MAX_LIMBS)
        return BIGMUL_TOO_LARGE;
    if (bn == 0) {
        n_zero(r, an);
        return BIGMUL_OK;
    }
    bigmul_settings *settings = current_settings();
    if (!settings->direct_limbs && settings->algorithm == BIGMUL_ALGORITHM_AUTO)
        settings->direct_limbs =
            min_size(SCHOOLBOOK_UNROLLED, thresholds_for(1, 1, false)->digits - 1);
    return bigmul_n_mul_by(bigmul_n_choose_method(an, bn, a == b && an == bn), r, a, an, b, bn);
}

/* Tiny operands jump straight to their own code. */
bigmul_status bigmul_n_mul(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                           size_t bn) {
    if (bn - 1 < an && an <= bigmul_thread_settings.direct_limbs)
        return bigmul_schoolbook_mul_by[bn](r, a, an, b);
    return mul_any(r, a, an, b, bn);
}

bigmul_status bigmul_n_sqr(uint64_t *r, const uint64_t *a, size_t n) {
    if (n - 1 < bigmul_thread_settings.direct_limbs)
        return bigmul_schoolbook_sqr_of[n](r, a);
    return mul_any(r, a, n, a, n);
}
