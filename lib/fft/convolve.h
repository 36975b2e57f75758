/* The FFT engine's kernels. They expect rounding to nearest. A spectrum is plan->columns complex
 * vectors, aligned to a cache line; top.h says how the product's coefficients are read from it. */
#ifndef BIGMUL_FFT_CONVOLVE_H
#define BIGMUL_FFT_CONVOLVE_H

#include "fft/plan.h"
#include "runtime/mode.h"

static inline size_t fft_spectrum_bytes(const fft_plan *plan) {
    return 2 * sizeof(double) * fft_length(plan);
}

/* The operand with a zero word before it, and zeros after it as far as a gather can reach. */
static inline size_t fft_split_bytes(const fft_plan *plan) {
    return 8 + fft_length(plan) / 4 * plan->bits + 128;
}

typedef struct {
    /* Makes sure that the twiddles are there, and returns them. */
    const void *(*twiddles)(const fft_plan *plan);
} fft_table_kernels;

typedef struct {
    /* Cuts the operand into digits and does the top levels; returns the sum of their squares. */
    uint64_t (*split)(const fft_plan *plan, void *spectrum, const uint64_t *a, size_t an,
                      void *workspace);
} fft_split_kernels;

/* a[1] is NULL, unless a second product is to be added under MODE_PREPARED. */
typedef struct {
    void *a[2], *b[2];
} fft_spectra;

typedef struct {
    /* a[0] <- a[0] b[0] + a[1] b[1], through all levels but the top ones. With MODE_PREPARE it only
     * transforms a[0]. */
    void (*convolve)(const fft_plan *plan, const void *twiddles, fft_spectra spectra,
                     convolution_mode mode);
} fft_convolve_kernels;

#endif
