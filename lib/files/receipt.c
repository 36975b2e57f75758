#include "files/receipt.h"

#include "files/checksum.h"
#include "files/transfer.h"
#include "runtime/progress.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <unistd.h>

/* The contents of the file. */
typedef struct {
    uint64_t job, product; /* by their contents */
    uint64_t old;          /* the target before the rename, by its number, size and date */
} receipt_record;

void bigmul_checksum_add(byte_checksum *c, const void *bytes, size_t n) {
    for (size_t at = 0, count; at < n; at += count) {
        size_t filled = c->bytes % sizeof c->page;
        count = min_size(n - at, sizeof c->page - filled);
        memcpy((char *)c->page + filled, (const char *)bytes + at, count);
        if ((c->bytes += count) % sizeof c->page == 0)
            c->sum = checksum_of(c->sum, c->page, sizeof c->page / sizeof *c->page);
    }
}

uint64_t bigmul_checksum_end(byte_checksum *c) {
    size_t filled = c->bytes % sizeof c->page;
    memset((char *)c->page + filled, 0, sizeof c->page - filled);
    return checksum_of(mix_in(c->sum, c->bytes), c->page, ceil_div(filled, sizeof *c->page));
}

bool bigmul_checksum_file(uint64_t *sum, int fd) {
    byte_checksum c = {0};
    char buffer[4 * sizeof c.page];
    ptrdiff_t count;
    while ((count = bigmul_read_some(fd, buffer, sizeof buffer)) > 0) {
        bigmul_checksum_add(&c, buffer, (size_t)count);
        if (note_progress((size_t)count, 0, 1) != BIGMUL_OK) {
            errno = ECANCELED;
            return false;
        }
    }
    *sum = bigmul_checksum_end(&c);
    return count == 0;
}

static bool checksum_path(uint64_t *sum, const char *path) {
    int fd = bigmul_open(path, TO_READ_AT_ONCE);
    bool is_read = fd >= 0 && bigmul_checksum_file(sum, fd);
    if (fd >= 0)
        close(fd);
    return is_read;
}

/* A device's number differs from machine to machine, and so is left out. */
static uint64_t mix_in_file(uint64_t sum, const file_info *info) {
    return mix_in(mix_in(mix_in(sum, info->number), info->size), info->modified);
}

static void name_receipt(receipt *r, uint64_t hash) {
    snprintf(r->path, sizeof r->path, "%.*s.bigmul-done-%016" PRIx64,
             (int)directory_length(r->target), r->target, hash);
}

void bigmul_receipt_open(receipt *r, const char *target, const file_info *old) {
    r->target = target;
    r->old = *old;
    r->is_needed = r->is_ours = false;
    r->job = r->paths = 0;
}

void bigmul_receipt_note_input(receipt *r, const char *path, const file_info *info) {
    r->is_needed |= r->old.kind == IS_REGULAR && (is_target_of(r, info) || info->kind == IS_OTHER);
    r->paths = mix_in_text(r->paths, path);
    if (!is_target_of(r, info) && info->kind == IS_REGULAR)
        r->paths = mix_in_file(r->paths, info);
}

/* errno is 0 if the file is too short. */
static bool read_record(receipt_record *record, const receipt *r) {
    int fd = bigmul_open(r->path, TO_READ_AT_ONCE);
    bool is_read = fd >= 0 && bigmul_read_at(fd, 0, record, sizeof *record);
    if (fd >= 0)
        close(fd);
    return is_read;
}

/* A receipt is synced before the rename, so one that is cut short shows that there was none. An
 * earlier release's is empty, and matches no job. */
bool bigmul_receipt_stands(receipt *r) {
    name_receipt(r, mix_in_file(r->paths, &r->old));
    if (r->is_needed && bigmul_name_exists(r->path))
        return true;
    name_receipt(r, mix_in_text(0, r->target + directory_length(r->target)));
    if (!bigmul_name_exists(r->path))
        return false;
    receipt_record record;
    bool is_void = read_record(&record, r) ? record.old == mix_in_file(0, &r->old) : errno == 0;
    if (is_void)
        bigmul_delete(r->path);
    return !is_void;
}

void bigmul_receipt_note_options(receipt *r, uint64_t options) {
    r->job += mix_in(0, options);
}

/* A sum, as the order of the factors changes nothing. */
void bigmul_receipt_note_contents(receipt *r, const file_info *info, uint64_t sum, size_t uses) {
    r->job += uses * (is_target_of(r, info) ? 1 : sum);
}

bool bigmul_receipt_matches(receipt *r) {
    receipt_record record;
    uint64_t product;
    return r->is_ours = read_record(&record, r) && record.job == r->job &&
                        checksum_path(&product, r->target) && product == record.product;
}

/* A product that cannot be read back gets a receipt that matches no job. */
bool bigmul_receipt_leave(receipt *r, const char *product) {
    receipt_record record = {.job = r->job, .old = mix_in_file(0, &r->old)};
    if (!checksum_path(&record.product, product) && errno == ECANCELED)
        return false;
    bigmul_delete(r->path); /* that of a job which runs beside this one */
    int fd = bigmul_open(r->path, TO_CREATE_PRIVATE);
    r->is_ours = fd >= 0;
    bool is_left =
        fd >= 0 && bigmul_write_at(fd, 0, &record, sizeof record) && bigmul_sync_to_drive(fd);
    return (fd < 0 || close(fd) == 0) && is_left;
}

void bigmul_receipt_drop(receipt *r) {
    int error = errno;
    if (r->is_ours)
        bigmul_delete(r->path);
    errno = error;
}
