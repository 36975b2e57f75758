/* The disk as the storage of a tiled product (tiled/schedule.h).
 *
 * There are two sets of buffers. While the kernels work on one line in one set, another thread
 * writes the line before from the other set, and reads the line after into it. A last stage, which
 * is the disk's own, adds the runs up into the result.
 *
 * A damaged matrix is made again from the operands. That leaves no record: after a crash in the
 * middle of it, the matrix is simply found damaged once more. */
#include "disk/by_tiles.h"

#include "disk/tiles.h"
#include "files/system.h"
#include "limbs/basic.h"
#include "runtime/memory.h"
#include "runtime/progress.h"
#include "tiled/schedule.h"

enum {
    SUM_WEIGHT = 2, /* of the last stage, beside the others' */
    NO_MATRIX = MATRIX_COUNT,
    MOST_REPAIRS = 2 /* of one matrix; a disk that needs more is faulty */
};

typedef struct {
    disk_task *task;
    tiled_plan plan;
    uint64_t *buffers[2], *engine_memory;
    unsigned damaged, in_repair; /* matrices */
    size_t weight, weight_done;  /* of all the stages, and of those before this one */

    size_t stage_index, first_line, lines;
    tiled_stage stage; /* a copy: a transfer may outlast a schedule that fails */
    tile_file read[MAX_PRIMES], written[MAX_PRIMES];

    /* The transfer that goes with the kernels' work on this line. */
    size_t line;
    bigmul_status status;
    bool running;
    pthread_t thread;
    thread_start start;
} disk_storage;

static tile_line take_line(const disk_storage *h, uint64_t **next, unsigned matrix) {
    tile_line line = line_at(*next, tile_room(&h->plan, matrix));
    *next += line.stride * count_lines(&h->plan, h->stage.pass != PASS_ROWS);
    return line;
}

static tiled_step step_of(const disk_storage *h, size_t line) {
    const tiled_stage *stage = &h->stage;
    tiled_step step = {.line = line};
    uint64_t *next = h->buffers[line % 2];
    for (unsigned i = 0; i < stage->reads.count; i++)
        step.read[i] = take_line(h, &next, stage->reads.matrix[i]);
    for (unsigned i = 0; i < stage->writes.count; i++)
        step.written[i] =
            stage->pass == PASS_ROWS ? step.read[0] : take_line(h, &next, stage->writes.matrix[i]);
    step.runs = next;
    return step;
}

static bigmul_status load_runs(const disk_storage *h, size_t strip, uint64_t *runs) {
    const disk_number *operand = &h->task->operands[h->stage.operand];
    size_t rows = operand_rows(&h->plan, h->stage.operand), words = run_words(&h->plan, strip);
    for (size_t row = 0; row < rows; row++)
        bigmul_number_expect(operand, run_start(&h->plan, row, strip), words);
    for (size_t row = 0; row < rows; row++)
        TRY(bigmul_number_read(operand, run_start(&h->plan, row, strip), runs + row * words,
                               words));
    return BIGMUL_OK;
}

static bigmul_status read_tiles(disk_storage *h, const tile_file *f, size_t line, tile_line tiles) {
    bigmul_status status = bigmul_tiles_read(f, line, tiles);
    h->damaged = status == BIGMUL_DAMAGED ? f->matrix : NO_MATRIX;
    return status;
}

static bigmul_status load(disk_storage *h, size_t line) {
    const tiled_step step = step_of(h, line);
    for (unsigned i = 0; i < h->stage.reads.count; i++)
        TRY(read_tiles(h, &h->read[i], line, step.read[i]));
    return h->stage.pass == PASS_COLUMNS ? load_runs(h, line, step.runs) : BIGMUL_OK;
}

static bigmul_status record(const disk_storage *h, size_t done) {
    const tiled_stage *stage = &h->stage;
    const task_part part = {h->weight_done * h->lines + stage->weight * done, h->weight * h->lines};
    for (unsigned i = 0; i < stage->writes.count; i++)
        TRY(bigmul_file_sync(h->written[i].file));
    if (h->in_repair == NO_MATRIX)
        TRY(bigmul_task_record(h->task, h->stage_index + done / h->lines, done % h->lines, part));
    for (unsigned i = 0; i < stage->reads.count; i++)
        TRY(bigmul_tiles_drop(&h->read[i], done));
    return BIGMUL_OK;
}

static bigmul_status store(const disk_storage *h, size_t line) {
    const tiled_step step = step_of(h, line);
    for (unsigned i = 0; i < h->stage.writes.count; i++)
        TRY(bigmul_tiles_write(&h->written[i], line, step.written[i]));
    return BIGMUL_OK;
}

