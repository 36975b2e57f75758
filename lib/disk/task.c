#include "disk/task.h"

#include "limbs/basic.h"

/* The job's record changes only once the journal's has. */
static bigmul_status write_record(const disk_task *task, journal_record *next, task_part part) {
    uint128 own = (uint128)100 * weight_of(task->product, &next->limits) * part.done / part.total;
    next->percent = (100 * task->weight_before + (size_t)own) / task->job->needs.weight;
    if (!next->serial)
        TRY(bigmul_journal_write_header(task->job->folder.journal, task->job->folder.name));
    TRY(bigmul_journal_write(task->job->folder.journal, next));
    task->job->record = *next;
    return BIGMUL_OK;
}

bigmul_status bigmul_task_record(const disk_task *task, size_t stage, size_t line, task_part part) {
    journal_record next = task->job->record;
    next.next.stage = stage;
    next.next.line = line;
    return write_record(task, &next, part);
}

bigmul_status bigmul_task_restart(disk_task *task) {
    journal_record next = task->job->record;
    next.next.stage = next.next.line = next.tail.words = 0;
    TRY(write_record(task, &next, (task_part){0, 1}));
    bigmul_file_close(&task->result);
    for (unsigned kind = 0; kind <= FILE_OF_WORDS; kind++)
        bigmul_folder_delete(&task->job->folder, task->product->id, kind);
    return BIGMUL_OK;
}

bigmul_status bigmul_task_begin_result(disk_task *task, size_t *line) {
    bigmul_disk *job = task->job;
    const journal_record *record = &job->record;
    TRY(bigmul_folder_file(&job->folder, task->product->id, FILE_OF_WORDS, record->identity,
                           &task->result));
    *line = record->next.line;
    bigmul_writer_start(&job->writer, (disk_number){.file = task->result}, job->tree.radix,
                        *line ? &record->tail : NULL);
    n_extend(task->overflow, OVERFLOW_WORDS, record->overflow, *line ? OVERFLOW_WORDS : 0);
    return bigmul_file_sync(job->folder.self);
}

static bigmul_status check_result(const disk_task *task) {
    uint64_t residue = 1;
    for (size_t i = task->product->node.first; i < task->product->node.end; i++)
        residue = mul_mod(residue, task->job->tree.leaves[i].residue, CHECK_PRIME);
    return residue == task->job->writer.residue ? BIGMUL_OK : BIGMUL_CHECK_FAILED;
}

bigmul_status bigmul_task_end_line(disk_task *task, size_t lines_done, size_t lines,
                                   task_part part) {
    if (!record_is_due(lines_done, lines))
        return BIGMUL_OK;
    journal_record next = task->job->record;
    if (lines_done == lines) {
        TRY(check_result(task));
        TRY(bigmul_writer_finish(&task->job->writer));
        next.next = (job_position){next.next.product + 1, 0, 0};
        next.tail.words = 0;
    } else {
        TRY(bigmul_writer_save(&task->job->writer, &next.tail));
        n_copy(next.overflow, task->overflow, OVERFLOW_WORDS);
        next.next.line = lines_done;
    }
    TRY(bigmul_file_sync(task->result));
    return write_record(task, &next, part);
}
