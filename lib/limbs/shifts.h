/* Shifts of limbs by 0 to 63 bits, under the contract of basic.h. */
#ifndef BIGMUL_LIMBS_SHIFTS_H
#define BIGMUL_LIMBS_SHIFTS_H

#include "limbs/thresholds.h"
#include "runtime/base.h"

/* For n >= VECTOR_SHIFTS_FROM. */
typedef struct {
    uint64_t (*left)(uint64_t *r, const uint64_t *a, size_t n, unsigned bits);
    void (*right)(uint64_t *r, const uint64_t *a, size_t n, unsigned bits);
} shift_kernels;

/* For n >= 1. */
ALWAYS_INLINE uint64_t shift_left_in_line(uint64_t *r, const uint64_t *a, size_t n, unsigned bits) {
    uint64_t high = a[n - 1], out = join_left(0, high, bits);
    while (--n) {
        uint64_t low = a[n - 1];
        r[n] = join_left(high, low, bits);
        high = low;
    }
    r[0] = high << bits;
    return out;
}

ALWAYS_INLINE void shift_right_in_line(uint64_t *r, const uint64_t *a, size_t n, unsigned bits) {
    uint64_t low = a[0];
    for (size_t i = 1; i < n; i++) {
        uint64_t high = a[i];
        r[i - 1] = join_right(high, low, bits);
        low = high;
    }
    r[n - 1] = low >> bits;
}

#endif
