#include "ring/convolve.h"

#include "ring/passes.h"
#include "runtime/scratch.h"

ISA_TABLE(ring_kernels, bigmul_ring);

/* A vector for each coefficient of both factors, and of their pieces at each later step; and the
 * base case's. */
static size_t workspace_words(const ring_plan *plan, size_t lanes) {
    size_t vectors = 2 * plan->steps[0].m + 6 * plan->steps[plan->depth - 1].m;
    for (unsigned depth = 1; depth < plan->depth; depth++)
        vectors += 2 * (plan->steps[depth].m + 1) << plan->steps[depth].levels;
    return round_up(vectors * lanes, 8);
}

static ring_plan plan_of(const ntt_job *job) {
    unsigned bits = job->plan->bits;
    size_t length = ntt_coefficients(job->a.size, bits) + ntt_coefficients(job->b.size, bits);
    return bigmul_ring_plan(length, isa_lanes(job->plan->isa));
}

/* The transform of each operand, and a workspace for each thread. */
static size_t scratch_bytes(const ntt_job *job, const ring_plan *plan) {
    size_t operands = job->mode == MODE_SQUARE ? 1 : 2;
    size_t workspaces = job->plan->threads * workspace_words(plan, isa_lanes(job->plan->isa));
    return 8 * ((operands * (plan->steps[0].m + 1) << plan->steps[0].levels) + workspaces);
}

size_t bigmul_ring_scratch_bytes(const ntt_job *job) {
    ring_plan plan = plan_of(job);
    return scratch_bytes(job, &plan);
}

void bigmul_ring_convolve(ntt_job *job) {
    const ntt_plan *plan = job->plan;
    size_t lanes = isa_lanes(plan->isa), operands = job->mode == MODE_SQUARE ? 1 : 2;
    ring_pass pass = {.job = job, .plan = plan_of(job)};
    const ring_step top = pass.plan.steps[0];
    pass.row_levels = (unsigned)max_size(top.levels / 2, 3);
    pass.column_levels = top.levels - pass.row_levels;
    pass.workspace_words = workspace_words(&pass.plan, lanes);

    size_t operand_words = (top.m + 1) << top.levels;
    uint64_t *scratch = bigmul_scratch_take(scratch_bytes(job, &pass.plan));
    if (!scratch) {
        bigmul_team_fail(&job->team, BIGMUL_OUT_OF_MEMORY);
        return;
    }
    for (size_t i = 0; i < 2; i++) {
        pass.data[i] = scratch + i % operands * operand_words;
        pass.exponents[i] = (size_t *)(pass.data[i] + (top.m << top.levels));
    }
    pass.workspaces = scratch + operands * operand_words;

    const ring_kernels *kernels = bigmul_ring[plan->isa];
    for (unsigned j = 0; j < plan->primes; j++) {
        pass.prime = &ntt_primes_of(plan)[j];
        pass.result = job->residues[j];
        bigmul_team_run(&job->team, power_of_two(pass.row_levels), kernels->forward_column, &pass);
        bigmul_team_run(&job->team, power_of_two(pass.column_levels), kernels->multiply_row, &pass);
        bigmul_team_run(&job->team, power_of_two(pass.row_levels), kernels->inverse_column, &pass);
        bigmul_team_run(&job->team, ceil_div(job->rows * plan->columns, top.piece),
                        kernels->join_piece, &pass);
    }
    bigmul_scratch_return(scratch);
}
