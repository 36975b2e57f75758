/* The first levels of the FFT, which split the polynomial into one block for each vector lane.
 *
 * View the coefficients as a matrix of LANES rows. These levels are a transform of length LANES
 * down each column. They work on one tile at a time, a square of LANES neighbouring columns, and
 * transpose it so that each block ends up in a lane of its own. */
#ifndef BIGMUL_FFT_TOP_H
#define BIGMUL_FFT_TOP_H

#include "fft/butterflies.h"
#include "fft/twiddles.h"

/* Let t be x to the length of a row, so that the modulus is t^LANES - i. Multiplying row r by
 * twist[r] = w[LANES]^r changes the modulus to t^LANES - 1. That is a plain cyclic transform,
 * which needs twiddles only if there are eight lanes. */
typedef struct {
    complexes twist[LANES];
    twiddles eighths;
} top_twiddles;

/* Tiles are declared with room for the widest vectors, so that every case below compiles. */
enum { TILE = 8 };

ALWAYS_INLINE void transpose_tile(complexes x[TILE]) {
    reals re[LANES], im[LANES];
    UNROLL
    for (size_t i = 0; i < LANES; i++)
        re[i] = x[i].re, im[i] = x[i].im;
    transpose_reals(re);
    transpose_reals(im);
    UNROLL
    for (size_t i = 0; i < LANES; i++)
        x[i] = (complexes){re[i], im[i]};
}

/* From x[r] = row r to x[c] = column c. From row `full_rows` on, the imaginary parts are 0. */
ALWAYS_INLINE void forward_top(complexes x[TILE], size_t full_rows) {
    const top_twiddles *w = (const void *)bigmul_fft_top[fft_width(LANES)];
    UNROLL
    for (size_t r = 1; r < LANES; r++)
        x[r] = r >= full_rows ? (complexes){x[r].re * w->twist[r].re, x[r].re * w->twist[r].im}
                              : times(x[r], w->twist[r]);
    UNROLL
    for (size_t r = 0; r != (LANES == 4 ? 0 : LANES / 2); r++)
        sum_and_difference(&x[r], &x[r + LANES / 2]);
    if (LANES >= 4)
        evaluate4(x);
    if (LANES == 8)
        forward4(x + 4, &w->eighths);
    transpose_tile(x);
}

ALWAYS_INLINE void inverse_top(complexes x[TILE]) {
    const top_twiddles *w = (const void *)bigmul_fft_top[fft_width(LANES)];
    transpose_tile(x);
    if (LANES == 8)
        inverse4(x + 4, &w->eighths);
    if (LANES >= 4)
        interpolate4(x);
    UNROLL
    for (size_t r = 0; r != (LANES == 4 ? 0 : LANES / 2); r++)
        sum_and_difference(&x[r], &x[r + LANES / 2]);
    UNROLL
    for (size_t r = 1; r < LANES; r++)
        x[r] = times_conjugate(x[r], w->twist[r]);
}

#endif
