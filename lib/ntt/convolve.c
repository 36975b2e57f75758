/* Modulo each prime, a convolution is three passes over the matrix:
 *
 *   1. For each strip of columns: split both operands, and do the upper levels.
 *   2. For each group of rows: do the lower levels, multiply the leaves, and undo the lower levels.
 *   3. For each strip of columns: undo the upper levels.
 *
 * Strips and groups are the tasks that threads share. */
#include "ntt/convolve.h"

#include "ntt/layout.h"
#include "runtime/memory.h"
#include "runtime/progress.h"
#include "runtime/rounding.h"
#include "runtime/scratch.h"

ISA_TABLE(ntt_table_kernels, bigmul_ntt_tables);
ISA_TABLE(ntt_forward_kernels, bigmul_ntt_forward_columns);
ISA_TABLE(ntt_row_kernels, bigmul_ntt_rows);
ISA_TABLE(ntt_inverse_kernels, bigmul_ntt_inverse_columns);

typedef struct {
    modular_job *job;
    const ntt_plan *plan;
    ntt_layout layout;
} convolution;

/* The work modulo one prime. The whole team does it, or one worker as a team of its own. */
typedef struct {
    const convolution *c;
    bigmul_team *team;
    uint8_t *workspaces;
    ntt_tables tables;
    ntt_factors matrices;
    ntt_matrix target; /* of the column pass in hand, and its operand if it goes forward */
    const modular_operand *operand;
} prime_work;

static void column_task(void *context, size_t strip, size_t worker) {
    const prime_work *w = context;
    const ntt_plan *plan = w->c->plan;
    size_t first = strip * plan->strip, count = min_size(plan->strip, plan->columns - first);
    void *workspace = w->workspaces + worker * ntt_workspace_bytes(plan);
    if (w->operand)
        bigmul_ntt_forward_columns[plan->form.isa]->transform(&w->tables, w->target, *w->operand,
                                                              first, count, workspace);
    else
        bigmul_ntt_inverse_columns[plan->form.isa]->transform(&w->tables, w->target, first, count,
                                                              workspace);
}

static void run_columns(prime_work *w, ntt_matrix target, const modular_operand *operand) {
    w->target = target;
    w->operand = operand;
    bigmul_team_run(w->team, ceil_div(w->c->plan->columns, w->c->plan->strip), column_task, w);
}

static void row_task(void *context, size_t group, size_t worker) {
    (void)worker;
    const prime_work *w = context;
    bigmul_isa isa = w->c->plan->form.isa;
    size_t row = w->matrices.b.first_row + group * isa_lanes(isa);
    bigmul_ntt_rows[isa]->multiply(&w->tables, &w->matrices, row, w->c->job->mode);
}

/* Over the rows that the second matrix holds. */
static void run_rows(prime_work *w) {
    size_t rows = w->matrices.b.end_row - w->matrices.b.first_row;
    bigmul_team_run(w->team, rows / isa_lanes(w->c->plan->form.isa), row_task, w);
}

static bool second_goes_by_halves(const convolution *c, size_t prime) {
    bool last = prime + 1 == c->plan->form.primes;
    return c->job->mode == MODE_PRODUCT && (c->layout.second == SECOND_BY_HALVES ||
                                            (c->layout.second == SECOND_BESIDE_LAST && last));
}

static void *in_scratch(const convolution *c, size_t offset) {
    return (uint8_t *)c->job->scratch + offset;
}

static ntt_factors matrices_of(const convolution *c, size_t prime, size_t worker) {
    const modular_job *job = c->job;
    const ntt_layout *l = &c->layout;
    size_t rows = c->plan->kept_rows, offset = prime * rows * c->plan->stride;
    uint64_t *second = job->spectrum ? job->spectrum + offset
                       : l->second == SECOND_IN_SCRATCH
                           ? in_scratch(c, l->seconds + worker * l->matrix_bytes)
                           : align_up(job->spare, CACHE_LINE);
    ntt_factors f = {.a = {job->mode == MODE_PREPARE ? second : job->residues[prime], 0, rows},
                     .b = {second, 0, second_goes_by_halves(c, prime) ? c->plan->rows / 2 : rows}};
    for (size_t i = 0; job->added[0] && i < 2; i++)
        f.added[i] = (ntt_matrix){job->added[i] + offset, 0, rows};
    return f;
}

