#include "ntt/convolve.h"

#include "ntt/passes.h"
#include "runtime/memory.h"
#include "runtime/progress.h"
#include "runtime/rounding.h"
#include "runtime/scratch.h"

ISA_TABLE(ntt_column_kernels, bigmul_ntt_columns);
ISA_TABLE(ntt_row_kernels, bigmul_ntt_rows);

/* Up to this size, the second operand's matrix is not worth a second split to save. */
enum { SMALL_MATRIX_BYTES = 2 << 20 };

/* A job, and what this engine adds to it. */
typedef struct {
    modular_job *job;
    const ntt_plan *plan;
    ntt_matrix second; /* the second operand's matrix, if it is in the spare memory */
    uint8_t *prime_works, *workspaces;
} convolution;

/* The work modulo one prime. A whole team does it, or one worker as a team of its own. */
typedef struct {
    const convolution *c;
    bigmul_team *team;
    ntt_tables tables;
    ntt_factors matrices;
    uint8_t *workspaces;
} prime_work;

static bool by_prime(const ntt_plan *plan) {
    return ntt_shares_by_prime(plan->form.primes, ntt_length(plan), plan->threads);
}

/* The second operand is needed for one prime at a time, and goes in the spare memory if it can:
 * whole, or else a half at a time. Otherwise its data is left NULL. */
static ntt_matrix place_second(const convolution *c) {
    const ntt_plan *plan = c->plan;
    size_t bytes = 8 * plan->rows * plan->stride;
    if (c->job->mode == MODE_PRODUCT && c->job->spare && !by_prime(plan)) {
        uint64_t *aligned = align_up(c->job->spare, CACHE_LINE);
        if (bytes + CACHE_LINE <= c->job->spare_bytes)
            return (ntt_matrix){aligned, 0, plan->rows};
        if (bytes > SMALL_MATRIX_BYTES && bytes / 2 + CACHE_LINE <= c->job->spare_bytes &&
            count_coefficients(c->job->b.size, plan->form.bits) <= ntt_length(plan) / 2)
            return (ntt_matrix){aligned, 0, plan->rows / 2};
    }
    return (ntt_matrix){NULL, 0, plan->rows};
}

/* The memory for that work: its tables for each direction, then the second matrix if that has no
 * other place. Each of them is a whole number of cache lines. */
static size_t table_words(const ntt_plan *plan) {
    return (isa_lanes(plan->form.isa) + 1) * plan->rows + ntt_power_count(plan);
}

static size_t prime_work_bytes(const convolution *c) {
    const ntt_plan *plan = c->plan;
    bool own_second = c->job->mode == MODE_PRODUCT && !c->second.data;
    return 8 * (2 * table_words(plan) + (own_second ? plan->rows * plan->stride : 0));
}

static prime_work prime_work_of(const convolution *c, bigmul_team *team, size_t worker) {
    const ntt_plan *plan = c->plan;
    prime_work s = {.c = c,
                    .team = team,
                    .tables = {.plan = plan},
                    .matrices.b = c->second,
                    .workspaces = c->workspaces + worker * ntt_row_workspace_bytes(plan)};
    uint64_t *next = (uint64_t *)(c->prime_works + worker * prime_work_bytes(c));
    for (transform_direction direction = FORWARD; direction <= INVERSE; direction++) {
        s.tables.row_seeds[direction] = next;
        s.tables.powers[direction] = next + plan->rows;
        s.tables.column_twiddles[direction] = next + plan->rows + ntt_power_count(plan);
        next += table_words(plan);
    }
    if (!s.matrices.b.data)
        s.matrices.b.data = next;
    return s;
}

/* Offsets in the scratch, which starts with the matrices of residues, `spacing` bytes apart. */
typedef struct {
    size_t spacing, prime_works, workspaces, row_scratch, total;
} scratch_layout;

/* Sets the job's rows and second matrix too. When the primes are taken in turn, each matrix starts
 * where the wanted rows of the last end. */
