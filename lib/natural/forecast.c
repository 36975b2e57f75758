/* Each function here follows the one that its comment names, block by block. */
#include "natural/forecast.h"

#include "mul/by_primes.h"
#include "mul/mul.h"
#include "natural/reciprocal.h"

planned_operand bigmul_forecast_prepared_open(forecast *f, size_t bn, prepared_use use) {
    planned_operand m = {.plan.bn = bn};
    if (bigmul_prepared_plan(&m.plan, bn, use))
        m.spectrum = bigmul_forecast_prepare(f, &m.plan);
    return m;
}

void bigmul_forecast_prepared_mul(forecast *f, size_t an, const planned_operand *m) {
    if (!m->spectrum.capacity || !transform_suits(&m->plan, an))
        bigmul_forecast_mul(f, an, m->plan.bn, false);
    else
        bigmul_forecast_apply(f, an, &m->plan);
}

/* bigmul_prepared_difference */
static void forecast_difference(forecast *f, size_t an, const planned_operand *m) {
    size_t rn = m->plan.wrap ? m->plan.wrap + WRAP_EXCESS : an + m->plan.bn;
    scratch_size product = forecast_take_limbs(f, rn);
    if (m->plan.wrap)
        bigmul_forecast_try(f, rn, &m->plan);
    else
        bigmul_forecast_prepared_mul(f, an, m);
    bigmul_forecast_return(f, product);
}

void bigmul_forecast_prepared_middle(forecast *f, size_t an, const planned_operand *m) {
    size_t size = m->plan.wrap ? m->plan.wrap + WRAP_EXCESS : 0;
    scratch_size product = forecast_take_limbs(f, max_size(size, an + m->plan.bn));
    if (size)
        bigmul_forecast_try(f, size, &m->plan);
    else
        bigmul_forecast_prepared_mul(f, an, m);
    bigmul_forecast_return(f, product);
}

/* bigmul_n_reciprocal */
static void forecast_reciprocal(forecast *f, size_t n) {
    if (n < RECIPROCAL_NEWTON_FROM)
        return;
    size_t h = reciprocal_start(n);
    forecast_reciprocal(f, h);
    scratch_size error = forecast_take_limbs(f, 2 * n + 5);
    planned_operand y = bigmul_forecast_prepared_open(f, h + 1, reciprocal_use(n));
    forecast_difference(f, n, &y);
    bigmul_forecast_prepared_mul(f, reciprocal_use(n).whole, &y);
    bigmul_forecast_return(f, y.spectrum);
    bigmul_forecast_return(f, error);
}

planned_divisor bigmul_forecast_divisor(forecast *f, size_t dn, size_t block) {
    planned_divisor p = {.dn = dn, .block = block};
    p.limbs = forecast_take_limbs(f, max_size(block, dn) + block + 1);
    if (block) {
        forecast_reciprocal(f, block);
        p.by_reciprocal = bigmul_forecast_prepared_open(f, block + 1, block_use(block, 0, false));
        p.by_divisor = bigmul_forecast_prepared_open(f, dn, block_use(block, dn + 1, false));
    }
    return p;
}

/* divide_in_blocks, where only the first block may be short. */
static void forecast_blocks(forecast *f, size_t qn, const planned_divisor *p) {
    scratch_size product = forecast_take_limbs(f, 2 * p->block + 2);
    for (size_t k = (qn - 1) % p->block + 1; qn > 0; qn -= k, k = p->block) {
        bigmul_forecast_prepared_mul(f, k + 1, &p->by_reciprocal);
        forecast_difference(f, k + 1, &p->by_divisor);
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
