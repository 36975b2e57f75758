/* The state of a job on the disk. The files of this directory have an order, and each uses only
 * those before it:
 *
 *   file             records with checksums
 *   number           a number in a file
 *   plan, tree       the products of a job, and the memory and the space that they take
 *   journal, folder  how far a job has come, and where its files are
 *   state            this
 *   task             what the two ways to multiply share
 *   by_pieces        a long operand times one that fits in memory
 *   tiles, by_tiles  the storage of a tiled product
 *   digits           digits in and out
 *   job              planning, resuming and multiplying
 *   mul_files        a whole job in one call
 *
 * The factors are copied into a file that has no name, at every start. So what is multiplied is
 * always what was read, and the copy's checksums tell whether earlier work belongs to it. */
#ifndef BIGMUL_DISK_STATE_H
#define BIGMUL_DISK_STATE_H

#include "disk/folder.h"
#include "disk/journal.h"
#include "disk/tree.h"

#include <errno.h>

typedef enum { JOB_READING, JOB_PLANNED, JOB_MULTIPLIED, JOB_FAILED } job_phase;

struct bigmul_disk {
    job_phase phase;
    disk_traffic traffic;
    disk_folder folder;

    /* The factors, each with zeros after it to fill its last word. */
    disk_file factors;
    factor_tree tree;
    size_t padding; /* all those zeros */
    bool has_zero;  /* a factor is 0, and is not in the tree */
    uint64_t digest;
    char partial[TILED_DIGITS]; /* the digits of a word that is not yet whole */
    size_t partial_digits;

    number_writer writer;  /* of a factor or a product */
    journal_record record; /* as it stands in the journal */
    tree_needs needs;
    bigmul_disk_start start;
    bool has_other_work;    /* in its folder, which goes only when this job starts to multiply */
    size_t memory, threads; /* that its products may take */
    size_t earlier_memory, repairs;
    bigmul_algorithm algorithm;

    disk_number product;
    size_t length; /* its digits, without leading zeros or the padding */
};

/* How a public function ends. */
static inline bigmul_status with_errno(const bigmul_disk *job, bigmul_status status) {
    if (status == BIGMUL_IO_ERROR || status == BIGMUL_DISK_FULL)
        errno = job->traffic.error;
    return status;
}

/* The same for one whose failure is the job's end. */
static inline bigmul_status or_fail(bigmul_disk *job, bigmul_status status) {
    job->phase = status == BIGMUL_OK ? job->phase : JOB_FAILED;
    return with_errno(job, status);
}

#endif
