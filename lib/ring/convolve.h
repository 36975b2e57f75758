/* The ring engine: a convolution by the Schönhage-Strassen recursion, modulo each prime of a job.
 * It does whole products and squares, and uses no root of unity of the primes. */
#ifndef BIGMUL_RING_CONVOLVE_H
#define BIGMUL_RING_CONVOLVE_H

#include "modular/job.h"

/* Takes the scratch, starts a team of up to that many threads, splits and convolves. If it fails,
 * the job needs no end; a later failure is left in the team's status. */
bigmul_status bigmul_ring_convolve(modular_job *job, size_t threads);

/* The scratch that it will take. Of the job's operands, only the sizes count. */
size_t bigmul_ring_scratch_bytes(const modular_job *job, size_t threads);

#endif
