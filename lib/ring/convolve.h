/* The ring engine takes the place of bigmul_ntt_convolve in a job, and so shares its split, its CRT
 * and its carries. It does whole products and squares, and uses no root of unity of the primes. */
#ifndef BIGMUL_RING_CONVOLVE_H
#define BIGMUL_RING_CONVOLVE_H

#include "ntt/convolve.h"

/* For a job whose `phases` is RING_PHASES for each prime, and one more. A failure is left in the
 * team's status. */
void bigmul_ring_convolve(ntt_job *job);

/* The scratch that it takes beside the job's own. */
size_t bigmul_ring_scratch_bytes(const ntt_job *job);

enum { RING_PHASES = 4 };

/* By either engine. If it fails, the job needs no end. */
static inline bigmul_status begin_and_convolve(ntt_job *job, bool by_ring) {
    job->phases = by_ring ? RING_PHASES * job->plan->primes + 1 : 0;
    TRY(bigmul_ntt_begin(job));
    (by_ring ? bigmul_ring_convolve : bigmul_ntt_convolve)(job);
    return BIGMUL_OK;
}

#endif
