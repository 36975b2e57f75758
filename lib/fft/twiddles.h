/* The FFT's twiddles: for each width of vector, one table that serves every length. It is filled a
 * level at a time when first needed, and is static, so that it cannot fail and its untouched pages
 * cost nothing. */
#ifndef BIGMUL_FFT_TWIDDLES_H
#define BIGMUL_FFT_TWIDDLES_H

#include "fft/plan.h"

/* Makes sure that the plan's twiddles are there, and returns their table. */
const void *bigmul_fft_twiddles(const fft_plan *plan);

/* No build has vectors of both two lanes and four. */
enum { FFT_WIDTHS = 3 };

static inline size_t fft_width(size_t lanes) {
    return lanes == 1 ? 0 : lanes < 8 ? 1 : 2;
}

/* Those of the top levels, as top.h reads them: up to 8 + 3 complex vectors. */
extern _Alignas(CACHE_LINE) double bigmul_fft_top[FFT_WIDTHS][11 * 2 * 8];

#endif