static void convolve_modulo(const convolution *c, size_t prime, bigmul_team *team, size_t worker) {
    const modular_job *job = c->job;
    const ntt_plan *plan = c->plan;
    prime_work w = {.c = c,
                    .team = team,
                    .workspaces =
                        in_scratch(c, c->layout.workspaces + worker * ntt_workspace_bytes(plan)),
                    .tables = {.plan = plan, .prime = &plan->form.prime[prime]},
                    .matrices = matrices_of(c, prime, worker)};
    bigmul_ntt_place_tables(&w.tables,
                            in_scratch(c, c->layout.tables + worker * c->layout.table_bytes));
    float_state state = enter_round_to_nearest();
    bigmul_ntt_tables[plan->form.isa]->fill(&w.tables);
    leave_round_to_nearest(state);

    run_columns(&w, w.matrices.a, job->mode == MODE_PREPARE ? &job->b : &job->a);
    for (size_t parts = 1U + second_goes_by_halves(c, prime); parts > 0; parts--) {
        if (job->mode == MODE_PRODUCT)
            run_columns(&w, w.matrices.b, &job->b);
        run_rows(&w);
        w.matrices.b = (ntt_matrix){w.matrices.b.data, plan->rows / 2, plan->kept_rows};
    }
    if (job->mode != MODE_PREPARE)
        run_columns(&w, w.matrices.a, NULL);
}

/* The calls of bigmul_team_run that it makes. */
static size_t phases_of_prime(const convolution *c, size_t prime) {
    if (c->job->mode == MODE_PRODUCT)
        return second_goes_by_halves(c, prime) ? 6 : 4;
    return c->job->mode == MODE_PREPARE ? 2 : 3;
}

/* With one that touches the pages or shares out the primes, and those of the caller's carry. */
static size_t count_phases(const convolution *c) {
    size_t phases = 1U + (c->job->mode != MODE_PREPARE) + (c->job->early_rows != 0);
    for (size_t prime = 0; !c->layout.by_prime && prime < c->plan->form.primes; prime++)
        phases += phases_of_prime(c, prime);
    return phases;
}

static void prime_task(void *context, size_t prime, size_t worker) {
    const convolution *c = context;
    bigmul_team alone;
    bigmul_team_start(&alone, 1, 0, phases_of_prime(c, prime));
    convolve_modulo(c, prime, &alone, worker);
    bigmul_team_fail(&c->job->team, bigmul_team_stop(&alone));
}

/* Faults the pages in first, one thread to a page. Otherwise all threads would wait on the same
 * fault in the first column pass, and so would a progress callback. */
static void touch_task(void *context, size_t page, size_t worker) {
    (void)worker;
    const convolution *c = context;
    size_t own = c->layout.tables / HUGE_PAGE;
    uint8_t *memory = page < own ? c->job->scratch : c->job->spare;
    memory[(page < own ? page : page - own) * HUGE_PAGE] = 0;
}

static bigmul_status begin(convolution *c) {
    modular_job *job = c->job;
    const ntt_plan *plan = c->plan;
    assert(job->length <= ntt_length(plan));
    job->rows = ntt_wanted_rows(job, plan);
    job->columns = plan->columns;
    job->stride = plan->stride;
    if (!(job->scratch = bigmul_scratch_take(c->layout.total)))
        return BIGMUL_OUT_OF_MEMORY;
    job->row_scratch = in_scratch(c, c->layout.row_scratch);
    for (unsigned j = 0; j < plan->form.primes && job->mode != MODE_PREPARE; j++)
        job->residues[j] = in_scratch(c, j * c->layout.matrix_bytes);
    if (c->layout.second == SECOND_BESIDE_LAST) {
        /* The output of the first half of the rows ends before this matrix starts, and that of the
         * second half before the matrix's own second half. */
        job->residues[plan->form.primes - 1] =
            align_up((uint8_t *)job->spare + c->layout.half_bytes, CACHE_LINE);
        job->early_rows = min_size(plan->rows / 2, job->rows);
    }
    bigmul_team_start(&job->team, plan->threads, plan->cost / 1000, count_phases(c));
    return BIGMUL_OK;
}

bigmul_status bigmul_ntt_convolve(modular_job *job, const ntt_plan *plan) {
    convolution c = {job, plan, bigmul_ntt_lay_out(job, plan)};
    TRY(begin(&c));
    if (c.layout.by_prime) {
        bigmul_team_run(&job->team, plan->form.primes, prime_task, &c);
        return BIGMUL_OK;
    }
    size_t pages = c.layout.tables / HUGE_PAGE + job->spare_bytes / HUGE_PAGE;
    bool waited_for = plan->threads > 1 || bigmul_thread_progress.watched;
    bigmul_team_run(&job->team, waited_for ? pages : 0, touch_task, &c);
    for (size_t prime = 0; prime < plan->form.primes; prime++)
        convolve_modulo(&c, prime, &job->team, 0);
    return BIGMUL_OK;
}
