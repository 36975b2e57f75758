#include "tiled/passes.h"

#include "ntt/layout.h"
#include "runtime/progress.h"
#include "runtime/rounding.h"
#include "tiled/carry.h"

#include <stdatomic.h>

ISA_TABLE(ntt_table_kernels, bigmul_ntt_tables);
ISA_TABLE(ntt_forward_kernels, bigmul_ntt_forward_columns);
ISA_TABLE(ntt_row_kernels, bigmul_ntt_rows);
ISA_TABLE(ntt_inverse_kernels, bigmul_ntt_inverse_columns);
ISA_TABLE(wire_kernels, bigmul_wire);

/* A task of a column pass has one slice for each prime, and then the kernels' workspace. */
static size_t slice_words(const tiled_plan *plan) {
    return plan->matrix.kept_rows * SLICE_STRIDE;
}

static size_t column_task_words(const tiled_plan *plan) {
    const ntt_plan *m = &plan->matrix;
    return m->form.primes * slice_words(plan) + (m->rows - m->kept_rows) * SLICE;
}

/* A task of the rows pass has a vector's worth of rows of each operand. */
static size_t row_task_words(const tiled_plan *plan) {
    return (plan->product.square ? 1 : 2) * plan->group * plan->matrix.columns;
}

static size_t count_tasks(const tiled_plan *plan, tiled_pass pass, size_t line) {
    return pass == PASS_ROWS ? band_height(plan, line) / plan->group
                             : strip_width(plan, line) / SLICE;
}

static size_t count_workers(const tiled_plan *plan, tiled_pass pass) {
    return min_size(plan->matrix.threads, count_tasks(plan, pass, 0));
}

/* The overflows of a strip's slices follow the workspaces of the column passes. */
static size_t overflows_offset(const tiled_plan *plan) {
    return count_workers(plan, PASS_CARRY) * column_task_words(plan);
}

size_t bigmul_tiled_engine_bytes(const tiled_plan *plan) {
    size_t overflows = plan->matrix.kept_rows * plan->strip / SLICE * OVERFLOW_WORDS;
    size_t words = max_size(overflows_offset(plan) + overflows,
                            count_workers(plan, PASS_ROWS) * row_task_words(plan));
    return plan->matrix.form.primes * bigmul_ntt_table_bytes(&plan->matrix) +
           round_up(words * sizeof(uint64_t), CACHE_LINE);
}

tiled_engine bigmul_tiled_engine(const tiled_plan *plan, void *memory) {
    const ntt_plan *m = &plan->matrix;
    tiled_engine engine = {.plan = plan, .workspaces = memory};
    float_state state = enter_round_to_nearest();
    for (unsigned j = 0; j < m->form.primes; j++) {
        engine.tables[j] = (ntt_tables){.plan = m, .prime = &m->form.prime[j]};
        bigmul_ntt_place_tables(&engine.tables[j], engine.workspaces);
        bigmul_ntt_tables[m->form.isa]->fill(&engine.tables[j]);
        engine.workspaces += bigmul_ntt_table_bytes(m) / sizeof(uint64_t);
    }
    leave_round_to_nearest(state);
    return engine;
}

typedef struct {
    const tiled_engine *engine;
    const tiled_plan *plan;
    const tiled_stage *stage;
    const tiled_step *step;
    bigmul_isa isa;
    ntt_plan narrow; /* the strip as a matrix, which is stored one slice at a time */
    strip_carry carry;
    size_t tasks; /* that need a workspace */
    atomic_size_t claimed;
} step_work;

static const ntt_tables *tables_of(const step_work *w, unsigned matrix) {
    return &w->engine->tables[matrix % MAX_PRIMES];
}

static ntt_tables narrow_tables(const step_work *w, unsigned matrix) {
    ntt_tables tables = *tables_of(w, matrix);
    tables.plan = &w->narrow;
    return tables;
}

typedef enum { TO_WIRE, FROM_WIRE } wire_direction;

