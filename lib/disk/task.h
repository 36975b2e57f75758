/* One product of a job: its operands, its result, and the records of its progress. */
#ifndef BIGMUL_DISK_TASK_H
#define BIGMUL_DISK_TASK_H

#include "disk/state.h"

/* The kind of file that holds a product's words. The other kinds are its matrices. */
enum { FILE_OF_WORDS = MATRIX_COUNT };

typedef struct {
    bigmul_disk *job;
    const tree_product *product;
    size_t weight_before;    /* of the products before it */
    disk_number operands[2]; /* without a file, for one that is made in memory */
    disk_file result;
    uint64_t overflow[OVERFLOW_WORDS]; /* of the result's words so far */
} disk_task;

/* A part of the task, for the job's percentage. */
typedef struct {
    size_t done, total;
} task_part;

/* Records that the work before that line of that stage is done. Its data must have been synced. */
bigmul_status bigmul_task_record(const disk_task *task, size_t stage, size_t line, task_part part);

/* Records that nothing of this product is done, and deletes its files. */
bigmul_status bigmul_task_restart(disk_task *task);

/* Starts the job's writer on the result, at the recorded line, which it returns. */
bigmul_status bigmul_task_begin_result(disk_task *task, size_t *line);

/* After the words of that many of the result's lines have gone to the writer: syncs and records, if
 * that is due. After the last it checks the product. */
bigmul_status bigmul_task_end_line(disk_task *task, size_t lines_done, size_t lines,
                                   task_part part);

#endif
