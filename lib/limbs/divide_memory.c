/* Each function here follows the one that its comment names, block by block. */
#include "limbs/divide_memory.h"

#include "limbs/mul.h"
#include "limbs/mul_ntt.h"

static bool is_transform(mul_method method, size_t limbs) {
    return method == METHOD_NTT || (method == METHOD_FFT && limbs <= FFT_MAX_LIMBS);
}

/* multiplier.c's plan */
static bool plan(multiplier *m, size_t bn, multiplier_use use) {
    size_t longer = max_size(use.an, bn), shorter = min_size(use.an, bn);
    if (!shorter || is_long(bn, use.an))
        return false;
    size_t wrap = max_size(max_size(use.residual, longer), use.whole + bn) + 1;
    if (use.residual && wrap < use.an + bn) {
        mul_method method = bigmul_n_choose_method(shorter, shorter, false);
        if (method == METHOD_FFT || method == METHOD_NTT)
            method =
                bigmul_n_choose_method(max_size(wrap / 2, 1024), max_size(wrap / 2, 1024), false);
        if (!is_transform(method, wrap))
            return false;
        *m = bigmul_transformed_plan_wrapped(method, wrap, use.an, NULL, bn);
        return true;
    }
    mul_method method = bigmul_n_choose_method(longer, shorter, false);
    if (!is_transform(method, 2 * bn))
        return false;
    *m = bigmul_transformed_plan(method, use.an, NULL, bn);
    return true;
}

planned_multiplier bigmul_forecast_multiplier(forecast *f, size_t bn, multiplier_use use) {
    planned_multiplier m = {.plan.bn = bn};
    if (plan(&m.plan, bn, use))
        m.spectrum = bigmul_forecast_prepare(f, &m.plan);
    return m;
}

void bigmul_forecast_multiplier_mul(forecast *f, size_t an, const planned_multiplier *m) {
    size_t bn = m->plan.bn, piece = m->plan.piece;
    if (!m->spectrum.capacity || 4 * (an + bn) < 3 * (piece + bn) || (m->plan.wrap && an > piece))
        bigmul_forecast_mul(f, an, bn, false);
    else
        bigmul_forecast_apply(f, an, &m->plan);
}

/* bigmul_multiplier_residual */
static void forecast_residual(forecast *f, size_t an, const planned_multiplier *m) {
    size_t rn = m->plan.wrap ? m->plan.wrap + WRAP_EXCESS : an + m->plan.bn;
    scratch_size product = forecast_take_limbs(f, rn);
    if (m->plan.wrap)
        bigmul_forecast_try(f, rn, &m->plan);
    else
        bigmul_forecast_multiplier_mul(f, an, m);
    bigmul_forecast_return(f, product);
}

/* bigmul_n_reciprocal */
static void forecast_reciprocal(forecast *f, size_t n) {
    if (n < RECIPROCAL_NEWTON_FROM)
        return;
    size_t h = n / 2 + 1;
    forecast_reciprocal(f, h);
    scratch_size error = forecast_take_limbs(f, 2 * n + 5);
    planned_multiplier y = bigmul_forecast_multiplier(
        f, h + 1, (multiplier_use){.an = n, .residual = n + 1, .whole = n - h + 2});
    forecast_residual(f, n, &y);
    bigmul_forecast_multiplier_mul(f, n - h + 2, &y);
    bigmul_forecast_return(f, y.spectrum);
    bigmul_forecast_return(f, error);
}

planned_divisor bigmul_forecast_divisor(forecast *f, size_t dn, size_t block) {
    planned_divisor p = {.dn = dn, .block = block};
    p.limbs = forecast_take_limbs(f, max_size(block, dn) + block + 1);
    if (block) {
        forecast_reciprocal(f, block);
        p.by_reciprocal =
            bigmul_forecast_multiplier(f, block + 1, (multiplier_use){.an = block + 1});
        p.by_divisor = bigmul_forecast_multiplier(
            f, dn, (multiplier_use){.an = block + 1, .residual = dn + 1});
    }
    return p;
}

/* divide_in_blocks, where only the first block may be short. */
static void forecast_blocks(forecast *f, size_t qn, const planned_divisor *p) {
    scratch_size product = forecast_take_limbs(f, 2 * p->block + 2);
    for (size_t k = (qn - 1) % p->block + 1; qn > 0; qn -= k, k = p->block) {
        bigmul_forecast_multiplier_mul(f, k + 1, &p->by_reciprocal);
        forecast_residual(f, k + 1, &p->by_divisor);
    }
    bigmul_forecast_return(f, product);
}

void bigmul_forecast_divide(forecast *f, size_t an, const planned_divisor *p) {
    scratch_size rest = forecast_take_limbs(f, an + 1);
    if (p->block)
        forecast_blocks(f, an - p->dn + 1, p);
    bigmul_forecast_return(f, rest);
}

void bigmul_forecast_close_divisor(forecast *f, const planned_divisor *p) {
    bigmul_forecast_return(f, p->by_divisor.spectrum);
    bigmul_forecast_return(f, p->by_reciprocal.spectrum);
    bigmul_forecast_return(f, p->limbs);
}
