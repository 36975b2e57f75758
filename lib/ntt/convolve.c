#include "ntt/convolve.h"

#include "runtime/memory.h"
#include "runtime/rounding.h"
#include "runtime/scratch.h"

ISA_TABLE(ntt_column_kernels, bigmul_ntt_columns);
ISA_TABLE(ntt_row_kernels, bigmul_ntt_rows);
ISA_TABLE(ntt_crt_kernels, bigmul_ntt_crt);

/* Up to this size, the second operand's matrix is not worth a second split to save. */
enum { SMALL_MATRIX_BYTES = 2 << 20 };

/* The second operand is needed for one prime at a time, and goes in the spare memory if it can:
 * whole, or else a half at a time. Otherwise its data is left NULL. */
static ntt_matrix place_second(const ntt_job *job) {
    const ntt_plan *plan = job->plan;
    size_t bytes = 8 * plan->rows * plan->stride;
    if (job->mode == MODE_PRODUCT && job->spare) {
        uint64_t *aligned = align_up(job->spare, CACHE_LINE);
        if (bytes + CACHE_LINE <= job->spare_bytes)
            return (ntt_matrix){aligned, 0, plan->rows};
        if (bytes > SMALL_MATRIX_BYTES && bytes / 2 + CACHE_LINE <= job->spare_bytes &&
            ntt_coefficients(job->b.size, plan->bits) <= ntt_length(plan) / 2)
            return (ntt_matrix){aligned, 0, plan->rows / 2};
    }
    return (ntt_matrix){NULL, 0, plan->rows};
}

/* Lays the scratch out from `base`, and returns its size; with base NULL it only measures. Each
 * prime's matrix starts where the wanted rows of the one before end. */
static size_t lay_out(ntt_job *job, uint8_t *base) {
    const ntt_plan *plan = job->plan;
    size_t total = 0, row_bytes = 8 * plan->stride;
    bool own_second = job->mode == MODE_PRODUCT && !job->second.data;
    size_t matrix_rows =
        job->mode == MODE_PREPARE ? 0 : (plan->primes - 1) * job->rows + plan->rows;
    size_t matrices = reserve_bytes(&total, matrix_rows * row_bytes);
    size_t second = reserve_bytes(&total, own_second ? plan->rows * row_bytes : 0);
    size_t workspaces = reserve_bytes(&total, plan->threads * ntt_row_workspace_bytes(plan));
    size_t row_scratch = reserve_bytes(&total, job->rows * job->bytes_per_row);
    for (ntt_direction direction = NTT_FORWARD; direction <= NTT_INVERSE; direction++) {
        size_t twiddles = reserve_bytes(&total, 8 * isa_lanes(plan->isa) * plan->rows);
        size_t powers = reserve_bytes(&total, 8 * ntt_power_count(plan));
        size_t seeds = reserve_bytes(&total, 8 * plan->rows);
        if (base) {
            job->tables.column_twiddles[direction] = base + twiddles;
            job->tables.powers[direction] = (uint64_t *)(base + powers);
            job->tables.row_seeds[direction] = (uint64_t *)(base + seeds);
        }
    }
    if (base) {
        for (unsigned j = 0; j < plan->primes; j++)
            job->residues[j] = (uint64_t *)(base + matrices + j * job->rows * row_bytes);
        if (own_second)
            job->second.data = (uint64_t *)(base + second);
        job->workspaces = base + workspaces;
        job->row_scratch = base + row_scratch;
    }
    return total;
}

/* The calls of bigmul_team_run, with one for the caller's carry. */
static size_t count_phases(const ntt_job *job) {
    if (job->mode == MODE_PREPARE)
        return (size_t)2 * job->plan->primes;
    size_t middle = job->mode == MODE_PRODUCT ? 2 * job->plan->rows / job->second.rows : 1;
    return job->plan->primes * (middle + 2) + 1;
}

