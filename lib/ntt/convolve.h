/* The NTT engine: coefficients in, the residues of their convolution out. The caller recombines
 * and carries, as further tasks of the same team:
 *
 *   bigmul_ntt_begin, bigmul_ntt_convolve, bigmul_team_run(&job.team, ...), bigmul_ntt_end */
#ifndef BIGMUL_NTT_CONVOLVE_H
#define BIGMUL_NTT_CONVOLVE_H

#include "ntt/passes.h"
#include "runtime/team.h"

typedef struct {
    /* Set by the caller. */
    const ntt_plan *plan;
    convolution_mode mode;
    ntt_operand a, b;   /* a is not read when preparing; b only then, and in a plain product */
    uint64_t *spectrum; /* b's transform, aligned to a cache line, when preparing or prepared */
    uint64_t *added[2]; /* NULL, or two transforms whose product is added; the second is lost */
    size_t length;      /* how many of the product's coefficients are wanted */
    void *spare;        /* memory that may be overwritten, such as the output, or NULL */
    size_t spare_bytes;
    size_t bytes_per_row; /* of scratch for the caller's own use */
    size_t phases;        /* of the team, if another engine is to convolve; otherwise 0 */

    /* Set by bigmul_ntt_begin. */
    bigmul_team team;
    size_t rows;                        /* that hold the wanted coefficients: a multiple of 8 */
    uint64_t *residues[NTT_MAX_PRIMES]; /* those rows, modulo each prime */
    void *row_scratch;

    /* Private. */
    void *scratch;
    ntt_matrix second; /* the second operand's matrix, if it is in the spare memory */
    uint8_t *stations, *workspaces;
} ntt_job;

static inline size_t ntt_spectrum_words(const ntt_plan *plan) {
    return plan->primes * plan->rows * plan->stride;
}

/* The scratch that the job will take. Of its operands and spare memory, only the sizes count. */
size_t bigmul_ntt_scratch_bytes(const ntt_job *job);

/* Takes the scratch and starts the team. If it fails, the job needs no end. */
bigmul_status bigmul_ntt_begin(ntt_job *job);

void bigmul_ntt_convolve(ntt_job *job);

/* Returns the team's status. */
bigmul_status bigmul_ntt_end(ntt_job *job);

/* A whole job: b's transform, under a plan for MODE_PREPARED. */
bigmul_status bigmul_ntt_prepare(uint64_t *spectrum, ntt_operand b, const ntt_plan *plan);

/* For a task: replaces one row of residues[j] by the mixed-radix digits y[j] of garner.h. */
void bigmul_ntt_recombine_row(const ntt_job *job, size_t row);

#endif
