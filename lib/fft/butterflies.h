/* Vectors of complex numbers, and the FFT's butterflies. plan.c counts their roundings. */
#ifndef BIGMUL_FFT_BUTTERFLIES_H
#define BIGMUL_FFT_BUTTERFLIES_H

#include "simd/vector.h"

typedef struct {
    reals re, im;
} complexes;

/* For the two levels below block j: u = w[2j], u^2 = w[j] and u^3. */
typedef struct {
    complexes power[3];
} twiddles;

ALWAYS_INLINE complexes times(complexes a, complexes w) {
    return (complexes){sub_mul(a.im, w.im, a.re * w.re), mul_add(a.im, w.re, a.re * w.im)};
}

ALWAYS_INLINE complexes times_conjugate(complexes a, complexes w) {
    return (complexes){mul_add(a.im, w.im, a.re * w.re), sub_mul(a.re, w.im, a.im * w.re)};
}

/* (x, y) <- (x + y, x - y) */
ALWAYS_INLINE void sum_and_difference(complexes *x, complexes *y) {
    complexes a = *x, b = *y;
    *x = (complexes){a.re + b.re, a.im + b.im};
    *y = (complexes){a.re - b.re, a.im - b.im};
}

/* The values of x[0] + x[1] t + x[2] t^2 + x[3] t^3 at t = 1, -1, i, -i. */
ALWAYS_INLINE void evaluate4(complexes x[4]) {
    sum_and_difference(&x[0], &x[2]);
    sum_and_difference(&x[1], &x[3]);
    sum_and_difference(&x[0], &x[1]);
    complexes a = x[2], b = x[3];
    x[2] = (complexes){a.re - b.im, a.im + b.re};
    x[3] = (complexes){a.re + b.im, a.im - b.re};
}

/* Its inverse, times 4. */
ALWAYS_INLINE void interpolate4(complexes x[4]) {
    complexes a = x[2], b = x[3];
    x[2] = (complexes){a.re + b.re, a.im + b.im};
    x[3] = (complexes){a.im - b.im, b.re - a.re};
    sum_and_difference(&x[0], &x[1]);
    sum_and_difference(&x[0], &x[2]);
    sum_and_difference(&x[1], &x[3]);
}

/* The values at u, -u, iu, -iu. */
ALWAYS_INLINE void forward4(complexes x[4], const twiddles *w) {
    UNROLL
    for (size_t i = 1; i < 4; i++)
        x[i] = times(x[i], w->power[i - 1]);
    evaluate4(x);
}

ALWAYS_INLINE void inverse4(complexes x[4], const twiddles *w) {
    interpolate4(x);
    UNROLL
    for (size_t i = 1; i < 4; i++)
        x[i] = times_conjugate(x[i], w->power[i - 1]);
}

#endif
