/* The journal is a stored format. killed_job/ was left by the first release that had it, in the
 * middle of its second product, and must stay as it is. */
#include "disk/jobs.h"
#include "disk/journal.h"

#include <fcntl.h>
#include <glob.h>
#include <unistd.h>

static disk_case c;
static glob_t folder;
static disk_traffic traffic;
static disk_file journal = {.traffic = &traffic};

/* A folder's name depends on the user, so a job of this one's makes the folder. */
static void start(void) {
    enter_scratch_sandbox();
    c = new_case(10, 250000, RANDOM, (long[]){20000, 500, 24000, 0});
    uint64_t state = 1;
    for (size_t i = 0; i < c.count; i++)
        for (char *digit = c.factors[i]; *digit; digit++)
            *digit = (char)('1' + ((state = state * 6364136223846793005U + 1) >> 33) % 9);
    find_product(&c);
    interrupt_job(&c, "a\nb\n", 0.6);
    cr_assert_eq(glob("scratch/*/journal", 0, NULL, &folder), 0);
    require_line(
        run("cd scratch/*; rm *; cp $ROOT/test/disk/killed_job/* .; chmod 600 *; echo copied"),
        "copied");
    cr_assert_geq(journal.fd = open(folder.gl_pathv[0], O_RDWR), 0);
}

static void end(void) {
    close(journal.fd);
    globfree(&folder);
    free_case(&c);
    leave_sandbox();
}

TestSuite(disk_formats, .init = start, .fini = end);

static bigmul_disk *start_as(bigmul_disk_start expected) {
    bigmul_disk *job;
    REQUIRE_OK(start_job(&job, &c, "a\nb\n", ""));
    cr_assert_eq(bigmul_disk_get(job, BIGMUL_DISK_START), expected);
    return job;
}

Test(disk_formats, a_job_of_the_first_format_goes_on) {
    require_line(run("head -c 8 scratch/*/journal | tr -d '\\0'; echo"), "bigmulj");
    bigmul_disk *job = start_as(BIGMUL_DISK_RESUMED);
    cr_assert_gt(bigmul_disk_get(job, BIGMUL_DISK_PERCENT_DONE), 45);
    finish_job(job, &c);
}

Test(disk_formats, a_damaged_header_loses_no_work) {
    cr_assert_eq(pwrite(journal.fd, "\7", 1, offsetof(journal_header, format)), 1);
    finish_job(start_as(BIGMUL_DISK_RESUMED), &c);
}

Test(disk_formats, tiles_of_another_format_cost_only_their_product) {
    journal_record record;
    REQUIRE_OK(bigmul_journal_read(journal, &record));
    cr_assert(record.next.product == 1 && record.next.stage > 0);
    record.shape.format--;
    REQUIRE_OK(bigmul_journal_write(journal, &record));
    require_line(run("cd scratch/*; for f in *-?; do echo rubbish >$f; done; echo done"), "done");
    finish_job(start_as(BIGMUL_DISK_RESUMED), &c);
}

static void count_newer(void *count, const char *path, const char *name, size_t bytes,
                        bool is_newer) {
    cr_assert(strstr(folder.gl_pathv[0], path) && strcmp(name, "a\nb\n") == 0 && bytes && is_newer);
    ++*(size_t *)count;
}

Test(disk_formats, a_newer_one_is_named_and_left_alone) {
    journal_header header;
    REQUIRE_OK(bigmul_journal_read_header(journal, &header));
    header.format++;
    REQUIRE_OK(bigmul_records_write(journal, 0, (uint64_t *)&header, BLOCK_WORDS, 1));
    run("cp -a scratch before");
    bigmul_disk *job = start_as(BIGMUL_DISK_NEW);
    size_t count = 0;
    bigmul_disk_list_others(job, count_newer, &count);
    cr_assert_eq(count, 1);
    finish_job(job, &c);
    require_line(run("diff -r scratch before && echo same"), "same");
}
