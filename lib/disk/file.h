/* Scratch files, which are made of records: some words, and their checksum. The checksum also
 * covers the record's place and the file's key, so a record of another file or job does not pass.
 */
#ifndef BIGMUL_DISK_FILE_H
#define BIGMUL_DISK_FILE_H

#include "runtime/base.h"

/* Records start at multiples of this, so a write that a crash tears harms no other record. */
#define PAGE_BYTES ((size_t)4096)

/* Shared by a job's files and threads. */
typedef struct {
    _Atomic(size_t) read, written; /* bytes */
    _Atomic(int) error;            /* the errno of the last failure */
} disk_traffic;

typedef struct {
    int fd; /* -1 if it is not open */
    uint64_t key;
    disk_traffic *traffic;
    bool is_wide; /* its checksums are those of wide_checksum.h */
} disk_file;

#define NO_FILE ((disk_file){.fd = -1})

/* Keeps errno, and returns BIGMUL_DISK_FULL or BIGMUL_IO_ERROR for it. */
bigmul_status bigmul_disk_failure(disk_traffic *traffic);

/* Plain bytes. A file that ends too soon is BIGMUL_DAMAGED. */
bigmul_status bigmul_file_read(disk_file file, size_t offset, void *bytes, size_t n);
bigmul_status bigmul_file_write(disk_file file, size_t offset, const void *bytes, size_t n);

/* `count` records in a row, each of n words and one more, where writing puts the checksum. A record
 * that the drive cannot read is BIGMUL_DAMAGED too. */
bigmul_status bigmul_records_read(disk_file file, size_t offset, uint64_t *words, size_t n,
                                  size_t count);
bigmul_status bigmul_records_write(disk_file file, size_t offset, uint64_t *words, size_t n,
                                   size_t count);

bigmul_status bigmul_file_sync(disk_file file);
bigmul_status bigmul_file_cut(disk_file file, size_t bytes);
void bigmul_file_close(disk_file *file);

#endif
