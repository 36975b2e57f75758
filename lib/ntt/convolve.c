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
    convolution *conv;
    const ntt_plan *plan;
    ntt_layout layout;
} ntt_work;

/* The work modulo one prime. The whole runner does it, or one worker as a runner of its own. */
typedef struct {
    const ntt_work *c;
    task_runner *runner;
    uint8_t *workspaces;
    ntt_tables tables;
    ntt_factors matrices;
    ntt_matrix target; /* of the column pass in hand, and its operand if it goes forward */
    const span *operand;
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

static void run_columns(prime_work *w, ntt_matrix target, const span *operand) {
    w->target = target;
    w->operand = operand;
    bigmul_runner_run(w->runner, ceil_div(w->c->plan->columns, w->c->plan->strip), column_task, w);
}

static void row_task(void *context, size_t group, size_t worker) {
    (void)worker;
    const prime_work *w = context;
    bigmul_isa isa = w->c->plan->form.isa;
    size_t row = w->matrices.b.first_row + group * isa_lanes(isa);
    bigmul_ntt_rows[isa]->multiply(&w->tables, &w->matrices, row, w->c->conv->mode);
}

/* Over the rows that the second matrix holds. */
static void run_rows(prime_work *w) {
    size_t rows = w->matrices.b.end_row - w->matrices.b.first_row;
    bigmul_runner_run(w->runner, rows / isa_lanes(w->c->plan->form.isa), row_task, w);
}

static bool second_goes_by_halves(const ntt_work *c, size_t prime) {
    bool last = prime + 1 == c->plan->form.primes;
    return c->conv->mode == MODE_PRODUCT && (c->layout.second == SECOND_BY_HALVES ||
                                             (c->layout.second == SECOND_BESIDE_LAST && last));
}

static void *in_scratch(const ntt_work *c, size_t offset) {
    return (uint8_t *)c->conv->scratch + offset;
}

static ntt_factors matrices_of(const ntt_work *c, size_t prime, size_t worker) {
    const convolution *conv = c->conv;
    const ntt_layout *l = &c->layout;
    size_t rows = c->plan->kept_rows, offset = prime * rows * c->plan->stride;
    uint64_t *second = conv->spectrum ? conv->spectrum + offset
                       : l->second == SECOND_IN_SCRATCH
                           ? in_scratch(c, l->seconds + worker * l->matrix_bytes)
                           : align_up(conv->spare, CACHE_LINE);
    ntt_factors f = {.a = {conv->mode == MODE_PREPARE ? second : conv->residues[prime], 0, rows},
                     .b = {second, 0, second_goes_by_halves(c, prime) ? c->plan->rows / 2 : rows}};
    for (size_t i = 0; conv->added[0] && i < 2; i++)
        f.added[i] = (ntt_matrix){conv->added[i] + offset, 0, rows};
    return f;
}

static void convolve_modulo(const ntt_work *c, size_t prime, task_runner *runner, size_t worker) {
    const convolution *conv = c->conv;
    const ntt_plan *plan = c->plan;
    prime_work w = {.c = c,
                    .runner = runner,
                    .workspaces =
                        in_scratch(c, c->layout.workspaces + worker * ntt_workspace_bytes(plan)),
                    .tables = {.plan = plan, .prime = &plan->form.prime[prime]},
                    .matrices = matrices_of(c, prime, worker)};
    bigmul_ntt_place_tables(&w.tables,
                            in_scratch(c, c->layout.tables + worker * c->layout.table_bytes));
    float_state state = enter_round_to_nearest();
    bigmul_ntt_tables[plan->form.isa]->fill(&w.tables);
    leave_round_to_nearest(state);

    run_columns(&w, w.matrices.a, conv->mode == MODE_PREPARE ? &conv->b : &conv->a);
    for (size_t parts = 1U + second_goes_by_halves(c, prime); parts > 0; parts--) {
        if (conv->mode == MODE_PRODUCT)
            run_columns(&w, w.matrices.b, &conv->b);
        run_rows(&w);
        w.matrices.b = (ntt_matrix){w.matrices.b.data, plan->rows / 2, plan->kept_rows};
    }
    if (conv->mode != MODE_PREPARE)
        run_columns(&w, w.matrices.a, NULL);
}

/* The calls of bigmul_runner_run that it makes. */
static size_t phases_of_prime(const ntt_work *c, size_t prime) {
    if (c->conv->mode == MODE_PRODUCT)
        return second_goes_by_halves(c, prime) ? 6 : 4;
    return c->conv->mode == MODE_PREPARE ? 2 : 3;
}

/* With one that touches the pages or shares out the primes, and those of the caller's carry. */
static size_t count_phases(const ntt_work *c) {
    size_t phases = 1U + (c->conv->mode != MODE_PREPARE) + (c->conv->early_rows != 0);
    for (size_t prime = 0; !c->layout.by_prime && prime < c->plan->form.primes; prime++)
        phases += phases_of_prime(c, prime);
    return phases;
}

static void prime_task(void *context, size_t prime, size_t worker) {
    const ntt_work *c = context;
    task_runner alone;
    bigmul_runner_start(&alone, 1, 0, phases_of_prime(c, prime));
    convolve_modulo(c, prime, &alone, worker);
    bigmul_runner_fail(&c->conv->runner, bigmul_runner_stop(&alone));
}

/* Faults the pages in first, one thread to a page. Otherwise all threads would wait on the same
 * fault in the first column pass, and so would a progress callback. */
static void touch_task(void *context, size_t page, size_t worker) {
    (void)worker;
    const ntt_work *c = context;
    size_t own = c->layout.tables / HUGE_PAGE;
    uint8_t *memory = page < own ? c->conv->scratch : c->conv->spare;
    memory[(page < own ? page : page - own) * HUGE_PAGE] = 0;
}

static bigmul_status begin(ntt_work *c) {
    convolution *conv = c->conv;
    const ntt_plan *plan = c->plan;
    assert(conv->length <= ntt_length(plan));
    conv->rows = ntt_wanted_rows(conv, plan);
    conv->columns = plan->columns;
    conv->stride = plan->stride;
    if (!(conv->scratch = bigmul_scratch_take(c->layout.total)))
        return BIGMUL_OUT_OF_MEMORY;
    conv->row_scratch = in_scratch(c, c->layout.row_scratch);
    for (unsigned j = 0; j < plan->form.primes && conv->mode != MODE_PREPARE; j++)
        conv->residues[j] = in_scratch(c, j * c->layout.matrix_bytes);
    if (c->layout.second == SECOND_BESIDE_LAST) {
        /* The output of the first half of the rows ends before this matrix starts, and that of the
         * second half before the matrix's own second half. */
        conv->residues[plan->form.primes - 1] =
            align_up((uint8_t *)conv->spare + c->layout.half_bytes, CACHE_LINE);
        conv->early_rows = min_size(plan->rows / 2, conv->rows);
    }
    bigmul_runner_start(&conv->runner, plan->threads, plan->cost / 1000, count_phases(c));
    return BIGMUL_OK;
}

bigmul_status bigmul_ntt_convolve(convolution *conv, const ntt_plan *plan) {
    ntt_work c = {conv, plan, bigmul_ntt_lay_out(conv, plan)};
    TRY(begin(&c));
    if (c.layout.by_prime) {
        bigmul_runner_run(&conv->runner, plan->form.primes, prime_task, &c);
        return BIGMUL_OK;
    }
    size_t pages = c.layout.tables / HUGE_PAGE + conv->spare_bytes / HUGE_PAGE;
    bool waited_for = plan->threads > 1 || bigmul_thread_progress.watched;
    bigmul_runner_run(&conv->runner, waited_for ? pages : 0, touch_task, &c);
    for (size_t prime = 0; prime < plan->form.primes; prime++)
        convolve_modulo(&c, prime, &conv->runner, 0);
    return BIGMUL_OK;
}