static scratch_layout lay_out(convolution *c) {
    const ntt_plan *plan = c->plan;
    c->job->rows = round_up(ceil_div(c->job->length, plan->columns), 8);
    c->second = place_second(c);
    size_t row_bytes = c->job->mode == MODE_PREPARE ? 0 : 8 * plan->stride;
    scratch_layout l = {.spacing = (by_prime(plan) ? plan->rows : c->job->rows) * row_bytes};
    reserve_bytes(&l.total, (plan->form.primes - 1) * l.spacing + plan->rows * row_bytes);
    l.prime_works =
        reserve_bytes(&l.total, (by_prime(plan) ? plan->threads : 1) * prime_work_bytes(c));
    l.workspaces = reserve_bytes(&l.total, plan->threads * ntt_row_workspace_bytes(plan));
    l.row_scratch = reserve_bytes(&l.total, c->job->rows * c->job->bytes_per_row);
    return l;
}

size_t bigmul_ntt_scratch_bytes(const modular_job *job, const ntt_plan *plan) {
    modular_job copy = *job;
    copy.spare = &copy; /* any address will do, as nothing is written */
    return lay_out(&(convolution){.job = &copy, .plan = plan}).total;
}

static bool take_scratch(convolution *c) {
    scratch_layout l = lay_out(c);
    uint8_t *base = c->job->scratch = bigmul_scratch_take(l.total);
    if (!base)
        return false;
    for (unsigned j = 0; j < c->plan->form.primes; j++)
        c->job->residues[j] = (uint64_t *)(base + j * l.spacing);
    c->prime_works = base + l.prime_works;
    c->workspaces = base + l.workspaces;
    c->job->row_scratch = base + l.row_scratch;
    return true;
}

/* The calls of bigmul_team_run for one prime: its column passes and row passes. */
static size_t phases_of_prime(const convolution *c) {
    size_t middle = c->job->mode == MODE_PRODUCT ? 2 * c->plan->rows / c->second.rows : 1;
    return middle + (c->job->mode == MODE_PREPARE ? 1 : 2);
}

/* With one that touches the pages or shares out the primes, and one for the caller's carry. */
static size_t count_phases(const convolution *c) {
    size_t passes = by_prime(c->plan) ? 0 : c->plan->form.primes * phases_of_prime(c);
    return 1 + passes + (c->job->mode != MODE_PREPARE);
}

/* One column pass: forward from an operand, or else inverse. */
typedef struct {
    const ntt_tables *tables;
    ntt_matrix matrix;
    const modular_operand *operand;
} column_pass;

static void column_task(void *context, size_t strip, size_t worker) {
    (void)worker;
    const column_pass *pass = context;
    const ntt_plan *plan = pass->tables->plan;
    size_t first = strip * plan->strip, count = min_size(plan->strip, plan->columns - first);
    const ntt_column_kernels *kernels = bigmul_ntt_columns[plan->form.isa];
    if (pass->operand)
        kernels->forward(pass->tables, pass->matrix, *pass->operand, first, count);
    else
        kernels->inverse(pass->tables, pass->matrix, first, count);
}

static void run_columns(prime_work *s, ntt_matrix matrix, const modular_operand *operand) {
    const ntt_plan *plan = s->c->plan;
    column_pass pass = {&s->tables, matrix, operand};
    bigmul_team_run(s->team, ceil_div(plan->columns, plan->strip), column_task, &pass);
}

static void row_task(void *context, size_t group, size_t worker) {
    const prime_work *s = context;
    const ntt_plan *plan = s->c->plan;
    size_t row = s->matrices.b.first_row + group * isa_lanes(plan->form.isa);
    bigmul_ntt_rows[plan->form.isa]->multiply(&s->tables, &s->matrices, row, s->c->job->mode,
                                              s->workspaces +
                                                  worker * ntt_row_workspace_bytes(plan));
}

/* Over the rows that the second matrix holds. */
static void run_rows(prime_work *s) {
    bigmul_team_run(s->team, s->matrices.b.rows / isa_lanes(s->c->plan->form.isa), row_task, s);
}

