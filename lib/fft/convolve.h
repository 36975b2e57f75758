/* The FFT engine's kernels. They expect rounding to nearest. A spectrum is plan->columns complex
 * vectors, aligned to a cache line; top.h says how the product's coefficients are read from it. */
#ifndef BIGMUL_FFT_CONVOLVE_H
#define BIGMUL_FFT_CONVOLVE_H

#include "fft/plan.h"
#include "modular/mode.h"

static inline size_t fft_spectrum_bytes(const fft_plan *plan) {
    return 2 * sizeof(double) * fft_length(plan);
}

/* The operand with a zero word before it, and zeros after it as far as a gather can reach. */
static inline size_t fft_split_bytes(const fft_plan *plan) {
    return 8 + fft_length(plan) / 4 * plan->bits + 128;
}

typedef struct {
    /* Copies an operand into a workspace of fft_split_bytes. */
    void (*pad)(const fft_plan *plan, void *workspace, const uint64_t *a, size_t an);
    /* Cuts the columns from `first` to `end` of that copy into digits, and does the top levels.
     * Both are multiples of 8. Returns the sum of the digits' squares. */
    uint64_t (*split)(const fft_plan *plan, void *spectrum, const void *workspace, size_t an,
                      size_t first, size_t end);
} fft_split_kernels;

/* The first sweep within the lanes has two levels or three, and so makes this many blocks. */
static inline size_t fft_blocks(const fft_plan *plan) {
    return plan->levels % 2 ? 8 : 4;
}

/* a[1] is NULL, unless a second product is to be added under MODE_PREPARED. */
typedef struct {
    void *a[2], *b[2];
} fft_spectra;

typedef struct {
    /* That sweep, forward or back, on the columns from `first` to `end` of each block. */
    void (*sweep)(const fft_plan *plan, const void *twiddles, void *spectrum, bool forward,
                  size_t first, size_t end);
    /* a[0] <- a[0] b[0] + a[1] b[1] in `count` blocks from `first` on, through all the levels below
     * that sweep. With MODE_PREPARE it only transforms a[0]. */
    void (*multiply)(const fft_plan *plan, const void *twiddles, const fft_spectra *spectra,
                     convolution_mode mode, size_t first, size_t count);
} fft_convolve_kernels;

#endif
