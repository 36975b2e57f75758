#include "ntt/convolve.h"

#include "runtime/memory.h"
#include "runtime/progress.h"
#include "runtime/rounding.h"
#include "runtime/scratch.h"

ISA_TABLE(ntt_column_kernels, bigmul_ntt_columns);
ISA_TABLE(ntt_row_kernels, bigmul_ntt_rows);
ISA_TABLE(ntt_crt_kernels, bigmul_ntt_crt);

/* Up to this size, the second operand's matrix is not worth a second split to save. */
enum { SMALL_MATRIX_BYTES = 2 << 20 };

/* The work modulo one prime. A whole team does it, or one worker as a team of its own. */
typedef struct {
    const ntt_job *job;
    bigmul_team *team;
    ntt_tables tables;
    ntt_factors matrices;
    uint8_t *workspaces;
} station;

static bool by_prime(const ntt_plan *plan) {
    return ntt_shares_by_prime(plan->primes, ntt_length(plan), plan->threads);
}

/* The second operand is needed for one prime at a time, and goes in the spare memory if it can:
 * whole, or else a half at a time. Otherwise its data is left NULL. */
static ntt_matrix place_second(const ntt_job *job) {
    const ntt_plan *plan = job->plan;
    size_t bytes = 8 * plan->rows * plan->stride;
    if (job->mode == MODE_PRODUCT && job->spare && !by_prime(plan)) {
        uint64_t *aligned = align_up(job->spare, CACHE_LINE);
        if (bytes + CACHE_LINE <= job->spare_bytes)
            return (ntt_matrix){aligned, 0, plan->rows};
        if (bytes > SMALL_MATRIX_BYTES && bytes / 2 + CACHE_LINE <= job->spare_bytes &&
            ntt_coefficients(job->b.size, plan->bits) <= ntt_length(plan) / 2)
            return (ntt_matrix){aligned, 0, plan->rows / 2};
    }
    return (ntt_matrix){NULL, 0, plan->rows};
}

/* A station's memory: its tables for each direction, then the second matrix if that has no other
 * place. Each of them is a whole number of cache lines. */
static size_t table_words(const ntt_plan *plan) {
    return (isa_lanes(plan->isa) + 1) * plan->rows + ntt_power_count(plan);
}

static size_t station_bytes(const ntt_job *job) {
    const ntt_plan *plan = job->plan;
    bool own_second = job->mode == MODE_PRODUCT && !job->second.data && !job->phases;
    return 8 * (2 * table_words(plan) + (own_second ? plan->rows * plan->stride : 0));
}

