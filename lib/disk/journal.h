/* How far a job has come.
 *
 * No stage writes over what it reads, and a record is written only after the data that it vouches
 * for is synced. What a stage has read is deleted only after that. The journal has two places,
 * which are written in turn, so a crash in the middle of a record leaves the one before it. */
#ifndef BIGMUL_DISK_JOURNAL_H
#define BIGMUL_DISK_JOURNAL_H

#include "disk/number.h"
#include "disk/plan.h"

/* The next thing to do. Products are counted in the order in which they are made. */
typedef struct {
    size_t product, stage, line;
} job_position;

typedef struct {
    uint64_t serial;
    uint64_t identity; /* of the factors, the options and the version */
    disk_limits limits;
    job_position next;
    size_t percent;
    /* In the stage that writes a product's words: those so far, and what they leave over. */
    number_tail tail;
    uint64_t overflow[OVERFLOW_WORDS];
} journal_record;

/* Reads the latest record that is whole. If there is none it returns BIGMUL_DAMAGED, or for an
 * empty journal BIGMUL_OK and a serial of 0. */
bigmul_status bigmul_journal_read(disk_file journal, journal_record *record);

/* Gives the record the next serial, and writes and syncs it. */
bigmul_status bigmul_journal_write(disk_file journal, journal_record *record);

#endif
