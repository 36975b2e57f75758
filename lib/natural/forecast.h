/* Forecasts (runtime/forecast.h) of prepared operands, and of the divisions that are built on
 * them. */
#ifndef BIGMUL_NATURAL_FORECAST_H
#define BIGMUL_NATURAL_FORECAST_H

#include "mul/forecast.h"
#include "natural/divide.h"

/* A prepared operand on paper. To close it, return its spectrum. */
typedef struct {
    prepared_operand plan;
    scratch_size spectrum; /* of 0 bytes if the operand is not transformed */
} planned_operand;

/* Of bigmul_prepared_open, bigmul_prepared_mul and bigmul_prepared_middle. */
planned_operand bigmul_forecast_prepared_open(forecast *f, size_t bn, prepared_use use);
void bigmul_forecast_prepared_mul(forecast *f, size_t an, const planned_operand *m);
void bigmul_forecast_prepared_middle(forecast *f, size_t an, const planned_operand *m);

/* A divisor on paper. */
typedef struct {
    size_t dn, block;
    scratch_size limbs;
    planned_operand by_divisor, by_reciprocal;
} planned_divisor;

/* Of opening a divisor with that block, of bigmul_divisor_divide, and of bigmul_divisor_close. */
planned_divisor bigmul_forecast_divisor(forecast *f, size_t dn, size_t block);
void bigmul_forecast_divide(forecast *f, size_t an, const planned_divisor *p);
void bigmul_forecast_close_divisor(forecast *f, const planned_divisor *p);

#endif
