/* Where each method takes over from the one before, in limbs. */
#ifndef BIGMUL_LIMBS_THRESHOLDS_H
#define BIGMUL_LIMBS_THRESHOLDS_H

#include "runtime/cpu.h"

typedef enum { METHOD_SCALAR, METHOD_DIGITS, METHOD_KARATSUBA, METHOD_FFT, METHOD_NTT } mul_method;

typedef enum { SHAPE_BALANCED, SHAPE_SQUARE, SHAPE_LONG, SHAPE_COUNT } mul_shape;

/* Whether a is long enough to share out what is spent on b, and on the call. */
static inline bool is_long(size_t an, size_t bn) {
    return an >= 4 * bn + 128;
}

/* The shorter operand's size from which a method is used. A later one has priority, so one that
 * never wins starts where the next does. */
typedef struct {
    size_t digits, karatsuba, fft, ntt;
    size_t threaded_ntt; /* replaces `ntt` when there are threads: the FFT uses only one */
} mul_thresholds;

typedef struct {
    const char *source; /* the CPU that they were measured on, or "estimated" */
    mul_thresholds mul[SHAPE_COUNT];
    size_t decimal_ntt; /* words of 19 digits from which the NTT beats decimal schoolbook */
} isa_thresholds;

extern const isa_thresholds bigmul_thresholds[ISA_COUNT];

#endif
