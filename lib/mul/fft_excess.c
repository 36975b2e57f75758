#include "mul/fft_excess.h"

#include "limbs/basic.h"
#include "limbs/temporary.h"
#include "mul/thresholds.h"
#include "runtime/progress.h"
#include "runtime/settings.h"

/* What the product of the low limbs costs, in limbs of the whole product: nine tenths for each of
 * its own, and eight for the call. */
static size_t cost_of_low_product(size_t low) {
    return 2 * low * 9 / 10 + 8;
}

excess_plan bigmul_plan_excess(size_t an, size_t bn, bigmul_isa isa) {
    excess_plan plan = {.whole = bigmul_fft_plan(an, bn, FFT_TYPICAL_DIGITS, isa)};
    if (bn < EXCESS_FROM || !(plan.shorter = bigmul_fft_plan_shorter(&plan.whole, an, bn)).bits)
        return plan;
    size_t low = an + bn - fft_wrap_limbs(&plan.shorter) + 1;
    uint64_t saving = plan.whole.cost - min_size(plan.whole.cost, plan.shorter.cost);
    if (low < bn && saving * (an + bn) > plan.whole.cost * cost_of_low_product(low))
        plan.low_limbs = low;
    return plan;
}

/* The transform gives a t with a b = t + k (B^w + 1), where B = 2^64. As |t| < 2^52 B^w, k fits
 * `low` limbs in two's complement, and so it is a b - t modulo B^low. The product has rn = w + low
 * - 1 limbs. */
static bigmul_status unwrap(uint64_t *t, size_t w, size_t low, const uint64_t *a, const uint64_t *b,
                            product_fn *multiply) {
    size_t rn = w + low - 1;
    TEMPORARY_LIMBS(k, 2 * low);
    TRY(multiply(k, a, low, b, low));
    bigmul_n_sub_n(k, k, t, low);
    n_add(t, t, rn, k, low);
    n_decrease(t + low, rn - low, n_top_bit(k, low));
    bigmul_n_add_n(t + w, t + w, k, low - 1);
    return BIGMUL_OK;
}

bigmul_status bigmul_n_mul_fft_with_excess(uint64_t *r, const uint64_t *a, size_t an,
                                           const uint64_t *b, size_t bn, product_fn *multiply) {
    const excess_plan plan = bigmul_plan_excess(an, bn, current_settings()->isa);
    size_t low = plan.low_limbs, rn = an + bn;
    bigmul_status status;
    {
        PROGRESS_PART(0, rn, rn + 2 * low);
        status = bigmul_n_try_fft(
            r, rn, a, an, b, bn,
            (fft_operand){.plan = low ? plan.shorter : plan.whole, .may_wrap = low != 0});
    }
    if (status == FFT_DECLINED)
        return bigmul_n_mul_fft(r, a, an, b, bn, plan.whole.isa);
    if (status != BIGMUL_OK || !low)
        return status;
    PROGRESS_PART(rn, rn + 2 * low, rn + 2 * low);
    return unwrap(r, fft_wrap_limbs(&plan.shorter), low, a, b, multiply);
}
