/* The choice of a method for one product. Everywhere an >= bn >= 1. */
#ifndef BIGMUL_MUL_METHOD_H
#define BIGMUL_MUL_METHOD_H

#include "mul/thresholds.h"
#include "short/blocks.h"

/* What the calling thread's settings ask for. */
mul_method bigmul_n_choose_method(size_t an, size_t bn, bool square);

static inline const mul_thresholds *thresholds_for(size_t an, size_t bn, bool square) {
    mul_shape shape = square ? SHAPE_SQUARE : is_long(an, bn) ? SHAPE_LONG : SHAPE_BALANCED;
    return &current_thresholds()->mul[shape];
}

static inline mul_method schoolbook_method(size_t bn, const mul_thresholds *from) {
    return from->vector < from->karatsuba && bn >= from->vector ? METHOD_VECTOR : METHOD_SCALAR;
}

/* The size below which Karatsuba's recursion stops. The vector schoolbook can take one more
 * step. */
static inline size_t karatsuba_base_below(const mul_thresholds *from) {
    bool vector = from->vector < from->karatsuba;
    return vector ? min_size(2 * from->karatsuba, BLOCK_LIMBS) : from->karatsuba;
}

/* Whether that one step is all that a product takes. */
static inline bool karatsuba_is_base(size_t an, size_t bn, const mul_thresholds *from) {
    return bn >= from->karatsuba && an < karatsuba_base_below(from) && 3 * bn > 2 * an;
}

#endif