/* The drive takes what was written while the next line is read. */
static bigmul_status store_and_load(disk_storage *h) {
    if (h->line > h->first_line)
        TRY(store(h, h->line - 1));
    if (h->line + 1 < h->lines)
        TRY(load(h, h->line + 1));
    return h->line > h->first_line && record_is_due(h->line, h->lines) ? record(h, h->line)
                                                                       : BIGMUL_OK;
}

static void transfer(void *storage) {
    disk_storage *h = storage;
    h->status = store_and_load(h);
}

static bigmul_status await_transfer(disk_storage *h) {
    if (h->running)
        pthread_join(h->thread, NULL);
    h->running = false;
    return h->status;
}

static void close_files(disk_storage *h) {
    await_transfer(h);
    for (size_t i = 0; i < MAX_PRIMES; i++) {
        bigmul_file_close(&h->read[i].file);
        bigmul_file_close(&h->written[i].file);
    }
}

static bigmul_status begin_stage(disk_storage *h) {
    const tiled_stage *stage = &h->stage;
    for (unsigned i = 0; i < stage->reads.count; i++)
        TRY(bigmul_tiles_open(&h->read[i], h->task, &h->plan, stage->reads.matrix[i]));
    for (unsigned i = 0; i < stage->writes.count; i++)
        TRY(bigmul_tiles_open(&h->written[i], h->task, &h->plan, stage->writes.matrix[i]));
    TRY(bigmul_file_sync(h->task->job->folder.self));
    size_t recorded = h->task->job->record.next.line;
    h->written[0].unwanted = stage->writes.matrix[0] == h->in_repair ? recorded : 0;
    h->line = h->first_line = h->in_repair == NO_MATRIX ? recorded : 0;
    h->lines = count_lines(&h->plan, stage->pass == PASS_ROWS);
    return load(h, h->line);
}

static bigmul_status end_stage(disk_storage *h, tiled_cursor *c) {
    close_files(h);
    for (unsigned i = 0; i < c->stage->reads.count; i++)
        bigmul_folder_delete(&h->task->job->folder, h->task->product->id,
                             c->stage->reads.matrix[i]);
    h->weight_done += c->stage->weight;
    c->has_step = false;
    return BIGMUL_OK;
}

static bigmul_status exchange(void *storage, tiled_cursor *c) {
    disk_storage *h = storage;
    if (c->started) {
        TRY(await_transfer(h));
        h->line++;
    } else if (h->in_repair == NO_MATRIX && c->stage_index < h->task->job->record.next.stage) {
        return end_stage(h, c);
    } else {
        h->stage = *c->stage;
        h->stage_index = c->stage_index;
        TRY(begin_stage(h));
    }
    if (h->line == h->lines) {
        TRY(store_and_load(h));
        return end_stage(h, c);
    }
    c->has_step = true;
    c->turn = h->line;
    c->turns = h->lines;
    c->step = step_of(h, h->line);
    h->running = bigmul_start_thread(&h->thread, &h->start);
    if (!h->running)
        transfer(h);
    return BIGMUL_OK;
}

/* Appends a band's words to the result, and leaves its overflow in the task. */
static bigmul_status add_up_band(disk_storage *h, size_t band) {
    const tiled_plan *plan = &h->plan;
    const tile_line tiles = line_at(h->buffers[0], tile_room(plan, MATRIX_RUNS));
    number_writer *writer = &h->task->job->writer;
    uint64_t *sum = h->buffers[1], *overflow = h->task->overflow;
    size_t words = row_words(plan);
    TRY(read_tiles(h, &h->read[0], band, tiles));
    for (size_t row = 0; row < band_height(plan, band); row++) {
        const word_system s = plan->product.radix->words;
        n_zero(sum + words, OVERFLOW_WORDS);
        for (size_t strip = tiled_strips(plan); strip-- > 0;) {
            size_t at = run_start(plan, 0, strip), n = run_words(plan, strip);
            const uint64_t *run = tile_in(tiles, strip) + row * (n + OVERFLOW_WORDS);
            n_copy(sum + at, run, n);
            bigmul_n_add_at(s, sum, words + OVERFLOW_WORDS, at + n, run + n, OVERFLOW_WORDS);
        }
        bigmul_n_add_at(s, sum, words + OVERFLOW_WORDS, 0, overflow, OVERFLOW_WORDS);
        n_copy(overflow, sum + words, OVERFLOW_WORDS);
        size_t lacking = product_words(&plan->product) - writer->number.words;
        TRY(bigmul_writer_append(writer, sum, min_size(words, lacking)));
    }
    bigmul_write_soon(h->task->result.fd);
    return BIGMUL_OK;
}

