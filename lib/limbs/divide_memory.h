/* Forecasts (runtime/forecast.h) of multipliers, and of the divisions that are built on them. */
#ifndef BIGMUL_LIMBS_DIVIDE_MEMORY_H
#define BIGMUL_LIMBS_DIVIDE_MEMORY_H

#include "limbs/divide.h"
#include "limbs/mul_memory.h"

/* A multiplier on paper. To close it, return its spectrum. */
typedef struct {
    multiplier plan;
    scratch_size spectrum; /* of 0 bytes if the operand is not transformed */
} planned_multiplier;

/* Of bigmul_multiplier_open and bigmul_multiplier_mul. */
planned_multiplier bigmul_forecast_multiplier(forecast *f, size_t bn, multiplier_use use);
void bigmul_forecast_multiplier_mul(forecast *f, size_t an, const planned_multiplier *m);

/* A divisor on paper. */
typedef struct {
    size_t dn, block;
    scratch_size limbs;
    planned_multiplier by_divisor, by_reciprocal;
} planned_divisor;

/* Of opening a divisor with that block, of bigmul_divisor_divide, and of bigmul_divisor_close. */
planned_divisor bigmul_forecast_divisor(forecast *f, size_t dn, size_t block);
void bigmul_forecast_divide(forecast *f, size_t an, const planned_divisor *p);
void bigmul_forecast_close_divisor(forecast *f, const planned_divisor *p);

#endif
