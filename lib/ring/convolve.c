#include "ring/convolve.h"

#include "ring/passes.h"
#include "runtime/progress.h"

ISA_TABLE(ring_kernels, bigmul_ring);

/* A vector for each coefficient of both factors, and of their pieces at each later step; and the
 * base case's. */
static size_t workspace_words(const ring_plan *plan, size_t lanes) {
    size_t vectors = 2 * plan->steps[0].m + 6 * plan->steps[plan->depth - 1].m;
    for (unsigned depth = 1; depth < plan->depth; depth++)
        vectors += 2 * (plan->steps[depth].m + 1) << plan->steps[depth].levels;
    return round_up(vectors * lanes, 8);
}

/* Offsets in the scratch, which starts with the convolution's residues. */
typedef struct {
    size_t row_scratch, operands[2], total;
} scratch_layout;

/* Plans the pass, and gives the convolution's matrices a shape that is about square. */
static scratch_layout lay_out(convolution *conv, ring_pass *pass) {
    size_t length = count_coefficients(conv->a.length, conv->form.bits) +
                    count_coefficients(conv->b.length, conv->form.bits);
    *pass = (ring_pass){.conv = conv, .plan = bigmul_ring_plan(length, isa_lanes(conv->form.isa))};
    const ring_step top = pass->plan.steps[0];
    pass->row_levels = (unsigned)max_size(top.levels / 2, 3);
    pass->column_levels = top.levels - pass->row_levels;
    pass->workspace_bytes = 8 * workspace_words(&pass->plan, isa_lanes(conv->form.isa));
    conv->stride = conv->columns = max_size(power_of_two(bit_length(conv->length) / 2), 32) + 8;
    conv->rows = round_up(ceil_div(conv->length, conv->columns), 8);

    scratch_layout l = {0};
    size_t operand_bytes = 8 * (top.m + 1) << top.levels;
    reserve_bytes(&l.total, 8 * conv->form.primes * conv->rows * conv->stride);
    l.row_scratch = reserve_bytes(&l.total, conv->rows * conv->bytes_per_row);
    l.operands[0] = reserve_bytes(&l.total, operand_bytes);
    l.operands[1] =
        conv->mode == MODE_SQUARE ? l.operands[0] : reserve_bytes(&l.total, operand_bytes);
    return l;
}

scratch_need bigmul_ring_scratch(const convolution *conv, size_t threads) {
    convolution copy = *conv;
    ring_pass pass;
    size_t bytes = lay_out(&copy, &pass).total;
    return (scratch_need){bytes, threads * bigmul_scratch_cost(pass.workspace_bytes)};
}

/* The tasks take the eighths of a prime's work from `first` to `end`. */
static bigmul_status run_eighths(ring_pass *pass, size_t first, size_t end, size_t count,
                                 task_fn *task) {
    PROGRESS_PART(first, end, 8);
    uint64_t work = pass->plan.cost / 30 / isa_lanes(pass->conv->form.isa);
    return bigmul_run_tasks(count, work / 8 * (end - first), task, pass);
}

static bigmul_status convolve_modulo(convolution *conv, ring_pass *pass, unsigned prime) {
    const ring_kernels *kernels = bigmul_ring[conv->form.isa];
    PROGRESS_PART(prime, prime + 1, conv->form.primes);
    pass->prime = &conv->form.prime[prime];
    pass->result = conv->residues[prime] =
        (uint64_t *)conv->scratch + prime * conv->rows * conv->stride;
    TRY(run_eighths(pass, 0, 1, power_of_two(pass->row_levels), kernels->forward_column));
    TRY(run_eighths(pass, 1, 6, (pass->plan.quarters << pass->column_levels) / 4,
                    kernels->multiply_row));
    TRY(run_eighths(pass, 6, 7, power_of_two(pass->row_levels), kernels->inverse_column));
    return run_eighths(pass, 7, 8, ceil_div(conv->rows * conv->columns, pass->plan.steps[0].piece),
                       kernels->join_piece);
}

bigmul_status bigmul_ring_convolve(convolution *conv) {
    ring_pass pass;
    const scratch_layout l = lay_out(conv, &pass);
    uint8_t *scratch = conv->scratch = bigmul_scratch_take(l.total);
    if (!scratch)
        return BIGMUL_OUT_OF_MEMORY;
    conv->row_scratch = scratch + l.row_scratch;
    for (size_t i = 0; i < 2; i++) {
        const ring_step top = pass.plan.steps[0];
        pass.data[i] = (uint64_t *)(scratch + l.operands[i]);
        pass.exponents[i] = (size_t *)(pass.data[i] + (top.m << top.levels));
    }
    for (unsigned prime = 0; prime < conv->form.primes; prime++)
        TRY(convolve_modulo(conv, &pass, prime));
    return BIGMUL_OK;
}
