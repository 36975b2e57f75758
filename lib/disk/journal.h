/* How far a job has come.
 *
 * No stage writes over what it reads, and a record is written only after the data that it vouches
 * for is synced. What a stage has read is deleted only after that. The journal has two places,
 * which are written in turn, so a crash in the middle of a record leaves the one before it.
 *
 * This is a stored format: every later release must go on with a job from it. Its first page is the
 * header, which is the same in all formats. The places follow, two pages each. All are records
 * (file.h) of little-endian 64-bit words, in the order of the fields below. test/disk/killed_job/
 * is an example. */
#ifndef BIGMUL_DISK_JOURNAL_H
#define BIGMUL_DISK_JOURNAL_H

#include "disk/plan.h"

enum { JOURNAL_FORMAT = 1 };

typedef struct {
    char magic[8];
    uint64_t format;
    char name[PAGE_BYTES - 3 * sizeof(uint64_t)]; /* of the job, cut to fit, and then zeros */
    uint64_t checksum;
} journal_header;

/* Reading gives BIGMUL_DAMAGED if there is none. Writing does not sync. */
bigmul_status bigmul_journal_read_header(disk_file journal, journal_header *header);
bigmul_status bigmul_journal_write_header(disk_file journal, const char *name);

/* The next thing to do. Products are counted in the order in which they are made. */
typedef struct {
    size_t product, stage, line;
} job_position;

typedef struct {
    uint64_t serial;
    uint64_t identity; /* of the factors and the options */
    disk_limits limits;
    job_position next;
    tile_shape shape; /* of the product in hand, if that is tiled and has been begun */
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
