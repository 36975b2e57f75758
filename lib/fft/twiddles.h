/* The FFT's twiddles: for each width of vector, one table that serves every length. It is filled a
 * level at a time when first needed, and is static, so that it cannot fail and its untouched pages
 * cost nothing. */
#ifndef BIGMUL_FFT_TWIDDLES_H
#define BIGMUL_FFT_TWIDDLES_H

#include "fft/plan.h"

/* The roots of unity that the FFT uses as twiddles. Its error bound needs them to a proved
 * accuracy, which libm's sin and cos do not promise, so they are computed here in fixed point. */
enum { FFT_ROOT_BITS = 20 };

typedef struct {
    double re, im;
} fft_root;

/* exp(2 pi i k / order) for k and order below 2^40, under rounding to nearest. Each part is found
 * to within 2^-57 in fixed point and then rounded, so the root errs by less than 0.8 2^-53. */
fft_root bigmul_fft_root(size_t k, size_t order);

/* 2^(k / order) for k < order, under rounding to nearest, with a relative error below 1.1 2^-53. */
double bigmul_fft_power_of_two(size_t k, size_t order);

/* The k of w[block], the twiddle that splits that block: its bits in reverse order. */
static inline size_t fft_block_angle(size_t block) {
    size_t angle = 0;
    for (; block; block &= block - 1)
        angle |= power_of_two(FFT_ROOT_BITS - 2 - (unsigned)__builtin_ctzll(block));
    return angle;
}

/* Makes sure that the plan's twiddles are there, and returns their table. */
const void *bigmul_fft_twiddles(const fft_plan *plan);

/* Fills a table of 3 2^levels vectors, for lanes of which number l is modulo x^columns less the
 * (first + l step)-th power of a root of unity of that order. */
void bigmul_fft_fill_twiddles(double *table, const fft_plan *plan, size_t first, size_t step,
                              size_t order);

/* No build has vectors of both two lanes and four. */
enum { FFT_WIDTHS = 3 };

static inline size_t fft_width(size_t lanes) {
    return lanes == 1 ? 0 : lanes < 8 ? 1 : 2;
}

/* Those of the top levels, as top.h reads them: up to 8 + 3 complex vectors. */
extern _Alignas(CACHE_LINE) double bigmul_fft_top[FFT_WIDTHS][11 * 2 * 8];

#endif
