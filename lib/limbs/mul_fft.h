/* Products of limbs by the complex FFT, for an + bn <= FFT_MAX_LIMBS. */
#ifndef BIGMUL_LIMBS_MUL_FFT_H
#define BIGMUL_LIMBS_MUL_FFT_H

#include "fft/convolve.h"

/* One operand's transform. */
typedef struct {
    fft_plan plan;
    void *spectrum;   /* fft_spectrum_bytes(&plan), aligned to a cache line */
    uint64_t squares; /* of its digits */
} fft_prepared;

/* A square if the operands are the same. */
bigmul_status bigmul_n_mul_fft(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                               size_t bn, bigmul_isa isa);

/* Fills in the transform of b; the plan and the spectrum's address are set. */
bigmul_status bigmul_n_prepare_fft(fft_prepared *prepared, const uint64_t *b, size_t bn);

/* For an up to the size that the plan was made for. */
bigmul_status bigmul_n_mul_prepared_fft(uint64_t *r, const uint64_t *a, size_t an,
                                        const uint64_t *b, size_t bn, const fft_prepared *prepared);

#endif
