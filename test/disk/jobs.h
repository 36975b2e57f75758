/* Jobs on the disk, with GMP's products to compare. They use the directory "scratch". */
#ifndef TEST_DISK_JOBS_H
#define TEST_DISK_JOBS_H

#include "support/drive.h"
#include "support/shell.h"
#include "support/support.h"

enum { MAX_FACTORS = 64 };

typedef struct {
    int base;
    size_t memory, count;
    char *factors[MAX_FACTORS];
    size_t uses[MAX_FACTORS];
    char *product; /* "" for 0 */
} disk_case;

/* A suite's .init; its .fini is leave_sandbox. */
void enter_scratch_sandbox(void);

/* From the lengths of its factors, which end with 0. A negative one is used twice. */
disk_case new_case(int base, size_t memory, pattern kind, const long *digits);
void find_product(disk_case *c);
void free_case(disk_case *c);

/* Opens a job, gives it the factors in pieces of any length, and plans it. */
bigmul_status start_job(bigmul_disk **job, const disk_case *c, const char *name,
                        const char *options);

/* Reads the product in pieces of any length. Wrong digits fail the test. */
bigmul_status compare_product(bigmul_disk *job, const disk_case *c);

/* Multiplies, compares and closes. All must succeed, and find no damage. */
void finish_job(bigmul_disk *job, const disk_case *c);

/* Leaves the work of a job that was cancelled there. Returns its recorded percentage. */
size_t interrupt_job(const disk_case *c, const char *name, double fraction);

size_t count_paths(const char *wildcards);

#endif
