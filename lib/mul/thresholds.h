/* Where each method takes over from the one before, in limbs. */
#ifndef BIGMUL_MUL_THRESHOLDS_H
#define BIGMUL_MUL_THRESHOLDS_H

#include "runtime/settings.h"

typedef enum {
    METHOD_SCALAR,
    METHOD_VECTOR,
    METHOD_KARATSUBA,
    METHOD_FFT,
    METHOD_NTT,
    METHOD_RING,
    METHOD_OPENCL
} mul_method;

typedef enum { SHAPE_BALANCED, SHAPE_SQUARE, SHAPE_LONG, SHAPE_COUNT } mul_shape;

/* Whether a is long enough to share out what is spent on b, and on the call. */
static inline bool is_long(size_t an, size_t bn) {
    return an >= 4 * bn + 128;
}

/* The shorter operand's size from which a method is used. They are in rising order, so one that
 * never wins starts where the next does. */
typedef struct {
    size_t vector, karatsuba, fft, ntt;
} mul_thresholds;

typedef struct {
    const char *source; /* the CPU that they were measured on, or what else they rest on */
    mul_thresholds mul[SHAPE_COUNT];
} isa_thresholds;

/* There is a row for each instruction set, and two that hold the limits of what `make tune` may
 * find. Any row gives right results on any instruction set, and `make test-rows` tries them all.
 * Only `make tune` changes the table while it runs. */
extern isa_thresholds bigmul_thresholds[ROW_COUNT];

static inline const isa_thresholds *current_thresholds(void) {
    return &bigmul_thresholds[current_row()];
}

/* The FFT has work for only a few threads. With more, the NTT takes over sooner: at half the size,
 * if it is then long enough to repay them. */
enum { FFT_THREADS = 4 };

static inline size_t threaded_ntt_from(const mul_thresholds *from) {
    return min_size(from->ntt, max_size(from->ntt / 2, 30000));
}

/* Below this, planning the FFT a second time (fft_excess.h) costs more than it saves. */
enum { EXCESS_FROM = 120 };

/* The limbs of a product, for each thread, from which threads share it about as well as they share
 * separate products. From the benchmark's `threads` section. */
enum { SHARED_PRODUCT_LIMBS = 1 << 16 };

#endif
