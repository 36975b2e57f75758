/* Forecasts (runtime/forecast.h) of products of limbs. */
#ifndef BIGMUL_LIMBS_MUL_MEMORY_H
#define BIGMUL_LIMBS_MUL_MEMORY_H

#include "limbs/transformed.h"
#include "ntt/convolve.h"
#include "runtime/forecast.h"

/* Of bigmul_n_mul, for any sizes whose sum is at most BIGMUL_MAX_LIMBS. */
void bigmul_forecast_mul(forecast *f, size_t an, size_t bn, bool square);

/* Of a job for the NTT or the ring engine, from its beginning to its end. */
void bigmul_forecast_job(forecast *f, ntt_job *job, bool by_ring);

/* Of bigmul_transformed_prepare, with the block for the spectrum, which it returns. */
scratch_size bigmul_forecast_prepare(forecast *f, const transformed *m);

/* Of bigmul_transformed_try and bigmul_transformed_apply. */
void bigmul_forecast_try(forecast *f, size_t rn, const transformed *m);
void bigmul_forecast_apply(forecast *f, size_t an, const transformed *m);

#endif
