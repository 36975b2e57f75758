/* One caller's queue, kernels and buffers on the device, and the products that fit them. */
#ifndef BIGMUL_OPENCL_SESSION_H
#define BIGMUL_OPENCL_SESSION_H

#include "opencl/plan.h"
#include "runtime/system.h"

enum {
    BUFFER_A,
    BUFFER_B,
    BUFFER_SECOND, /* the second operand's transform, and in the end the product's words */
    BUFFER_TWIDDLES,
    BUFFER_FACTORS,
    BUFFER_OVERFLOWS,
    BUFFER_CONSTANTS,
    BUFFER_RESIDUES, /* and one more for each further prime */
    BUFFER_COUNT = BUFFER_RESIDUES + DEVICE_PRIMES
};

typedef struct {
    const opencl_plan *plan;
    cl_object queue, kernels[KERNEL_COUNT], buffers[BUFFER_COUNT];
} opencl_session;

/* It must be closed, even if it failed to open. */
bigmul_status bigmul_opencl_open(opencl_session *s, const opencl_device *device,
                                 const opencl_plan *plan);
void bigmul_opencl_close(opencl_session *s);

static inline size_t count_overflow_words(size_t words, size_t carry_tile) {
    return COEFFICIENT_WORDS * ceil_div(words, carry_tile);
}

/* Writes the an + bn words of the product to r, but leaves out what each tile of a number carries
 * to the next, which goes to `overflows`. Before that, the twiddles' factors pass through there. */
bigmul_status bigmul_opencl_convolve(const opencl_session *s, uint64_t *r, uint64_t *overflows,
                                     const uint64_t *a, size_t an, const uint64_t *b, size_t bn);

/* For the benchmark: the nanoseconds that this thread has spent on moving words to and fro. */
extern _Thread_local uint64_t bigmul_opencl_transfer_time INITIAL_EXEC;

#endif
