/* A job that reads its own target must not be done twice, even if it is killed just after it has
 * replaced that file. So before the rename it leaves a receipt beside the target, and removing the
 * receipt is the last thing that it does.
 *
 * The receipt's name follows from the target's alone, so every later job on that target finds it.
 * It holds checksums of the job and of its product. A later job that matches both has been done
 * already. Any other must fail, as nobody knows which of the two files it was meant for. */
#ifndef BIGMUL_FILES_RECEIPT_H
#define BIGMUL_FILES_RECEIPT_H

#include "files/system.h"

/* Against accidents, and the same however the bytes are cut up. It starts as zeros. */
typedef struct {
    uint64_t sum;
    size_t bytes;
    uint64_t page[512];
} byte_checksum;

void bigmul_checksum_add(byte_checksum *c, const void *bytes, size_t n);
uint64_t bigmul_checksum_end(byte_checksum *c);

/* Of the rest of a file or a stream. errno is ECANCELED if the progress callback said so. */
bool bigmul_checksum_file(uint64_t *sum, int fd);

typedef struct {
    const char *target;
    file_info old;  /* the target at the start, or zeros */
    bool is_needed; /* the target is an input, or may be one through a pipe */
    bool is_ours;   /* this job has left it, or has been found done by it */
    uint64_t job;   /* the sum of what has been noted */
    uint64_t paths; /* for the name that earlier releases gave to a receipt */
    char path[PATH_BYTES + 48];
} receipt;

/* The steps, in their order. The target's path must stay. */
void bigmul_receipt_open(receipt *r, const char *target, const file_info *old);
void bigmul_receipt_note_input(receipt *r, const char *path, const file_info *info);

/* Whether an earlier job has left one. It is removed if that job did not get to its rename. */
bool bigmul_receipt_stands(receipt *r);

/* If one stands or is needed: a word for the options, which is 0 for plain decimal text, and each
 * input with its checksum. The target's checksum is not looked at. */
void bigmul_receipt_note_options(receipt *r, uint64_t options);
void bigmul_receipt_note_contents(receipt *r, const file_info *info, uint64_t sum, size_t uses);

/* If one stands: whether it is for this job, and the target holds its product. */
bool bigmul_receipt_matches(receipt *r);

/* If one is needed: writes it for the product in that file, and syncs it but not its directory. */
bool bigmul_receipt_leave(receipt *r, const char *product);

/* Keeps errno. */
void bigmul_receipt_drop(receipt *r);

static inline bool is_target_of(const receipt *r, const file_info *info) {
    return r->old.kind == IS_REGULAR && is_same_file(info, &r->old);
}

#endif
