/* A whole job: from two files to a third. */
#include "disk/digits.h"
#include "files/replacement.h"
#include "runtime/memory.h"
#include "runtime/progress.h"

#include <errno.h>
#include <stdio.h>

enum {
    BUFFER_WORDS = 16 * BLOCK_WORDS,
    /* Shares of the progress. */
    READING_EACH = 1,
    MULTIPLYING = 20,
    WRITING = 2,
    ALL_WORK = 2 * READING_EACH + MULTIPLYING + WRITING
};

typedef struct {
    bigmul_disk *job;
    bigmul_file_format format;
    size_t limbs;              /* of both factors, with their leading zeros */
    char paths[2][PATH_BYTES]; /* of the factors, in full */
    replacement output;
    uint64_t buffer[BUFFER_WORDS];
} file_job;

static bigmul_status failure(const file_job *f) {
    return errno == ECANCELED ? BIGMUL_CANCELLED : bigmul_disk_failure(&f->job->traffic);
}

/* A file that has shrunk since its size was taken is no fault of the scratch. */
static bigmul_status read_input(file_job *f, disk_file file, size_t offset, size_t bytes) {
    bigmul_status status = bigmul_file_read(file, offset, f->buffer, bytes);
    return status == BIGMUL_DAMAGED ? BIGMUL_BAD_TEXT : status;
}

static bigmul_status read_limbs(file_job *f, disk_file file, size_t bytes) {
    if (bytes % sizeof(uint64_t))
        return BIGMUL_BAD_TEXT;
    for (size_t limbs = bytes / sizeof(uint64_t), left = limbs, n; left; left -= n) {
        n = min_size(left, BUFFER_WORDS);
        TRY(read_input(f, file, (left - n) * sizeof(uint64_t), n * sizeof(uint64_t)));
        for (uint64_t *low = f->buffer, *high = low + n - 1; low < high; low++, high--) {
            uint64_t limb = *low;
            *low = *high;
            *high = limb;
        }
        size_t zeros = 0;
        while (!f->job->writer.number.words && zeros < n && !f->buffer[zeros])
            zeros++;
        TRY(bigmul_disk_append_words(f->job, f->buffer + zeros, n - zeros));
        TRY(bigmul_report_progress(limbs - left + n, limbs));
    }
    return BIGMUL_OK;
}

static size_t skip_spaces(const char *text, size_t at, size_t n) {
    while (at < n && (text[at] == ' ' || (text[at] >= '\t' && text[at] <= '\r')))
        at++;
    return at;
}

static bigmul_status read_decimal(file_job *f, disk_file file, size_t bytes) {
    const char *text = (const char *)f->buffer;
    bool begun = false, ended = false;
    for (size_t offset = 0, n; offset < bytes; offset += n) {
        n = min_size(bytes - offset, sizeof f->buffer);
        TRY(read_input(f, file, offset, n));
        size_t at = offset == 0 && n >= 3 && memcmp(text, "\ufeff", 3) == 0 ? 3 : 0, taken = 0;
        at = begun ? at : skip_spaces(text, at, n);
        if (!ended)
            TRY(bigmul_disk_append(f->job, text + at, n - at, &taken));
        begun |= taken > 0;
        ended |= at + taken < n;
        if (skip_spaces(text, at + taken, n) < n)
            return BIGMUL_BAD_TEXT;
        TRY(bigmul_report_progress(offset + n, bytes));
    }
    return begun ? BIGMUL_OK : BIGMUL_BAD_TEXT;
}

static bigmul_status read_factor(file_job *f, const char *path, size_t index, size_t uses) {
    PROGRESS_PART(index * READING_EACH, (index + uses) * READING_EACH, ALL_WORK);
    RELEASED_BY(bigmul_file_close)
    disk_file file = {bigmul_open(path, TO_READ_AT_ONCE), .traffic = &f->job->traffic};
    file_info info;
    if (file.fd < 0 || !bigmul_describe(file.fd, &info))
        return failure(f);
    errno = info.kind == IS_DIRECTORY ? EISDIR : ESPIPE;
    if (info.kind != IS_REGULAR)
        return failure(f);
    f->limbs += uses * (info.size / sizeof(uint64_t));
    TRY((f->format == BIGMUL_FILE_LIMBS ? read_limbs : read_decimal)(f, file, info.size));
    return bigmul_disk_end_factor(f->job, uses);
}

static bigmul_status write_product(file_job *f, disk_file file) {
    PROGRESS_PART(ALL_WORK - WRITING, ALL_WORK, ALL_WORK);
    bool limbs = f->format == BIGMUL_FILE_LIMBS;
    size_t bytes = limbs ? f->limbs * sizeof(uint64_t) : f->job->length;
    for (size_t at = 0, n; at < bytes; at += n) {
        n = min_size(bytes - at, sizeof f->buffer);
        TRY(limbs ? bigmul_number_read(&f->job->product, at / 8, f->buffer, n / 8)
                  : bigmul_disk_get_digits((char *)f->buffer, f->job, at, n));
        TRY(bigmul_file_write(file, at, f->buffer, n));
        TRY(bigmul_report_progress(at + n, bytes));
    }
    if (limbs)
        return BIGMUL_OK;
    return bytes ? bigmul_file_write(file, bytes, "\n", 1) : bigmul_file_write(file, 0, "0\n", 2);
}

