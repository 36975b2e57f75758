/* Modulo each prime, a convolution is three passes over the matrix:
 *
 *   1. For each strip of columns: split both operands, and do the upper levels.
 *   2. For each group of rows: do the lower levels, multiply the leaves, and undo the lower levels.
 *   3. For each strip of columns: undo the upper levels.
 *
 * Strips and groups are tasks, and so are the primes if there is memory for that. */
#include "ntt/convolve.h"

#include "ntt/layout.h"
#include "runtime/memory.h"
#include "runtime/progress.h"
#include "runtime/scratch.h"

ISA_TABLE(ntt_table_kernels, bigmul_ntt_tables);
ISA_TABLE(ntt_forward_kernels, bigmul_ntt_forward_columns);
ISA_TABLE(ntt_row_kernels, bigmul_ntt_rows);
ISA_TABLE(ntt_inverse_kernels, bigmul_ntt_inverse_columns);

enum { PAGE_FAULT_WORK = 5000 }; /* nanoseconds on average: most pages have been used before */

typedef struct {
    convolution *conv;
    const ntt_plan *plan;
    ntt_layout layout;
} ntt_work;

/* The work modulo one prime. */
typedef struct {
    const ntt_work *c;
    ntt_tables tables;
    ntt_factors matrices;
    size_t done, total;   /* parts of its work: a column pass over one matrix is two */
    size_t first_operand; /* of the forward pass, which goes through one and then the other */
} prime_work;

static size_t count_strips(const ntt_plan *plan) {
    return ceil_div(plan->columns, plan->strip);
}

/* Forward from an operand, or without one back. */
static bigmul_status transform_strip(const prime_work *w, ntt_matrix matrix, const span *operand,
                                     size_t strip) {
    const ntt_plan *plan = w->c->plan;
    size_t first = strip * plan->strip, count = min_size(plan->strip, plan->columns - first);
    size_t bytes = ntt_workspace_bytes(plan);
    RELEASED_BY(return_local_scratch) void *workspace = bytes ? bigmul_scratch_take(bytes) : NULL;
    if (bytes && !workspace)
        return BIGMUL_OUT_OF_MEMORY;
    if (operand)
        bigmul_ntt_forward_columns[plan->form.isa]->transform(&w->tables, matrix, *operand, first,
                                                              count, workspace);
    else
        bigmul_ntt_inverse_columns[plan->form.isa]->transform(&w->tables, matrix, first, count,
                                                              workspace);
    return BIGMUL_OK;
}

static bigmul_status forward_task(void *context, size_t task) {
    const prime_work *w = context;
    const convolution *conv = w->c->conv;
    size_t strips = count_strips(w->c->plan);
    bool is_second = w->first_operand + task / strips == 1;
    return transform_strip(w, is_second ? w->matrices.b : w->matrices.a,
                           is_second || conv->mode == MODE_PREPARE ? &conv->b : &conv->a,
                           task % strips);
}

static bigmul_status inverse_task(void *context, size_t strip) {
    const prime_work *w = context;
    return transform_strip(w, w->matrices.a, NULL, strip);
}

/* Over the rows that the second matrix holds. */
static bigmul_status row_task(void *context, size_t group) {
    const prime_work *w = context;
    bigmul_isa isa = w->c->plan->form.isa;
    size_t row = w->matrices.b.first_row + group * isa_lanes(isa);
    bigmul_ntt_rows[isa]->multiply(&w->tables, &w->matrices, row, w->c->conv->mode);
    return BIGMUL_OK;
}

/* Runs tasks that make up that many more of the prime's parts. */
static bigmul_status run_parts(prime_work *w, size_t parts, size_t count, task_fn *task) {
    const ntt_plan *plan = w->c->plan;
    PROGRESS_PART(w->done, w->done + parts, w->total);
    w->done += parts;
    return bigmul_run_tasks(count, plan->cost / 1000 / plan->form.primes * parts / w->total, task,
                            w);
}

static bool second_goes_by_halves(const ntt_work *c, size_t prime) {
    bool last = prime + 1 == c->plan->form.primes;
    return c->conv->mode == MODE_PRODUCT && (c->layout.second == SECOND_BY_HALVES ||
                                             (c->layout.second == SECOND_BESIDE_LAST && last));
}