static station station_of(const ntt_job *job, bigmul_team *team, size_t worker) {
    const ntt_plan *plan = job->plan;
    station s = {.job = job,
                 .team = team,
                 .tables = {.plan = plan},
                 .matrices.b = job->second,
                 .workspaces = job->workspaces + worker * ntt_row_workspace_bytes(plan)};
    uint64_t *next = (uint64_t *)(job->stations + worker * station_bytes(job));
    for (ntt_direction direction = NTT_FORWARD; direction <= NTT_INVERSE; direction++) {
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
    size_t spacing, stations, workspaces, row_scratch, total;
} scratch_layout;

/* Sets the job's rows and second matrix too. When the primes are taken in turn, each matrix starts
 * where the wanted rows of the last end. */
static scratch_layout lay_out(ntt_job *job) {
    const ntt_plan *plan = job->plan;
    job->rows = round_up(ceil_div(job->length, plan->columns), 8);
    job->second = place_second(job);
    size_t row_bytes = job->mode == MODE_PREPARE ? 0 : 8 * plan->stride;
    scratch_layout l = {.spacing = (by_prime(plan) ? plan->rows : job->rows) * row_bytes};
    reserve_bytes(&l.total, (plan->primes - 1) * l.spacing + plan->rows * row_bytes);
    l.stations = reserve_bytes(&l.total, (by_prime(plan) ? plan->threads : 1) * station_bytes(job));
    l.workspaces = reserve_bytes(&l.total, plan->threads * ntt_row_workspace_bytes(plan));
    l.row_scratch = reserve_bytes(&l.total, job->rows * job->bytes_per_row);
    return l;
}

size_t bigmul_ntt_scratch_bytes(const ntt_job *job) {
    ntt_job copy = *job;
    copy.spare = &copy; /* any address will do, as nothing is written */
    return lay_out(&copy).total;
}

static bool take_scratch(ntt_job *job) {
    scratch_layout l = lay_out(job);
    uint8_t *base = job->scratch = bigmul_scratch_take(l.total);
    if (!base)
        return false;
    for (unsigned j = 0; j < job->plan->primes; j++)
        job->residues[j] = (uint64_t *)(base + j * l.spacing);
    job->stations = base + l.stations;
    job->workspaces = base + l.workspaces;
    job->row_scratch = base + l.row_scratch;
    return true;
}

/* The calls of bigmul_team_run for one prime: its column passes and row passes. */
static size_t phases_of_prime(const ntt_job *job) {
    size_t middle = job->mode == MODE_PRODUCT ? 2 * job->plan->rows / job->second.rows : 1;
    return middle + (job->mode == MODE_PREPARE ? 1 : 2);
}

/* With one that touches the pages or shares out the primes, and one for the caller's carry. */
static size_t count_phases(const ntt_job *job) {
    size_t passes = by_prime(job->plan) ? 0 : job->plan->primes * phases_of_prime(job);
    return 1 + passes + (job->mode != MODE_PREPARE);
}

bigmul_status bigmul_ntt_begin(ntt_job *job) {
    const ntt_plan *plan = job->plan;
    assert(job->length <= ntt_length(plan));
    if (!take_scratch(job))
        return BIGMUL_OUT_OF_MEMORY;
    bigmul_team_start(&job->team, plan->threads, job->phases ? job->phases : count_phases(job));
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

static void run_columns(station *s, ntt_matrix matrix, const ntt_operand *operand) {
    const ntt_plan *plan = s->job->plan;
    column_pass pass = {&s->tables, matrix, operand};
    bigmul_team_run(s->team, ceil_div(plan->columns, plan->strip), column_task, &pass);
}

static void row_task(void *context, size_t group, size_t worker) {
    const station *s = context;
    const ntt_plan *plan = s->job->plan;
    size_t row = s->matrices.b.first_row + group * isa_lanes(plan->isa);
    bigmul_ntt_rows[plan->isa]->multiply(&s->tables, &s->matrices, row, s->job->mode,
                                         s->workspaces + worker * ntt_row_workspace_bytes(plan));
}

/* Over the rows that the second matrix holds. */
static void run_rows(station *s) {
    bigmul_team_run(s->team, s->matrices.b.rows / isa_lanes(s->job->plan->isa), row_task, s);
}

static void convolve_modulo(station s, size_t prime) {
    const ntt_job *job = s.job;
    size_t rows = job->plan->rows;
    s.tables.prime = &ntt_primes_of(job->plan)[prime];
    float_state state = enter_round_to_nearest();
    bigmul_ntt_columns[job->plan->isa]->fill_tables(&s.tables);
    leave_round_to_nearest(state);

    size_t offset = prime * rows * job->plan->stride;
    if (job->mode == MODE_PREPARE || job->mode == MODE_PREPARED)
        s.matrices.b.data = job->spectrum + offset;
    for (size_t i = 0; job->added[0] && i < 2; i++)
        s.matrices.added[i] = (ntt_matrix){job->added[i] + offset, 0, rows};
    if (job->mode == MODE_PREPARE) {
        s.matrices.a = s.matrices.b;
        run_columns(&s, s.matrices.a, &job->b);
        run_rows(&s);
        return;
    }
    s.matrices.a = (ntt_matrix){job->residues[prime], 0, rows};
    run_columns(&s, s.matrices.a, &job->a);
    for (; s.matrices.b.first_row < rows; s.matrices.b.first_row += s.matrices.b.rows) {
        if (job->mode == MODE_PRODUCT)
            run_columns(&s, s.matrices.b, &job->b);
        run_rows(&s);
    }
    run_columns(&s, s.matrices.a, NULL);
}

static void prime_task(void *context, size_t prime, size_t worker) {
    ntt_job *job = context;
    bigmul_team alone;
    bigmul_team_start(&alone, 1, phases_of_prime(job));
    convolve_modulo(station_of(job, &alone, worker), prime);
    bigmul_team_fail(&job->team, bigmul_team_stop(&alone));
}

/* A column pass has every thread touch every page at once, and if a page is fresh they all wait
 * while it is cleared, as does a progress callback. So first each takes some pages alone: of the
 * matrices, then of the spare memory. */
static size_t count_pages(const ntt_job *job, bool of_spare) {
    return (of_spare ? job->spare_bytes : (size_t)(job->stations - (uint8_t *)job->scratch)) /
           HUGE_PAGE;
}

static void touch_task(void *context, size_t page, size_t worker) {
    (void)worker;
    const ntt_job *job = context;
    size_t own = count_pages(job, false);
    uint8_t *memory = page < own ? job->scratch : job->spare;
    memory[(page < own ? page : page - own) * HUGE_PAGE] = 0;
}

void bigmul_ntt_convolve(ntt_job *job) {
    if (by_prime(job->plan)) {
        bigmul_team_run(&job->team, job->plan->primes, prime_task, job);
        return;
    }
    size_t pages = count_pages(job, false) + count_pages(job, true);
    bool waited_for = job->plan->threads > 1 || bigmul_thread_progress.watched;
    bigmul_team_run(&job->team, waited_for ? pages : 0, touch_task, job);
    for (size_t prime = 0; prime < job->plan->primes; prime++)
        convolve_modulo(station_of(job, &job->team, 0), prime);
}

bigmul_status bigmul_ntt_prepare(uint64_t *spectrum, ntt_operand b, const ntt_plan *plan) {
    ntt_job job = {.plan = plan, .mode = MODE_PREPARE, .b = b, .spectrum = spectrum};
    TRY(bigmul_ntt_begin(&job));
    bigmul_ntt_convolve(&job);
    return bigmul_ntt_end(&job);
}

void bigmul_ntt_recombine_row(const ntt_job *job, size_t row) {
    bigmul_ntt_crt[job->plan->isa]->recombine(job->plan, job->residues, row * job->plan->stride);
}
