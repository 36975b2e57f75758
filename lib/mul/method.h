/* The choice of a method for one product. Everywhere an >= bn >= 1. */
#ifndef BIGMUL_MUL_METHOD_H
#define BIGMUL_MUL_METHOD_H

#include "mul/thresholds.h"

/* What the calling thread's settings ask for. */
mul_method bigmul_n_choose_method(size_t an, size_t bn, bool square);

static inline const mul_thresholds *thresholds_for(size_t an, size_t bn, bool square) {
    mul_shape shape = square ? SHAPE_SQUARE : is_long(an, bn) ? SHAPE_LONG : SHAPE_BALANCED;
    return &current_thresholds()->mul[shape];
}

static inline mul_method schoolbook_method(size_t bn, const mul_thresholds *from) {
    return from->vector < from->karatsuba && bn >= from->vector ? METHOD_VECTOR : METHOD_SCALAR;
}

#endif