static bigmul_status add_up_runs(disk_storage *h) {
    size_t band, bands = tiled_bands(&h->plan);
    TRY(bigmul_tiles_open(&h->read[0], h->task, &h->plan, MATRIX_RUNS));
    TRY(bigmul_task_begin_result(h->task, &band));
    while (band < bands) {
        TRY(add_up_band(h, band++));
        const task_part part = {h->weight_done * bands + SUM_WEIGHT * band, h->weight * bands};
        TRY(bigmul_task_end_line(h->task, band, bands, part));
        if (record_is_due(band, bands))
            TRY(bigmul_tiles_drop(&h->read[0], band));
        TRY(bigmul_report_progress(part.done, part.total));
    }
    return BIGMUL_OK;
}

static bigmul_status run_stages(disk_storage *h, stage_list stages, size_t from, size_t to) {
    PROGRESS_PART(from, to, h->weight);
    h->status = BIGMUL_OK;
    bigmul_status status = bigmul_tiled_run(&h->plan, stages, h->engine_memory, exchange, h);
    close_files(h);
    return status;
}

/* From where the record says. */
static bigmul_status go_on(disk_storage *h) {
    h->weight_done = 0;
    h->damaged = h->in_repair = NO_MATRIX;
    TRY(run_stages(h, bigmul_tiled_stages(&h->plan), 0, h->weight - SUM_WEIGHT));
    bigmul_status status = add_up_runs(h);
    close_files(h);
    return status;
}

/* The runs come from all the primes, whose matrices are gone by then. A new file gets other
 * sectors. */
static bigmul_status repair(disk_storage *h, unsigned matrix) {
    h->task->job->repairs++;
    if (matrix == MATRIX_RUNS)
        return bigmul_task_restart(h->task);
    bigmul_folder_delete(&h->task->job->folder, h->task->product->id, matrix);
    h->in_repair = matrix;
    return run_stages(h, bigmul_tiled_stages_for(&h->plan, matrix), h->weight_done, h->weight_done);
}

static bigmul_status multiply(disk_storage *h) {
    for (unsigned repairs[MATRIX_COUNT] = {0};;) {
        bigmul_status status = go_on(h);
        if (status != BIGMUL_DAMAGED || h->damaged == NO_MATRIX ||
            ++repairs[h->damaged] > MOST_REPAIRS)
            return status;
        TRY(repair(h, h->damaged));
    }
}

/* A product that has been begun keeps its shape, whatever the planner would choose now. */
static bigmul_status plan_tiles(tiled_plan *plan, disk_task *task) {
    journal_record *record = &task->job->record;
    bool begun = record->next.stage || record->next.line;
    if (begun && bigmul_disk_plan_shape(plan, task->product->sizes, &record->limits, record->shape))
        return BIGMUL_OK;
    if (!bigmul_disk_plan_tiles(plan, task->product->sizes, &record->limits))
        return BIGMUL_OUT_OF_MEMORY;
    TRY(begun ? bigmul_task_restart(task) : BIGMUL_OK);
    record->shape = shape_of(plan);
    return BIGMUL_OK;
}

bigmul_status bigmul_disk_by_tiles(disk_task *task) {
    disk_storage h = {.task = task, .start = {.run = transfer, .argument = &h}};
    for (size_t i = 0; i < MAX_PRIMES; i++)
        h.read[i].file = h.written[i].file = NO_FILE;
    TRY(plan_tiles(&h.plan, task));
    h.plan.matrix.threads = bigmul_available_threads();
    while (h.plan.matrix.threads > 1 && bigmul_disk_tiles_memory(&h.plan) > task->job->memory)
        h.plan.matrix.threads--;
    h.weight = bigmul_tiled_stages(&h.plan).weight + SUM_WEIGHT;

    size_t words = bigmul_disk_step_words(&h.plan);
    void *memory = bigmul_allocate(bigmul_disk_tiles_memory(&h.plan));
    if (!memory)
        return BIGMUL_OUT_OF_MEMORY;
    h.buffers[0] = align_up(memory, CACHE_LINE);
    h.buffers[1] = h.buffers[0] + words;
    h.engine_memory = h.buffers[1] + words;
    bigmul_status status = multiply(&h);
    bigmul_free(memory);
    return status;
}