bigmul_status bigmul_ntt_begin(ntt_job *job) {
    const ntt_plan *plan = job->plan;
    assert(job->length <= ntt_length(plan));
    job->rows = round_up(ceil_div(job->length, plan->columns), 8);
    job->second = place_second(job);
    job->scratch = bigmul_scratch_take(lay_out(job, NULL));
    if (!job->scratch)
        return BIGMUL_OUT_OF_MEMORY;
    lay_out(job, job->scratch);
    bigmul_team_start(&job->team, plan->threads, job->silent ? 0 : count_phases(job));
    return BIGMUL_OK;
}

bigmul_status bigmul_ntt_end(ntt_job *job) {
    bigmul_status status = bigmul_team_stop(&job->team);
    bigmul_scratch_return(job->scratch);
    return status;
}

/* One column pass: forward from an operand, or else inverse. */
typedef struct {
    const ntt_tables *tables;
    ntt_matrix matrix;
    const ntt_operand *operand;
} column_pass;

static void column_task(void *context, size_t strip, size_t worker) {
    (void)worker;
    const column_pass *pass = context;
    const ntt_plan *plan = pass->tables->plan;
    size_t first = strip * plan->strip, count = min_size(plan->strip, plan->columns - first);
    const ntt_column_kernels *kernels = bigmul_ntt_columns[plan->isa];
    if (pass->operand)
        kernels->forward(pass->tables, pass->matrix, *pass->operand, first, count);
    else
        kernels->inverse(pass->tables, pass->matrix, first, count);
}

static void run_columns(ntt_job *job, ntt_matrix matrix, const ntt_operand *operand) {
    column_pass pass = {&job->tables, matrix, operand};
    bigmul_team_run(&job->team, ceil_div(job->plan->columns, job->plan->strip), column_task, &pass);
}

static void row_task(void *context, size_t group, size_t worker) {
    const ntt_job *job = context;
    const ntt_plan *plan = job->plan;
    bigmul_ntt_rows[plan->isa]->multiply(
        &job->tables, job->first, job->second, job->second.first_row + group * isa_lanes(plan->isa),
        job->mode, job->workspaces + worker * ntt_row_workspace_bytes(plan));
}

/* Over the rows that the second matrix holds. */
static void run_rows(ntt_job *job) {
    bigmul_team_run(&job->team, job->second.rows / isa_lanes(job->plan->isa), row_task, job);
}

static void fill_tables(ntt_job *job, unsigned prime) {
    job->tables.plan = job->plan;
    job->tables.prime = &bigmul_ntt_primes()[prime];
    float_state state = enter_round_to_nearest();
    bigmul_ntt_columns[job->plan->isa]->fill_tables(&job->tables);
    leave_round_to_nearest(state);
}

static void convolve_modulo(ntt_job *job, unsigned prime) {
    size_t rows = job->plan->rows;
    fill_tables(job, prime);
    if (job->mode == MODE_PREPARE || job->mode == MODE_PREPARED)
        job->second.data = job->spectrum + prime * rows * job->plan->stride;
    if (job->mode == MODE_PREPARE) {
        job->first = job->second;
        run_columns(job, job->first, &job->b);
        run_rows(job);
        return;
    }
    job->first = (ntt_matrix){job->residues[prime], 0, rows};
    run_columns(job, job->first, &job->a);
    for (size_t row = 0; row < rows; row += job->second.rows) {
        job->second.first_row = row;
        if (job->mode == MODE_PRODUCT)
            run_columns(job, job->second, &job->b);
        run_rows(job);
    }
    run_columns(job, job->first, NULL);
}

void bigmul_ntt_convolve(ntt_job *job) {
    for (unsigned prime = 0; prime < job->plan->primes; prime++)
        convolve_modulo(job, prime);
}

void bigmul_ntt_recombine_row(const ntt_job *job, size_t row) {
    bigmul_ntt_crt[job->plan->isa]->recombine(job->plan, job->residues, row * job->plan->stride);
}
