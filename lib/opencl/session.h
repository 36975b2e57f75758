/* One caller's queue, kernels and buffers on the device. A few sessions are kept between products.
 */
#ifndef BIGMUL_OPENCL_SESSION_H
#define BIGMUL_OPENCL_SESSION_H

#include "opencl/plan.h"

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

enum { MAX_LAUNCHES = 64 }; /* between two waits */

typedef struct {
    const opencl_plan *plan;
    cl_object queue, kernels[KERNEL_COUNT], buffers[BUFFER_COUNT];
    size_t room[BUFFER_COUNT]; /* in words */
    cl_object events[MAX_LAUNCHES];
    size_t launches;

    /* Pinned memory of the host (opencl/transfer.h). */
    cl_object stage_buffer, transfers[2]; /* the last event of each half, or NULL */
    uint64_t *stage;
    size_t stage_words, half;
} opencl_session;

/* It must be closed, even if it failed to open. Only one that has done its work well is kept. */
bigmul_status bigmul_opencl_open(opencl_session *s, const opencl_device *device,
                                 const opencl_plan *plan);
void bigmul_opencl_close(opencl_session *s, const opencl_device *device, bool keep);
void bigmul_opencl_drop_kept_sessions(void);

/* Waits for the launches and transfers. Only their events tell whether each ran to its end. */
bigmul_status bigmul_opencl_finish(opencl_session *s);

static inline size_t count_overflow_words(size_t words, size_t carry_tile) {
    return COEFFICIENT_WORDS * ceil_div(words, carry_tile);
}

#endif
