/* The transfers and launches of one product that fits its session. */
#ifndef BIGMUL_OPENCL_CONVOLVE_H
#define BIGMUL_OPENCL_CONVOLVE_H

#include "opencl/session.h"

/* Writes the an + bn words of the product to r, but leaves out what each tile of a number carries
 * to the next, which goes to `overflows`. Before that, the twiddles' factors pass through there. */
bigmul_status bigmul_opencl_convolve(opencl_session *s, uint64_t *r, uint64_t *overflows,
                                     const uint64_t *a, size_t an, const uint64_t *b, size_t bn);

/* For the benchmark: the nanoseconds that this thread has spent on moving words to and fro. */
extern _Thread_local uint64_t bigmul_opencl_transfer_time INITIAL_EXEC;

#endif