static void *in_scratch(const ntt_work *c, size_t offset) {
    return (uint8_t *)c->conv->scratch + offset;
}

static ntt_factors matrices_of(const ntt_work *c, size_t prime) {
    const convolution *conv = c->conv;
    const ntt_layout *l = &c->layout;
    size_t rows = c->plan->kept_rows, offset = prime * rows * c->plan->stride;
    uint64_t *second = conv->spectrum ? conv->spectrum + offset
                       : l->second == SECOND_IN_SCRATCH
                           ? in_scratch(c, l->seconds + (l->by_prime ? prime : 0) * l->matrix_bytes)
                           : align_up(conv->spare, CACHE_LINE);
    ntt_factors f = {.a = {conv->mode == MODE_PREPARE ? second : conv->residues[prime], 0, rows},
                     .b = {second, 0, second_goes_by_halves(c, prime) ? c->plan->rows / 2 : rows}};
    for (size_t i = 0; conv->added[0] && i < 2; i++)
        f.added[i] = (ntt_matrix){conv->added[i] + offset, 0, rows};
    return f;
}

static bigmul_status convolve_modulo(void *context, size_t prime) {
    const ntt_work *c = context;
    const ntt_plan *plan = c->plan;
    convolution_mode mode = c->conv->mode;
    size_t operands = mode == MODE_PRODUCT ? 2 : 1, halves = 1U + second_goes_by_halves(c, prime);
    prime_work w = {c,
                    {.plan = plan, .prime = &plan->form.prime[prime]},
                    matrices_of(c, prime),
                    .total = 2 * operands + (mode == MODE_PREPARE ? 6 : 8)};
    bigmul_ntt_place_tables(
        &w.tables,
        in_scratch(c, c->layout.tables + (c->layout.by_prime ? prime : 0) * c->layout.table_bytes));
    bigmul_ntt_tables[plan->form.isa]->fill(&w.tables);
    for (; w.first_operand < halves; w.first_operand++) {
        size_t count = operands - w.first_operand;
        size_t rows = w.matrices.b.end_row - w.matrices.b.first_row;
        TRY(run_parts(&w, 2 * count - (halves - 1), count * count_strips(plan), forward_task));
        TRY(run_parts(&w, 6 / halves, rows / isa_lanes(plan->form.isa), row_task));
        w.matrices.b = (ntt_matrix){w.matrices.b.data, plan->rows / 2, plan->kept_rows};
    }
    return mode == MODE_PREPARE ? BIGMUL_OK : run_parts(&w, 2, count_strips(plan), inverse_task);
}

/* Faults the pages in first, one thread to a page. Otherwise all threads would wait on the same
 * fault in the first column pass, and so would a progress callback. */
static bigmul_status touch_task(void *context, size_t page) {
    const ntt_work *c = context;
    size_t own = c->layout.total / HUGE_PAGE;
    uint8_t *memory = page < own                      ? c->conv->scratch
                      : c->conv->mode == MODE_PREPARE ? (void *)c->conv->spectrum
                                                      : c->conv->spare;
    memory[(page < own ? page : page - own) * HUGE_PAGE] = 0;
    return BIGMUL_OK;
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
    return BIGMUL_OK;
}

bigmul_status bigmul_ntt_convolve(convolution *conv, const ntt_plan *plan) {
    ntt_work c = {conv, plan, bigmul_ntt_lay_out(conv, plan)};
    TRY(begin(&c));
    KEEP_HELPERS;
    size_t output = conv->mode == MODE_PREPARE ? 8 * ntt_spectrum_words(plan) : conv->spare_bytes;
    size_t pages = c.layout.total / HUGE_PAGE + output / HUGE_PAGE;
    if (bigmul_pool_hire(plan->cost / 1000) || bigmul_thread_progress.watched) {
        PROGRESS_PART(0, 1, 16);
        TRY(bigmul_run_tasks(pages, pages * PAGE_FAULT_WORK, touch_task, &c));
    }
    PROGRESS_PART(1, 16, 16);
    return (c.layout.by_prime ? bigmul_run_tasks : bigmul_run_in_turn)(
        plan->form.primes, plan->cost / 1000, convolve_modulo, &c);
}
