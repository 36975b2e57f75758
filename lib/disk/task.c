#include "disk/task.h"

#include "limbs/basic.h"

/* The job's record changes only once the journal's has. */
static bigmul_status write_record(const disk_task *task, journal_record *next, task_part part) {
    uint128 own = (uint128)100 * weight_of(task->product, &next->limits) * part.done / part.total;
    next->percent = (100 * task->weight_before + (size_t)own) / task->whole_weight;
    if (!next->serial)
        TRY(bigmul_journal_write_header(task->folder->journal, task->folder->name));
    TRY(bigmul_journal_write(task->folder->journal, next));
    *task->record = *next;
    return BIGMUL_OK;
}

bigmul_status bigmul_task_record(const disk_task *task, size_t stage, size_t line, task_part part) {
    journal_record next = *task->record;
    next.next.stage = stage;
    next.next.line = line;
    return write_record(task, &next, part);
}

bigmul_status bigmul_task_restart(disk_task *task) {
    journal_record next = *task->record;
    next.next.stage = next.next.line = next.tail.words = 0;
    TRY(write_record(task, &next, (task_part){0, 1}));
    bigmul_file_close(&task->result);
    for (unsigned kind = 0; kind <= FILE_OF_WORDS; kind++)
        bigmul_folder_delete(task->folder, task->product->id, kind);
    return BIGMUL_OK;
}

bigmul_status bigmul_task_begin_result(disk_task *task, size_t *line) {
    const journal_record *record = task->record;
    TRY(bigmul_folder_file(task->folder, task->product->id, FILE_OF_WORDS, record->identity,
                           &task->result));
    *line = record->next.line;
    bigmul_writer_start(task->writer, (disk_number){.file = task->result}, task->tree->radix,
                        *line ? &record->tail : NULL);
    n_extend(task->overflow, OVERFLOW_WORDS, record->overflow, *line ? OVERFLOW_WORDS : 0);
    return bigmul_file_sync(task->folder->self);
}

static bigmul_status check_result(const disk_task *task) {
    uint64_t residue = 1;
    for (size_t i = task->product->node.first; i < task->product->node.end; i++)
        residue = mul_mod(residue, task->tree->leaves[i].residue, CHECK_PRIME);
    return residue == task->writer->residue ? BIGMUL_OK : BIGMUL_CHECK_FAILED;
}

bigmul_status bigmul_task_end_line(disk_task *task, size_t lines_done, size_t lines,
                                   task_part part) {
    if (!record_is_due(lines_done, lines))
        return BIGMUL_OK;
    journal_record next = *task->record;
    if (lines_done == lines) {
        TRY(check_result(task));
        TRY(bigmul_writer_finish(task->writer));
        next.next = (job_position){next.next.product + 1, 0, 0};
        next.tail.words = 0;
    } else {
        TRY(bigmul_writer_save(task->writer, &next.tail));
        n_copy(next.overflow, task->overflow, OVERFLOW_WORDS);
        next.next.line = lines_done;
    }
    TRY(bigmul_file_sync(task->result));
    return write_record(task, &next, part);
}
