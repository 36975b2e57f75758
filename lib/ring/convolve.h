/* The ring engine: a convolution by the Schönhage-Strassen recursion, modulo each prime of a
 * convolution. It does whole products and squares, and uses no root of unity of the primes. */
#ifndef BIGMUL_RING_CONVOLVE_H
#define BIGMUL_RING_CONVOLVE_H

#include "modular/convolution.h"

/* Takes the scratch, splits and convolves. The convolution needs its end even if this fails. */
bigmul_status bigmul_ring_convolve(convolution *conv);

/* The scratch that it will take. Of the convolution's operands, only the sizes count. */
scratch_need bigmul_ring_scratch(const convolution *conv, size_t threads);

#endif