static void convolve_modulo(prime_work s, size_t prime) {
    const convolution *c = s.c;
    size_t rows = c->plan->rows;
    s.tables.prime = &c->plan->form.prime[prime];
    float_state state = enter_round_to_nearest();
    bigmul_ntt_columns[c->plan->form.isa]->fill_tables(&s.tables);
    leave_round_to_nearest(state);

    size_t offset = prime * rows * c->plan->stride;
    if (c->job->mode == MODE_PREPARE || c->job->mode == MODE_PREPARED)
        s.matrices.b.data = c->job->spectrum + offset;
    for (size_t i = 0; c->job->added[0] && i < 2; i++)
        s.matrices.added[i] = (ntt_matrix){c->job->added[i] + offset, 0, rows};
    if (c->job->mode == MODE_PREPARE) {
        s.matrices.a = s.matrices.b;
        run_columns(&s, s.matrices.a, &c->job->b);
        run_rows(&s);
        return;
    }
    s.matrices.a = (ntt_matrix){c->job->residues[prime], 0, rows};
    run_columns(&s, s.matrices.a, &c->job->a);
    for (; s.matrices.b.first_row < rows; s.matrices.b.first_row += s.matrices.b.rows) {
        if (c->job->mode == MODE_PRODUCT)
            run_columns(&s, s.matrices.b, &c->job->b);
        run_rows(&s);
    }
    run_columns(&s, s.matrices.a, NULL);
}

static void prime_task(void *context, size_t prime, size_t worker) {
    convolution *c = context;
    bigmul_team alone;
    bigmul_team_start(&alone, 1, phases_of_prime(c));
    convolve_modulo(prime_work_of(c, &alone, worker), prime);
    bigmul_team_fail(&c->job->team, bigmul_team_stop(&alone));
}

/* A column pass has every thread touch every page at once, and if a page is fresh they all wait
 * while it is cleared, as does a progress callback. So first each takes some pages alone: of the
 * matrices, then of the spare memory. */
static size_t count_pages(const convolution *c, bool of_spare) {
    return (of_spare ? c->job->spare_bytes
                     : (size_t)(c->prime_works - (uint8_t *)c->job->scratch)) /
           HUGE_PAGE;
}

static void touch_task(void *context, size_t page, size_t worker) {
    (void)worker;
    const convolution *c = context;
    size_t own = count_pages(c, false);
    uint8_t *memory = page < own ? c->job->scratch : c->job->spare;
    memory[(page < own ? page : page - own) * HUGE_PAGE] = 0;
}

static void convolve_all(convolution *c) {
    if (by_prime(c->plan)) {
        bigmul_team_run(&c->job->team, c->plan->form.primes, prime_task, c);
        return;
    }
    size_t pages = count_pages(c, false) + count_pages(c, true);
    bool waited_for = c->plan->threads > 1 || bigmul_thread_progress.watched;
    bigmul_team_run(&c->job->team, waited_for ? pages : 0, touch_task, c);
    for (size_t prime = 0; prime < c->plan->form.primes; prime++)
        convolve_modulo(prime_work_of(c, &c->job->team, 0), prime);
}

bigmul_status bigmul_ntt_convolve(modular_job *job, const ntt_plan *plan) {
    assert(job->length <= ntt_length(plan));
    convolution c = {.job = job, .plan = plan};
    job->columns = plan->columns;
    job->stride = plan->stride;
    job->doublings = ntt_levels(plan);
    if (!take_scratch(&c))
        return BIGMUL_OUT_OF_MEMORY;
    bigmul_team_start(&job->team, plan->threads, count_phases(&c));
    convolve_all(&c);
    return BIGMUL_OK;
}

bigmul_status bigmul_ntt_prepare(uint64_t *spectrum, modular_operand b, const ntt_plan *plan) {
    modular_job job = {.form = plan->form, .mode = MODE_PREPARE, .b = b, .spectrum = spectrum};
    TRY(bigmul_ntt_convolve(&job, plan));
    return bigmul_job_end(&job);
}