static bigmul_status multiply(file_job *f, const char *a, const char *b, size_t memory) {
    bool square = strcmp(f->paths[0], f->paths[1]) == 0;
    TRY(read_factor(f, a, 0, square ? 2 : 1));
    if (!square)
        TRY(read_factor(f, b, 1, 1));
    TRY(bigmul_disk_plan(f->job, memory - min_size(memory, sizeof *f), ""));
    PROGRESS_PART(2 * READING_EACH, 2 * READING_EACH + MULTIPLYING, ALL_WORK);
    bigmul_status status = bigmul_disk_multiply(f->job);
    return status == BIGMUL_DAMAGED ? bigmul_disk_multiply(f->job) : status;
}

static bigmul_status note_contents(file_job *f, const char *path) {
    RELEASED_BY(bigmul_file_close) disk_file file = {.fd = bigmul_open(path, TO_READ_AT_ONCE)};
    file_info info;
    uint64_t sum = 0;
    if (file.fd < 0 || !bigmul_describe(file.fd, &info) ||
        (info.kind == IS_REGULAR && !is_target_of(&f->output.receipt, &info) &&
         !bigmul_checksum_file(&sum, file.fd)))
        return failure(f);
    bigmul_receipt_note_contents(&f->output.receipt, &info, sum, 1);
    return BIGMUL_OK;
}

static bigmul_status look_for_receipt(file_job *f, bool *is_done) {
    receipt *r = &f->output.receipt;
    for (size_t i = 0; i < 2; i++) {
        file_info info;
        if (bigmul_describe_path(f->paths[i], &info))
            bigmul_receipt_note_input(r, f->paths[i], &info);
    }
    *is_done = bigmul_receipt_stands(r);
    bigmul_receipt_note_options(r, f->format == BIGMUL_FILE_DECIMAL ? 0 : UINT64_MAX);
    for (size_t i = 0; i < 2 && (*is_done || r->is_needed); i++)
        TRY(note_contents(f, f->paths[i]));
    errno = 0;
    if (!*is_done || bigmul_receipt_matches(r))
        return BIGMUL_OK;
    errno = errno == ECANCELED ? errno : EEXIST;
    return failure(f);
}

/* The temporary is made first, so that a target that cannot be written is found early. */
static bigmul_status run(file_job *f, const char *r, const char *a, const char *b, size_t memory) {
    if (bigmul_replacement_open(&f->output, r, UNNAMED_IF_POSSIBLE) != REPLACING_OK)
        return failure(f);
    bool is_done;
    TRY(look_for_receipt(f, &is_done));
    if (is_done)
        return BIGMUL_OK;
    TRY(multiply(f, a, b, memory));
    TRY(write_product(f, (disk_file){f->output.fd, .traffic = &f->job->traffic}));
    if (bigmul_replacement_finish(&f->output) != REPLACING_OK)
        return failure(f);
    replacing_status status = bigmul_replacement_commit(&f->output);
    return status == REPLACING_OK || status == NAME_NOT_SYNCED ? BIGMUL_OK : failure(f);
}

/* A job is named by its factors' full paths. */
static bigmul_status open_job(file_job *f, const char *a, const char *b, const char *directory) {
    char *name = (char *)f->buffer;
    if (!bigmul_full_path(f->paths[0], a) || !bigmul_full_path(f->paths[1], b))
        return BIGMUL_IO_ERROR;
    snprintf(name, sizeof f->buffer, "%s\n%s\n", f->paths[0], f->paths[1]);
    return bigmul_disk_open(&f->job, directory, name, f->format == BIGMUL_FILE_LIMBS ? 16 : 10);
}

bigmul_status bigmul_disk_mul_files(const char *r, const char *a, const char *b,
                                    bigmul_file_format format, const char *directory,
                                    size_t memory) {
    if (format != BIGMUL_FILE_LIMBS && format != BIGMUL_FILE_DECIMAL)
        return BIGMUL_BAD_ARGUMENT;
    file_job *f = bigmul_allocate(sizeof *f);
    if (!f)
        return BIGMUL_OUT_OF_MEMORY;
    f->job = NULL;
    f->format = format;
    f->limbs = 0;
    bigmul_status status = open_job(f, a, b, directory);
    if (status == BIGMUL_OK)
        status = with_errno(f->job, run(f, r, a, b, memory));
    int error = errno;
    if (f->job) {
        bigmul_replacement_abandon(&f->output);
        bigmul_file_close(&(disk_file){.fd = f->output.fd});
    }
    bigmul_disk_close(f->job, status != BIGMUL_OK);
    if (status == BIGMUL_OK)
        bigmul_receipt_drop(&f->output.receipt);
    bigmul_free(f);
    errno = error;
    return status;
}
