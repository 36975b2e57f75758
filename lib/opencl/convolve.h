/* The transfers and launches of one product that fits its session. */
#ifndef BIGMUL_OPENCL_CONVOLVE_H
#define BIGMUL_OPENCL_CONVOLVE_H

#include "opencl/session.h"

/* Sends the operands and sets the device to work. The twiddles' factors pass through `scratch`. */
bigmul_status bigmul_opencl_start(opencl_session *s, uint64_t *scratch, const uint64_t *a,
                                  size_t an, const uint64_t *b, size_t bn);

/* Waits, and writes the product's n words to r, but leaves out what each tile of a number carries
 * to the next, which goes to `overflows`. */
bigmul_status bigmul_opencl_collect(opencl_session *s, uint64_t *r, size_t n, uint64_t *overflows);

#endif
