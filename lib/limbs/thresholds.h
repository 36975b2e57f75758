/* Where each method takes over from the one before, in limbs. */
#ifndef BIGMUL_LIMBS_THRESHOLDS_H
#define BIGMUL_LIMBS_THRESHOLDS_H

#include "runtime/cpu.h"

typedef enum { METHOD_SCALAR, METHOD_DIGITS, METHOD_KARATSUBA, METHOD_FFT, METHOD_NTT } mul_method;

typedef enum {
    SHAPE_BALANCED,
    SHAPE_SQUARE,
    SHAPE_LONG, /* one operand is at least LONG_RATIO times as long as the other */
    SHAPE_COUNT
} mul_shape;

enum { LONG_RATIO = 4 };

/* The shorter operand's size from which a method is used. A later one has priority, so one that
 * never wins starts where the next does. */
typedef struct {
    size_t digits, karatsuba, fft, ntt;
    size_t threaded_ntt; /* replaces `ntt` when there are threads: the FFT uses only one */
} mul_thresholds;

extern const mul_thresholds bigmul_thresholds[ISA_COUNT][SHAPE_COUNT];

#endif
