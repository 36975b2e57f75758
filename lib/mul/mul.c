/* The product's entry points. method.c chooses a method, and bigmul_n_mul_by runs it. */
#include "mul/mul.h"

#include "fft/plan.h"
#include "limbs/basic.h"
#include "mul/by_transform.h"
#include "opencl/multiply.h"
#include "runtime/progress.h"
#include "runtime/settings.h"
#include "short/karatsuba.h"
#include "short/schoolbook.h"
#include "short/vector_schoolbook.h"

ISA_TABLE(vector_schoolbook_kernels, bigmul_vector_schoolbook);

ALWAYS_INLINE bigmul_status mul_quadratic(block_fn *kernel, uint64_t *r, const uint64_t *a,
                                          size_t an, const uint64_t *b, size_t bn) {
    if (an > BLOCK_LIMBS)
        return bigmul_n_mul_blocks(r, a, an, b, bn, kernel);
    TRY(note_work(an * bn));
    kernel(r, a, an, b, bn);
    return BIGMUL_OK;
}

static void scalar_block(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b, size_t bn) {
    mul_schoolbook(current_schoolbook(), r, a, an, b, bn);
}

static bigmul_status mul_scalar(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                                size_t bn) {
    return mul_quadratic(scalar_block, r, a, an, b, bn);
}

/* The vector schoolbook takes the last step of Karatsuba's recursion itself. */
static bigmul_status mul_karatsuba_base(uint64_t *r, const uint64_t *a, size_t an,
                                        const uint64_t *b, size_t bn) {
    const mul_thresholds *from = thresholds_for(an, bn, a == b && an == bn);
    if (bn < from->karatsuba || schoolbook_method(bn, from) == METHOD_SCALAR)
        return bigmul_n_mul_by(schoolbook_method(bn, from), r, a, an, b, bn);
    return mul_quadratic(bigmul_vector_schoolbook[current_settings()->isa]->multiply_by_halves, r,
                         a, an, b, bn);
}

static bigmul_status mul_karatsuba(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                                   size_t bn) {
    const mul_thresholds *from = thresholds_for(bn, bn, a == b && an == bn);
    size_t base_below = karatsuba_base_below(from);
    if (from->vector >= from->karatsuba)
        return bigmul_n_mul_karatsuba(r, a, an, b, bn, base_below, mul_scalar);
    if (karatsuba_is_base(an, bn, from))
        return mul_karatsuba_base(r, a, an, b, bn);
    return bigmul_n_mul_karatsuba(r, a, an, b, bn, base_below, mul_karatsuba_base);
}

static bigmul_status mul_fft(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                             size_t bn) {
    return bigmul_n_mul_by(METHOD_FFT, r, a, an, b, bn);
}

bigmul_status bigmul_n_mul_by(mul_method method, uint64_t *r, const uint64_t *a, size_t an,
                              const uint64_t *b, size_t bn) {
    if (method == METHOD_SCALAR)
        return mul_scalar(r, a, an, b, bn);
    if (method == METHOD_VECTOR)
        return mul_quadratic(bigmul_vector_schoolbook[current_settings()->isa]->multiply, r, a, an,
                             b, bn);
    if (method == METHOD_KARATSUBA)
        return mul_karatsuba(r, a, an, b, bn);
    if (method == METHOD_OPENCL)
        return bigmul_opencl_multiply(r, a, an, b, bn, (word_system){WORDS_OF_NUMBER, 0});
    if (method == METHOD_FFT && bn > FFT_MAX_LIMBS / 2) /* forced, past its twiddles */
        return bigmul_n_mul_karatsuba(r, a, an, b, bn, FFT_MAX_LIMBS / 2, mul_fft);
    return bigmul_n_mul_transform(method, r, a, an, b, bn, bigmul_n_mul);
}

NEVER_INLINE void find_short_cuts(bigmul_settings *settings) {
    bool automatic = settings->algorithm == BIGMUL_ALGORITHM_AUTO;
    for (size_t square = 0; square < 2; square++)
        settings->scalar_limbs[square] = automatic ? thresholds_for(1, 1, square)->vector - 1 : 0;
    settings->one_step_limbs = automatic ? BLOCK_LIMBS : 0;
    for (mul_shape shape = 0; shape < SHAPE_COUNT; shape++)
        settings->one_step_limbs =
            min_size(settings->one_step_limbs, current_thresholds()->mul[shape].karatsuba - 1);
    settings->direct_kernels = current_schoolbook();
    settings->direct_limbs = min_size(SCHOOLBOOK_UNROLLED, settings->scalar_limbs[0]);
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
    bool square = a == b && an == bn;
    if (!settings->direct_limbs)
        find_short_cuts(settings);
    if (an > settings->scalar_limbs[square])
        return bigmul_n_mul_by(bigmul_n_choose_method(an, bn, square), r, a, an, b, bn);
    TRY(note_work(an * bn));
    mul_schoolbook(settings->direct_kernels, r, a, an, b, bn);
    return BIGMUL_OK;
}

ALWAYS_INLINE bigmul_status mul_single_limbs(uint64_t *r, uint64_t a, uint64_t b) {
    uint128 product = (uint128)a * b;
    r[0] = (uint64_t)product;
    r[1] = (uint64_t)(product >> 64);
    return BIGMUL_OK;
}

/* Tiny operands jump straight to their own code. */
bigmul_status bigmul_n_mul(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                           size_t bn) {
    if (__builtin_expect(bn - 1 >= an || an > bigmul_thread_settings.direct_limbs, 0))
        return mul_any(r, a, an, b, bn);
    if (an == 1)
        return mul_single_limbs(r, *a, *b);
    return bigmul_thread_settings.direct_kernels->mul[an == bn][bn](r, a, an, b, bn);
}

bigmul_status bigmul_n_sqr(uint64_t *r, const uint64_t *a, size_t n) {
    if (n - 1 < bigmul_thread_settings.direct_limbs)
        return bigmul_thread_settings.direct_kernels->sqr[n](r, a, n);
    return mul_any(r, a, n, a, n);
}