static void convert(wire_direction direction, const step_work *w, unsigned matrix,
                    uint64_t *vectors, uint64_t *wire, size_t count, const uint64_t *next) {
    const modular_prime *prime = tables_of(w, matrix)->prime;
    if (direction == TO_WIRE)
        bigmul_wire[w->isa]->pack(wire, w->plan->group, vectors, count, prime, next);
    else
        bigmul_wire[w->isa]->unpack(vectors, wire, w->plan->group, count, prime, next);
}

static uint64_t *wire_of_row(const step_work *w, tile_line tiles, size_t row, size_t column) {
    const tiled_plan *plan = w->plan;
    return tile_in(tiles, row / plan->band) +
           wire_offset(row % plan->band, column, w->narrow.columns, plan->group);
}

/* The groups of a slice lie far apart, where the CPU would not look for them. */
static void convert_slice(wire_direction direction, const step_work *w, unsigned matrix,
                          uint64_t *slice, tile_line tiles, size_t column) {
    size_t rows = w->narrow.kept_rows;
    for (size_t row = 0; row < rows; row += isa_lanes(w->isa))
        convert(direction, w, matrix, slice + row * SLICE_STRIDE,
                wire_of_row(w, tiles, row, column), SLICE,
                wire_of_row(w, tiles, min_size(row + 2 * w->plan->group, rows - 1), column));
}

/* For a vector's worth of rows, from that row of the band on. */
static void convert_rows(wire_direction direction, const step_work *w, unsigned matrix,
                         uint64_t *rows, tile_line tiles, size_t row) {
    const tiled_plan *plan = w->plan;
    for (size_t strip = 0; strip < tiled_strips(plan); strip++) {
        size_t width = strip_width(plan, strip);
        size_t next = min_size(strip + 1, tiled_strips(plan) - 1);
        convert(direction, w, matrix, rows + strip * plan->strip * isa_lanes(w->isa),
                tile_in(tiles, strip) + wire_offset(row, 0, width, plan->group), width,
                tile_in(tiles, next) + wire_offset(row, 0, strip_width(plan, next), plan->group));
    }
}

static void columns_task(const step_work *w, size_t slice, size_t worker) {
    const tiled_plan *plan = w->plan;
    uint64_t *own = w->engine->workspaces + worker * column_task_words(plan);
    size_t skipped = words_of_columns(plan, slice * SLICE);
    size_t words = operand_rows(plan, w->stage->operand) * run_words(plan, w->step->line);
    const span operand = {w->step->runs + skipped, words - skipped};
    for (unsigned i = 0; i < w->stage->writes.count; i++) {
        unsigned matrix = w->stage->writes.matrix[i];
        const ntt_tables tables = narrow_tables(w, matrix);
        bigmul_ntt_forward_columns[w->isa]->transform(&tables,
                                                      (ntt_matrix){own, 0, w->narrow.kept_rows},
                                                      operand, 0, SLICE, own + slice_words(plan));
        convert_slice(TO_WIRE, w, matrix, own, w->step->written[i], slice * SLICE);
    }
}

static void rows_task(const step_work *w, size_t group, size_t worker) {
    const tiled_plan *plan = w->plan;
    size_t lanes = isa_lanes(w->isa);
    uint64_t *a = w->engine->workspaces + worker * row_task_words(plan);
    uint64_t *const operands[2] = {a, a + lanes * plan->matrix.columns};
    unsigned product = w->stage->writes.matrix[0];
    for (size_t row = group * plan->group; row < (group + 1) * plan->group; row += lanes) {
        size_t first = w->step->line * plan->band + row;
        const ntt_factors factors = {.a = {operands[0], first, first + lanes},
                                     .b = {operands[1], first, first + lanes}};
        for (unsigned i = 0; i < (plan->product.square ? 1 : 2); i++)
            convert_rows(FROM_WIRE, w, product, operands[i], w->step->read[i], row);
        bigmul_ntt_rows[w->isa]->multiply(tables_of(w, product), &factors, first,
                                          plan->product.square ? MODE_SQUARE : MODE_PRODUCT);
        convert_rows(TO_WIRE, w, product, a, w->step->written[0], row);
    }
}

