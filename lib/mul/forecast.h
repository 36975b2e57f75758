/* Forecasts (runtime/forecast.h) of products of limbs. */
#ifndef BIGMUL_MUL_FORECAST_H
#define BIGMUL_MUL_FORECAST_H

#include "mul/prepared_plan.h"
#include "runtime/forecast.h"

/* Of bigmul_n_mul, for any sizes whose sum is at most BIGMUL_MAX_LIMBS. */
void bigmul_forecast_mul(forecast *f, size_t an, size_t bn, bool square);

/* Of bigmul_prepared_transform, with the block for the spectrum, which it returns. */
scratch_size bigmul_forecast_prepare(forecast *f, const prepared_operand *m);

/* Of bigmul_prepared_try and bigmul_prepared_mul_pieces. */
void bigmul_forecast_try(forecast *f, size_t rn, const prepared_operand *m);
void bigmul_forecast_apply(forecast *f, size_t an, const prepared_operand *m);

#endif
