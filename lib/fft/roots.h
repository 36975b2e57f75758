/* The roots of unity that the FFT uses as twiddles. Its error bound needs them to a proved
 * accuracy, which libm's sin and cos do not promise, so they are computed here in fixed point. */
#ifndef BIGMUL_FFT_ROOTS_H
#define BIGMUL_FFT_ROOTS_H

#include "runtime/base.h"

enum { FFT_ROOT_BITS = 20 };

typedef struct {
    double re, im;
} fft_root;

/* exp(2 pi i k / 2^FFT_ROOT_BITS), under rounding to nearest. Each part is found to within 2^-57 in
 * fixed point and then rounded, so the root errs by less than 0.8 2^-53. */
fft_root bigmul_fft_root(size_t k);

/* The k of w[block], the twiddle that splits that block: its bits in reverse order. */
static inline size_t fft_block_angle(size_t block) {
    size_t angle = 0;
    for (; block; block &= block - 1)
        angle |= power_of_two(FFT_ROOT_BITS - 2 - (unsigned)__builtin_ctzll(block));
    return angle;
}

#endif
