/* Products of limbs by the complex FFT, for an + bn <= FFT_MAX_LIMBS. */
#ifndef BIGMUL_MUL_BY_FFT_H
#define BIGMUL_MUL_BY_FFT_H

#include "fft/convolve.h"

/* One operand's transform. */
typedef struct {
    fft_plan plan;
    void *spectrum;   /* fft_spectrum_bytes(&plan), aligned to a cache line */
    uint64_t squares; /* of its digits */
    bool may_wrap;    /* the caller wants a congruent number even in w limbs or fewer */
} fft_operand;

/* The scratch of one transform or product under that plan. */
size_t bigmul_n_fft_scratch_bytes(const fft_plan *plan, convolution_mode mode);

/* A square if the operands are the same. */
bigmul_status bigmul_n_mul_fft(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                               size_t bn, bigmul_isa isa);

/* Fills in the transform of b; the plan and the spectrum's address are set. */
bigmul_status bigmul_n_prepare_fft(fft_operand *prepared, const uint64_t *b, size_t bn);

/* Writes the rn limbs of a b, under the plan of `second`, and from its spectrum if it has one. With
 * a wrapped plan, rn > w gives a congruent number in two's complement, and an operand of w limbs is
 * read in two's complement too. Returns FFT_DECLINED, with r untouched, if the bound does not hold
 * for these operands, or if rn <= w and their product would wrap round unasked. */
bigmul_status bigmul_n_try_fft(uint64_t *r, size_t rn, const uint64_t *a, size_t an,
                               const uint64_t *b, size_t bn, fft_operand second);

/* The same for a[0] times the first operand plus a[1] times the second. Both have spectra under one
 * plan, which holds the whole of each product. */
bigmul_status bigmul_n_try_fft_sum(uint64_t *r, size_t rn, const uint64_t *const a[2], size_t an,
                                   const fft_operand *first, const fft_operand *second);

#define FFT_DECLINED BIGMUL_BAD_ARGUMENT

#endif
