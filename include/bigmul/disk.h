/* Products that are larger than memory, and that go on after a crash. docs/disk.md is the guide.
 *
 * They use the calling thread's threads and progress callback. Decimal or long factors take the
 * CPU's NTT, and the algorithm opencl is a bad argument. After BIGMUL_IO_ERROR or BIGMUL_DISK_FULL,
 * errno has the cause. `memory` is the most that a call takes from the allocator, in bytes; if that
 * is too little, the status is BIGMUL_OUT_OF_MEMORY. */
#ifndef BIGMUL_DISK_H
#define BIGMUL_DISK_H

#include "runtime.h"

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The values are fixed. Later releases may add more. */
typedef enum {
    BIGMUL_FILE_LIMBS = 0,  /* of 8 bytes, the least significant byte first */
    BIGMUL_FILE_DECIMAL = 1 /* digits, with any white space before and after them */
} bigmul_file_format;

/* Replaces the file r by the product of the regular files a and b, in one step. Any of the three
 * may be the same. A product of limbs has as many as its factors together, and a decimal one ends
 * with a newline. After a failure, the work that was done stays in the directory for the same call.
 * If r is a factor and the process is killed just after replacing it, that call only cleans up.
 * Until then, a call for r with other factors fails with BIGMUL_IO_ERROR and EEXIST. */
BIGMUL_API bigmul_status bigmul_disk_mul_files(const char *r, const char *a, const char *b,
                                               bigmul_file_format format, const char *directory,
                                               size_t memory);

/* The same in steps, for any count of factors whose digits come from anywhere:
 *
 *     open;  for each factor: append, ..., end_factor;  plan;  multiply;  get_digits, ...;  close
 *
 * A call out of this order gives BIGMUL_BAD_ARGUMENT. After any other failure only close is
 * allowed, unless a function says otherwise. */
typedef struct bigmul_disk bigmul_disk;

/* Starts a job on digits in base 10 or 16. It will find the work that an earlier job of the same
 * name left in the directory, and either go on with that or delete it. If the name is NULL, the job
 * is named by its factors. */
BIGMUL_API bigmul_status bigmul_disk_open(bigmul_disk **job, const char *directory,
                                          const char *name, int base);

/* As bigmul_decimal_append, for the next factor. */
BIGMUL_API bigmul_status bigmul_disk_append(bigmul_disk *job, const char *text, size_t n,
                                            size_t *taken);

/* The factor goes into the product that many times, 1 or more. Without digits it is 0. */
BIGMUL_API bigmul_status bigmul_disk_end_factor(bigmul_disk *job, size_t uses);

/* Plans the work, and checks that the disk has room. Earlier work is used only if it had the same
 * factors and text of `options`, and if its plan fits the memory. Otherwise multiply deletes it; to
 * keep it, look at BIGMUL_DISK_START first, and close the job instead. After
 * BIGMUL_DISK_CRAMPED the job may also be planned again, with more memory. A job takes as many of
 * the caller's threads as its plan has room for. */
BIGMUL_API bigmul_status bigmul_disk_plan(bigmul_disk *job, size_t memory, const char *options);

/* Multiplies, and checks the product modulo a prime. It repairs what damage it can. After
 * BIGMUL_CANCELLED, BIGMUL_IO_ERROR or BIGMUL_DISK_FULL, another call goes on with the work. After
 * BIGMUL_DAMAGED or BIGMUL_CHECK_FAILED the work has been deleted, and another call starts afresh.
 */
BIGMUL_API bigmul_status bigmul_disk_multiply(bigmul_disk *job);

/* As bigmul_decimal_get_digits, for the product. Several threads may call it at once. */
BIGMUL_API bigmul_status bigmul_disk_get_digits(char *text, bigmul_disk *job, size_t first,
                                                size_t n);

/* Frees the job, or NULL. Its work stays in the directory if `keep`, and is deleted otherwise. */
BIGMUL_API void bigmul_disk_close(bigmul_disk *job, bool keep);

/* The values of these two are fixed. Later releases may add more. */
typedef enum {
    BIGMUL_DISK_LENGTH = 0,         /* digits of the product, without leading zeros */
    BIGMUL_DISK_START = 1,          /* a bigmul_disk_start */
    BIGMUL_DISK_PERCENT_DONE = 2,   /* of the work, and safe from a crash */
    BIGMUL_DISK_ALGORITHM = 3,      /* the bigmul_algorithm of the last product; auto if none */
    BIGMUL_DISK_SPACE = 4,          /* bytes that the plan needs in the directory */
    BIGMUL_DISK_ROOM = 5,           /* bytes that are free there, or that the job already has */
    BIGMUL_DISK_BYTES_READ = 6,     /* from the directory, so far */
    BIGMUL_DISK_BYTES_WRITTEN = 7,  /* to it */
    BIGMUL_DISK_EARLIER_MEMORY = 8, /* the least with which the earlier work can go on */
    BIGMUL_DISK_REPAIRS = 9,        /* damaged files that have been made again */
    BIGMUL_DISK_EARLIER_BYTES = 10, /* of work under the job's name that no running job has */
} bigmul_disk_figure;

/* What the plan found of earlier work. */
typedef enum {
    BIGMUL_DISK_NEW = 0,      /* none */
    BIGMUL_DISK_RESUMED = 1,  /* work to go on with */
    BIGMUL_DISK_OUTDATED = 2, /* work for other factors or options */
    BIGMUL_DISK_CRAMPED = 3,  /* work that needs more memory than there is now */
    BIGMUL_DISK_UNREADABLE = 4
} bigmul_disk_start;

/* Allowed at any time. A figure that is not known yet is 0. */
BIGMUL_API size_t bigmul_disk_get(const bigmul_disk *job, bigmul_disk_figure figure);

/* Calls `visit` for each folder in the directory that holds work which this job will leave alone,
 * and which no running job has: the work of a job with another name, or in a format that is newer
 * than this library. `name` is the start of that job's name, or empty. */
typedef void bigmul_disk_other_fn(void *context, const char *folder, const char *name, size_t bytes,
                                  bool is_newer);
BIGMUL_API void bigmul_disk_list_others(const bigmul_disk *job, bigmul_disk_other_fn *visit,
                                        void *context);

/* What BIGMUL_DISK_SPACE would be for `count` factors with these digits and uses. SIZE_MAX if the
 * memory is too little, the product too large or an argument bad. */
BIGMUL_API size_t bigmul_disk_space(int base, const size_t *digits, const size_t *uses,
                                    size_t count, size_t memory);

#ifdef __cplusplus
}
#endif

#endif
