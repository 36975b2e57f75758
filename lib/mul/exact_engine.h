/* Running a job on either exact engine. The NTT needs a plan; NULL stands for the ring engine. */
#ifndef BIGMUL_MUL_EXACT_ENGINE_H
#define BIGMUL_MUL_EXACT_ENGINE_H

#include "ntt/convolve.h"
#include "ntt/layout.h"
#include "ring/convolve.h"
#include "runtime/settings.h"

/* If it fails, the job needs no end. */
static inline bigmul_status split_and_convolve(modular_job *job, const ntt_plan *plan) {
    return plan ? bigmul_ntt_convolve(job, plan)
                : bigmul_ring_convolve(job, bigmul_available_threads());
}

static inline size_t job_scratch_bytes(const modular_job *job, const ntt_plan *plan) {
    return plan ? bigmul_ntt_scratch_bytes(job, plan)
                : bigmul_ring_scratch_bytes(job, bigmul_available_threads());
}

#endif
