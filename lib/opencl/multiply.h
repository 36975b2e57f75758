/* The OpenCL engine: the NTT on a GPU, from the operands' words to the product's.
 *
 * The files of this directory have an order, and each calls only those before it:
 *
 *   system     finding the driver
 *   api        its functions, and their last failure
 *   device     choosing the device, and building the .cl files for it
 *   plan       sizes from the device's limits, and the kernels' constants
 *   session    queues and buffers
 *   transfer   moving words through pinned memory
 *   convolve   the launches of one product
 *   check      what a right product must pass
 *   multiply   pieces, carries between tiles, and sharing the device among callers */
#ifndef BIGMUL_OPENCL_MULTIPLY_H
#define BIGMUL_OPENCL_MULTIPLY_H

#include "opencl/plan.h"

/* r <- a b on an + bn words, for an, bn >= 1. A polynomial's last word is 0. */
bigmul_status bigmul_opencl_multiply(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                                     size_t bn, word_system words);

/* The most that it takes of the host's scratch, on any device, for a product of n words. */
size_t bigmul_opencl_scratch_bytes(size_t n);

#endif
