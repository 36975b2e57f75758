/* The planner, for every radix. The sizes choose a method. If that is an engine, it is asked for
 * the cheapest shape: whole, in pieces, or wrapped. The NTT takes what the FFT declines, unless
 * that is forced. */
#ifndef BIGMUL_MUL_PLAN_H
#define BIGMUL_MUL_PLAN_H

#include "mul/engine.h"
#include "runtime/tuning.h"

/* Whether a is long enough to share out what is spent on b, and on the call. */
static inline bool is_long(size_t an, size_t bn) {
    return an >= 4 * bn + 128;
}

/* The shorter operand's words from which each method is used. */
typedef struct {
    size_t vector, karatsuba, fft, ntt;
} mul_thresholds;

ALWAYS_INLINE mul_thresholds thresholds_for(const radix *numbers, size_t an, size_t bn,
                                            bool square) {
    if (numbers->words.base) { /* Karatsuba's method would never pay */
        tuned_entry first = is_long(an, bn) ? LONG_DECIMAL_VECTOR : DECIMAL_VECTOR;
        return (mul_thresholds){tuned(first), tuned(first + 1), tuned(first + 1), tuned(first + 2)};
    }
    tuned_entry first = square ? SQUARE_VECTOR : is_long(an, bn) ? LONG_VECTOR : PRODUCT_VECTOR;
    return (mul_thresholds){tuned(first), tuned(first + 1), tuned(first + 2), tuned(first + 3)};
}

static inline mul_method schoolbook_method(size_t bn, mul_thresholds from) {
    return from.vector < from.karatsuba && bn >= from.vector ? METHOD_VECTOR : METHOD_SCALAR;
}

/* What the calling thread's settings ask for, with an >= bn. */
mul_method bigmul_method_from(const mul_thresholds *from, size_t an, size_t bn);
mul_method bigmul_choose_method(const radix *numbers, size_t an, size_t bn, bool square);

/* The same in the end, when the engines have been asked. The sizes may be any. */
bigmul_algorithm bigmul_algorithm_for(const radix *numbers, size_t an, size_t bn);

/* For one transform, by that method's engine or by the next. Returns false if there is none. */
bool bigmul_plan_transform(product_plan *p, mul_method method, const product_request *q);

/* For a whole product with an >= bn, which may go in pieces. The method is an engine. If
 * that is forced and cannot reach, the plan has only a method: Karatsuba's, to cut the product
 * down. */
void bigmul_plan_product(product_plan *p, mul_method method, const product_request *q);

/* For whole products by a prepared operand. Returns false if the method keeps no transform. */
bool bigmul_plan_pieces(product_plan *p, mul_method method, const product_request *q);

/* For a whole product that an engine has declined. */
void bigmul_plan_for_any_digits(product_plan *p, const product_request *q);

#endif
