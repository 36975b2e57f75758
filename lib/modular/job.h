/* One convolution modulo a few primes, by either exact engine.
 *
 * The caller describes the job. An engine then splits the operands and convolves them, and leaves
 * the product's residues in one matrix for each prime. The caller recombines and carries them, as
 * one more phase of the job's team, and ends the job:
 *
 *   bigmul_ntt_convolve or bigmul_ring_convolve;  bigmul_team_run(&job.team, ...);  bigmul_job_end
 */
#ifndef BIGMUL_MODULAR_JOB_H
#define BIGMUL_MODULAR_JOB_H

#include "modular/form.h"
#include "runtime/mode.h"
#include "runtime/team.h"

/* The sizes of the polynomials that the engines multiply by schoolbook (leaf.h). */
enum { MIN_LEAF = 4, MAX_LEAF = 13 };

/* A number whose consecutive fields of form.bits bits are the coefficients. */
typedef struct {
    const uint64_t *words;
    size_t size;
} modular_operand;

typedef struct {
    /* Set by the caller. */
    modular_form form;
    convolution_mode mode;
    modular_operand a, b; /* a is not read when preparing; b only then, and in a plain product */
    uint64_t *spectrum;   /* b's transform, aligned to a cache line, when preparing or prepared */
    uint64_t *added[2];   /* NULL, or two transforms whose product is added; the second is lost */
    size_t length;        /* how many of the product's coefficients are wanted */
    void *spare;          /* memory that may be overwritten, such as the output, or NULL */
    size_t spare_bytes;
    size_t bytes_per_row; /* of scratch for the caller's own use */

    /* Set by the engine. */
    bigmul_team team;
    size_t rows, columns; /* that hold the wanted coefficients, row after row: multiples of 8 */
    size_t stride;        /* words from one row to the next */
    unsigned doublings;   /* the residues are too large by 2 to this power */
    uint64_t *residues[MAX_PRIMES];
    void *row_scratch, *scratch;
} modular_job;

/* Fewer than 4096 points do not pay for starting a thread. */
static inline size_t useful_threads(size_t length, size_t threads) {
    return max_size(1, min_size(min_size(threads, TEAM_MAX_THREADS), length / 4096));
}

/* For a task: replaces one row of residues[j] by the mixed-radix digits y[j] of garner.h. */
void bigmul_job_recombine_row(const modular_job *job, size_t row);

/* Returns the team's status. */
bigmul_status bigmul_job_end(modular_job *job);

/* The kernel behind bigmul_job_recombine_row. */
typedef struct {
    void (*recombine)(const modular_job *job, size_t row);
} recombine_kernels;

#endif
