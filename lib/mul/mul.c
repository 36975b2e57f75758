/* The product of limbs. Short operands take the schoolbook or Karatsuba's method, and the others
 * are planned (plan.h) and run (run.h). */
#include "mul/mul.h"

#include "limbs/basic.h"
#include "limbs/temporary.h"
#include "mul/run.h"
#include "runtime/progress.h"
#include "short/karatsuba.h"
#include "short/schoolbook.h"
#include "short/vector_schoolbook.h"

ISA_TABLE(vector_schoolbook_kernels, bigmul_vector_schoolbook);

ALWAYS_INLINE bigmul_status mul_quadratic(block_fn *kernel, uint64_t *r, const uint64_t *a,
                                          size_t an, const uint64_t *b, size_t bn) {
    if (an > BLOCK_LIMBS)
        return bigmul_n_mul_blocks(LIMBS_SYSTEM, r, a, an, b, bn, kernel);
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

ALWAYS_INLINE mul_thresholds binary_thresholds(size_t an, size_t bn, bool square) {
    return thresholds_for(&bigmul_binary_radix, an, bn, square);
}

/* The vector schoolbook takes the last step of Karatsuba's recursion itself. */
static bigmul_status mul_karatsuba_base(uint64_t *r, const uint64_t *a, size_t an,
                                        const uint64_t *b, size_t bn) {
    const mul_thresholds from = binary_thresholds(an, bn, a == b && an == bn);
    if (bn < from.karatsuba || schoolbook_method(bn, from) == METHOD_SCALAR)
        return bigmul_n_mul_by(schoolbook_method(bn, from), r, a, an, b, bn);
    return mul_quadratic(bigmul_vector_schoolbook[current_settings()->isa]->multiply_by_halves, r,
                         a, an, b, bn);
}

static bigmul_status mul_karatsuba(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                                   size_t bn) {
    const mul_thresholds from = binary_thresholds(bn, bn, a == b && an == bn);
    if (from.vector >= from.karatsuba)
        return bigmul_n_mul_karatsuba(r, a, an, b, bn, from.karatsuba, mul_scalar);
    size_t base_below = min_size(2 * from.karatsuba, BLOCK_LIMBS);
    if (bn >= from.karatsuba && an < base_below && 3 * bn > 2 * an)
        return mul_karatsuba_base(r, a, an, b, bn);
    return bigmul_n_mul_karatsuba(r, a, an, b, bn, base_below, mul_karatsuba_base);
}

/* The transform has given a t with a b = t + k (B^w + 1), where B = 2^64. As |t| < 2^52 B^w, k fits
 * `low` limbs in two's complement, and so it is a b - t modulo B^low. The product has w + low - 1
 * limbs. */
NEVER_INLINE bigmul_status unwrap(uint64_t *t, size_t w, size_t low, const uint64_t *a,
                                  const uint64_t *b) {
    size_t rn = w + low - 1;
    PROGRESS_PART(rn, rn + 2 * low, rn + 2 * low);
    TEMPORARY_LIMBS(k, 2 * low);
    TRY(bigmul_n_mul(k, a, low, b, low));
    bigmul_n_sub_n(k, k, t, low);
    n_add(t, t, rn, k, low);
    n_decrease(t + low, rn - low, n_top_bit(k, low));
    bigmul_n_add_n(t + w, t + w, k, low - 1);
    return BIGMUL_OK;
}

static void plan_limbs(product_plan *p, mul_method method, size_t an, size_t bn, bool square) {
    bigmul_plan_product(p, method,
                        &(product_request){&bigmul_binary_radix, an, bn,
                                           square ? MODE_SQUARE : MODE_PRODUCT,
                                           .may_unwrap = true});
}

static size_t product_scratch(size_t an, size_t bn, bool square);

/* Karatsuba's recursion cuts a product down for a forced engine, until b is shorter than this. */
enum { FORCED_BASE = FFT_MAX_LIMBS / 4 };

/* The most for any of the products that this leaves. */
static size_t scratch_of_bases(size_t an, size_t bn, bool square) {
    size_t part = bn > ceil_div(an, 2) ? ceil_div(an, 2) : bn;
    if (bn < FORCED_BASE)
        return product_scratch(an, bn, square);
    size_t rest = an == bn    ? 0
                  : part < bn ? scratch_of_bases(an - part, bn - part, false)
                              : scratch_of_bases(bn, an % bn, false);
    return max_size(scratch_of_bases(part, part, square), rest);
}

static size_t scratch_beyond_reach(size_t an, size_t bn, bool square) {
    return scratch_of_bases(an, bn, square) +
           bigmul_scratch_cost(8 * karatsuba_scratch_limbs(an, bn));
}

NEVER_INLINE bigmul_status mul_beyond_reach(uint64_t *r, const uint64_t *a, size_t an,
                                            const uint64_t *b, size_t bn) {
    size_t bytes = scratch_beyond_reach(an, bn, a == b && an == bn);
    LOCAL_ARENA(bytes);
    return bigmul_n_mul_karatsuba(r, a, an, b, bn, FORCED_BASE, bigmul_n_mul);
}

NEVER_INLINE bigmul_status mul_by_engine(mul_method method, uint64_t *r, const uint64_t *a,
                                         size_t an, const uint64_t *b, size_t bn) {
    product_plan p;
    plan_limbs(&p, method, an, bn, a == b && an == bn);
    if (!p.engine)
        return mul_beyond_reach(r, a, an, b, bn);
    {
        PROGRESS_PART(0, an + bn, an + bn + 2 * p.low);
        TRY(bigmul_run_product(&p, r, (span){a, an}, (span){b, bn}));
    }
    return p.low ? unwrap(r, p.wrap, p.low, a, b) : BIGMUL_OK;
}

bigmul_status bigmul_n_mul_by(mul_method method, uint64_t *r, const uint64_t *a, size_t an,
                              const uint64_t *b, size_t bn) {
    assert(an >= bn && bn >= 1);
    if (method == METHOD_SCALAR)
        return mul_scalar(r, a, an, b, bn);
    if (method == METHOD_VECTOR)
        return mul_quadratic(bigmul_vector_schoolbook[current_settings()->isa]->multiply, r, a, an,
                             b, bn);
    return method == METHOD_KARATSUBA ? mul_karatsuba(r, a, an, b, bn)
                                      : mul_by_engine(method, r, a, an, b, bn);
}

NEVER_INLINE void find_short_cuts(bigmul_settings *settings) {
    bool automatic = settings->algorithm == BIGMUL_ALGORITHM_AUTO;
    size_t karatsuba = min_size(min_size(tuned(PRODUCT_KARATSUBA), tuned(SQUARE_KARATSUBA)),
                                tuned(LONG_KARATSUBA));
    for (size_t square = 0; square < 2; square++)
        settings->scalar_limbs[square] = automatic ? binary_thresholds(1, 1, square).vector - 1 : 0;
    settings->one_step_limbs = automatic ? min_size(BLOCK_LIMBS, karatsuba - 1) : 0;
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
        return bigmul_n_mul_by(bigmul_choose_method(&bigmul_binary_radix, an, bn, square), r, a, an,
                               b, bn);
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

bigmul_algorithm bigmul_n_algorithm(size_t an, size_t bn) {
    return bigmul_algorithm_for(&bigmul_binary_radix, an, bn);
}

static size_t product_scratch(size_t an, size_t bn, bool square) {
    if (an > BIGMUL_MAX_LIMBS || bn > BIGMUL_MAX_LIMBS - an)
        return SIZE_MAX;
    mul_method method =
        bn ? bigmul_choose_method(&bigmul_binary_radix, an, bn, square) : METHOD_SCALAR;
    if (method < METHOD_FFT)
        return method == METHOD_KARATSUBA ? bigmul_scratch_cost(8 * karatsuba_scratch_limbs(an, bn))
                                          : 0;
    product_plan p;
    plan_limbs(&p, method, an, bn, square);
    if (!p.engine) /* helpers take their scratch outside the arena */
        return bigmul_scratch_cost(scratch_beyond_reach(an, bn, square))
               << (bigmul_available_threads() > 1);
    return bigmul_plan_scratch(&p, an) + bigmul_scratch_cost(16 * p.low) +
           product_scratch(p.low, p.low, square);
}

size_t bigmul_n_mul_scratch(size_t an, size_t bn) {
    return product_scratch(max_size(an, bn), min_size(an, bn), false);
}

size_t bigmul_n_sqr_scratch(size_t n) {
    return product_scratch(n, n, true);
}
