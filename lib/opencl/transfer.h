/* Moving words between the host's memory and a session's buffers.
 *
 * A card reaches its full speed only on pinned memory, which the driver allocates. So words pass
 * through the two halves of the session's stage: the threads copy to or from one half while the
 * other is on the bus. */
#ifndef BIGMUL_OPENCL_TRANSFER_H
#define BIGMUL_OPENCL_TRANSFER_H

#include "opencl/session.h"

/* The words are free again once this returns, but may not have arrived. */
bigmul_status bigmul_opencl_send(opencl_session *s, size_t buffer, const void *words, size_t n);
bigmul_status bigmul_opencl_fetch(opencl_session *s, size_t buffer, uint64_t *words, size_t n);

/* For the benchmark: the nanoseconds that this thread has spent in those. */
extern _Thread_local uint64_t bigmul_opencl_transfer_time INITIAL_EXEC;

#endif