static void carry_task(const step_work *w, size_t slice, size_t worker) {
    const tiled_plan *plan = w->plan;
    unsigned primes = plan->matrix.form.primes;
    uint64_t *own = w->engine->workspaces + worker * column_task_words(plan);
    uint64_t *slices[MAX_PRIMES] = {0};
    for (unsigned j = 0; j < primes; j++) {
        const ntt_tables tables = narrow_tables(w, MATRIX_PRODUCT + j);
        slices[j] = own + j * slice_words(plan);
        convert_slice(FROM_WIRE, w, MATRIX_PRODUCT + j, slices[j], w->step->read[j], slice * SLICE);
        bigmul_ntt_inverse_columns[w->isa]->transform(
            &tables, (ntt_matrix){slices[j], 0, w->narrow.kept_rows}, 0, SLICE,
            own + primes * slice_words(plan));
    }
    bigmul_carry_slice(&w->carry, slices, slice);
}

/* Returns how many of the step's tasks were claimed with this one, or 0 if none is left. */
static size_t run_next_task(step_work *w, size_t workspace) {
    static void (*const tasks[])(const step_work *, size_t, size_t) = {
        [PASS_COLUMNS] = columns_task, [PASS_ROWS] = rows_task, [PASS_CARRY] = carry_task};
    size_t task = w->claimed++;
    if (task >= w->tasks)
        return 0;
    tasks[w->stage->pass](w, task, workspace);
    return task + 1;
}

static _Thread_local step_work *in_transfer INITIAL_EXEC;

bool bigmul_tiled_help(void) {
    float_state state = enter_round_to_nearest();
    bool helped = in_transfer && run_next_task(in_transfer, 0);
    leave_round_to_nearest(state);
    return helped;
}

/* The workspaces are part of the plan's memory. Each is taken by one thread, for task after task.
 */
static bigmul_status work_in(void *context, size_t workspace) {
    step_work *w = context;
    if (workspace == 0 && w->step->transfer) {
        in_transfer = w;
        bigmul_status status = w->step->transfer(w->step->storage);
        in_transfer = NULL;
        TRY(status);
    }
    for (size_t done; (done = run_next_task(w, workspace));)
        TRY(bigmul_report_progress(done, w->tasks));
    return BIGMUL_OK;
}

static bigmul_status join_task(void *context, size_t band) {
    bigmul_join_slices(&((const step_work *)context)->carry, band);
    return BIGMUL_OK;
}

bigmul_status bigmul_tiled_compute(const tiled_engine *engine, const tiled_stage *stage,
                                   const tiled_step *step) {
    const tiled_plan *plan = engine->plan;
    step_work w = {engine,
                   plan,
                   stage,
                   step,
                   plan->matrix.form.isa,
                   .narrow = plan->matrix,
                   .tasks = count_tasks(plan, stage->pass, step->line)};
    if (stage->pass != PASS_ROWS) {
        w.narrow.columns = strip_width(plan, step->line);
        w.narrow.stride = SLICE_STRIDE;
        w.narrow.prefetch = stage->pass == PASS_COLUMNS; /* the operand's next slice */
    }
    bool carries = stage->pass == PASS_CARRY;
    if (carries)
        w.carry = bigmul_strip_carry(plan, step, engine->workspaces + overflows_offset(plan));

    size_t steps = MAX_STAGES * count_lines(plan, stage->pass == PASS_ROWS);
    uint64_t work = plan->matrix.cost / 1000 / steps;
    TRY(bigmul_run_tasks(count_workers(plan, stage->pass), work, work_in, &w));
    PROGRESS_PART(1, 1, 1);
    return bigmul_run_tasks(carries ? tiled_bands(plan) : 0, work / 8, join_task, &w);
}
