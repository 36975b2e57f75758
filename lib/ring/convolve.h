/* The ring engine: a convolution by the Schönhage-Strassen recursion, modulo each prime of a
 * convolution. It does whole products and squares, and uses no root of unity of the primes. */
#ifndef BIGMUL_RING_CONVOLVE_H
#define BIGMUL_RING_CONVOLVE_H

#include "modular/convolution.h"

/* Takes the scratch, starts a runner of up to that many threads, splits and convolves. If it fails,
 * the convolution needs no end; a later failure is left in the runner's status. */
bigmul_status bigmul_ring_convolve(convolution *conv, size_t threads);

/* The scratch that it will take. Of the convolution's operands, only the sizes count. */
size_t bigmul_ring_scratch_bytes(const convolution *conv, size_t threads);

#endif
