#include "disk/jobs.h"
#include "disk/state.h"

#include <glob.h>
#include <sys/stat.h>
#include <unistd.h>

static disk_case c;

/* The first product is of a long factor and a short one, by pieces, and the second is tiled. */
static void start(void) {
    enter_scratch_sandbox();
    c = new_case(10, 175000, RANDOM, (long[]){20000, 500, 24000, 0});
}

static void end(void) {
    free_case(&c);
    leave_sandbox();
}

TestSuite(disk_resuming, .init = start, .fini = end);

/* Returns the percentage that was recorded when the fault came. */
static size_t run_into_fault(drive_fault fault, size_t k, bigmul_status expected, bool *came) {
    bigmul_disk *job;
    plan_fault(fault, k);
    bigmul_status status = start_job(&job, &c, "job", "");
    status = status == BIGMUL_OK ? bigmul_disk_multiply(job) : status;
    REQUIRE_STATUS(status == BIGMUL_OK ? compare_product(job, &c) : status,
                   status != BIGMUL_OK && fault_came() ? expected : BIGMUL_OK);
    size_t percent = status == BIGMUL_OK ? 0 : bigmul_disk_get(job, BIGMUL_DISK_PERCENT_DONE);
    bigmul_disk_close(job, status != BIGMUL_OK);
    *came = fault_came();
    plan_fault(NO_FAULT, 0);
    return percent;
}

/* Checksums would hide a missing sync, so the job must go on without finding any damage. */
static void require_resumption(size_t percent, size_t k) {
    bigmul_disk *job;
    REQUIRE_OK(start_job(&job, &c, "job", ""));
    size_t found = bigmul_disk_get(job, BIGMUL_DISK_PERCENT_DONE);
    REQUIRE(found >= percent, "after fault %zu: at %zu%%, not %zu%%", k, found, percent);
    finish_job(job, &c);
    REQUIRE(count_paths("scratch/*") == 0, "after fault %zu: files are left", k);
}

typedef enum { KILL, POWER_CUT, REORDERED_POWER_CUT } crash_kind;

static void crash_at_each_call(crash_kind kind) {
    size_t k = 1, highest = 0;
    for (bool came = true; came; k++) {
        size_t percent = run_into_fault(CRASH, k, BIGMUL_IO_ERROR, &came);
        if (kind != KILL)
            cut_power("scratch", kind == REORDERED_POWER_CUT);
        require_resumption(percent, k);
        highest = max_size(highest, percent);
    }
    cr_assert(k > 200 && highest > 90, "%zu calls, up to %zu%%", k, highest);
}

Test(disk_resuming, after_a_kill_at_each_call) {
    crash_at_each_call(KILL);
}

Test(disk_resuming, after_a_power_cut_at_each_call) {
    crash_at_each_call(POWER_CUT);
}

Test(disk_resuming, after_a_power_cut_that_spares_the_journal_at_each_call) {
    crash_at_each_call(REORDERED_POWER_CUT);
}

Test(disk_resuming, after_the_disk_has_filled) {
    bool came = true;
    for (size_t k = 1; came; k += 7)
        require_resumption(run_into_fault(FULL, k, BIGMUL_DISK_FULL, &came), k);
}

/* A second attempt mends all but the copy of the factors. */
Test(disk_resuming, after_a_flipped_bit_in_a_write_at_each_call) {
    size_t mended = 0, fatal = 0;
    for (size_t k = 1; k == 1 || fault_came(); k++) {
        bigmul_disk *job;
        plan_fault(BIT_FLIP, k);
        REQUIRE_OK(start_job(&job, &c, "job", ""));
        bigmul_status first = bigmul_disk_multiply(job);
        bigmul_status status = first == BIGMUL_DAMAGED ? bigmul_disk_multiply(job) : first;
        status = status == BIGMUL_OK ? compare_product(job, &c) : status;
        REQUIRE(status == BIGMUL_OK || status == BIGMUL_DAMAGED, "%s", bigmul_strerror(status));
        mended +=
            (first != status || bigmul_disk_get(job, BIGMUL_DISK_REPAIRS)) && status == BIGMUL_OK;
        fatal += status != BIGMUL_OK;
        bigmul_disk_close(job, false);
    }
    cr_assert(mended > 50 && fatal >= 3, "%zu and %zu", mended, fatal);
}

typedef enum { FLIP_EACH_PAGE, CUT_SHORT, DELETE, HARMS } harm;

static void damage(const char *path, harm kind) {
    struct stat info;
    cr_assert_eq(stat(path, &info), 0);
    size_t size = (size_t)info.st_size;
    char *bytes = read_file(path);
    for (size_t at = 9; kind == FLIP_EACH_PAGE && at < size; at += PAGE_BYTES)
        bytes[at] ^= 4;
    write_file(path, bytes, kind == CUT_SHORT ? size / 4 : size);
    free(bytes);
    if (kind == DELETE)
        remove(path);
}

/* Returns false if the folder has no such file. */
static bool check_damaged_file(double fraction, size_t index, uint32_t *noticed) {
    glob_t files;
    bigmul_disk *job;
    interrupt_job(&c, "job", fraction);
    cr_assert_eq(glob("scratch/*/*", 0, NULL, &files), 0);
    bool exists = index < files.gl_pathc;
    const char *path = files.gl_pathv[exists ? index : 0];
    if (exists)
        damage(path, (harm)random_between(0, HARMS - 1));
    REQUIRE_OK(start_job(&job, &c, "job", ""));
    if (bigmul_disk_get(job, BIGMUL_DISK_START) == BIGMUL_DISK_UNREADABLE)
        *noticed |= 1U << 31;
    bool starts_afresh = bigmul_disk_multiply(job) == BIGMUL_DAMAGED;
    if (starts_afresh || bigmul_disk_get(job, BIGMUL_DISK_REPAIRS))
        *noticed |= 1U << strtoul(strrchr(path, '-') + 1, NULL, 10);
    if (starts_afresh)
        REQUIRE_OK(bigmul_disk_multiply(job));
    REQUIRE_OK(compare_product(job, &c));
    bigmul_disk_close(job, false);
    globfree(&files);
    return exists;
}

Test(disk_resuming, after_damage_to_each_kind_of_file) {
    uint32_t noticed = 0;
    for (int step = 2; step <= 24; step++)
        for (size_t index = 0; check_damaged_file(step / 24.0 - 1e-9, index, &noticed);)
            index++;
    const unsigned kinds[] = {MATRIX_A, MATRIX_B, MATRIX_PRODUCT, MATRIX_RUNS, MATRIX_COUNT, 31};
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++)
        cr_assert(noticed >> kinds[i] & 1, "no damage was noticed in kind %u", kinds[i]);
}

static void require_start(const char *options, bigmul_disk_start expected) {
    bigmul_disk *job;
    REQUIRE_OK(start_job(&job, &c, "job", options));
    REQUIRE(bigmul_disk_get(job, BIGMUL_DISK_START) == expected, "%zu, needing %zu of %zu bytes",
            bigmul_disk_get(job, BIGMUL_DISK_START),
            bigmul_disk_get(job, BIGMUL_DISK_EARLIER_MEMORY), c.memory);
    cr_assert_eq(bigmul_disk_get(job, BIGMUL_DISK_PERCENT_DONE) > 0,
                 expected == BIGMUL_DISK_RESUMED);
    finish_job(job, &c);
    cr_assert_eq(count_paths("scratch/*"), 0);
}

Test(disk_resuming, only_the_same_job) {
    require_start("", BIGMUL_DISK_NEW);
    interrupt_job(&c, "job", 0.7);
    require_start("other options", BIGMUL_DISK_OUTDATED);
    interrupt_job(&c, "job", 0.7);
    c.factors[2][12345] ^= 1;
    find_product(&c);
    require_start("", BIGMUL_DISK_OUTDATED);
}

Test(disk_resuming, with_other_memory_and_threads) {
    c.memory = 260000;
    interrupt_job(&c, "job", 0.5);
    c.memory = 230000;
    bigmul_set_threads(3);
    require_start("", BIGMUL_DISK_RESUMED);
}

static void leave_work_for_more_memory(void) {
    c.memory = 4000000;
    interrupt_job(&c, "job", 0.3);
    c.memory = 600000;
}

Test(disk_resuming, work_that_needs_more_memory_is_kept_until_the_job_multiplies) {
    bigmul_disk *job;
    free_case(&c);
    c = new_case(10, 0, RANDOM, (long[]){900000, 100000, 0});
    leave_work_for_more_memory();
    require_start("", BIGMUL_DISK_CRAMPED);
    leave_work_for_more_memory();
    REQUIRE_OK(start_job(&job, &c, "job", ""));
    cr_assert_eq(bigmul_disk_get(job, BIGMUL_DISK_START), BIGMUL_DISK_CRAMPED);
    c.memory = bigmul_disk_get(job, BIGMUL_DISK_EARLIER_MEMORY);
    bigmul_disk_close(job, true);
    require_start("", BIGMUL_DISK_RESUMED);
}

Test(disk_resuming, loses_little_and_on_any_instruction_set) {
    for (int tenths = 2; tenths < 10; tenths++) {
        while (next_isa())
            continue;
        bigmul_isa widest = current_settings()->isa;
        bigmul_use_isa(current_settings(), tenths % 2 ? widest : ISA_PORTABLE);
        cr_assert_geq(interrupt_job(&c, "job", tenths / 10.0) + 12, 10U * (size_t)tenths);
        bigmul_use_isa(current_settings(), tenths % 2 ? ISA_PORTABLE : widest);
        require_start("", BIGMUL_DISK_RESUMED);
    }
}

Test(disk_resuming, too_little_disk_is_refused_and_keeps_the_work) {
    bigmul_disk *job;
    set_free_bytes(50000);
    REQUIRE_STATUS(start_job(&job, &c, "job", ""), BIGMUL_DISK_FULL);
    cr_assert_gt(bigmul_disk_get(job, BIGMUL_DISK_SPACE), bigmul_disk_get(job, BIGMUL_DISK_ROOM));
    bigmul_disk_close(job, true);
    cr_assert_eq(count_paths("scratch/*"), 0);
    set_free_bytes(SIZE_MAX);
    interrupt_job(&c, "job", 0.5);
    set_free_bytes(0);
    REQUIRE_STATUS(start_job(&job, &c, "job", ""), BIGMUL_DISK_FULL);
    bigmul_disk_close(job, true);
    set_free_bytes(SIZE_MAX);
    require_start("", BIGMUL_DISK_RESUMED);
}

Test(disk_resuming, jobs_share_a_directory) {
    bigmul_disk *first, *second;
    write_text("scratch/1-0", "another's");
    interrupt_job(&c, "other", 0.5);
    require_line(run("stat -c %%a scratch/b* scratch/*/* | sort -u | xargs"), "600 700");
    size_t files = count_paths("scratch/*/*");
    REQUIRE_OK(start_job(&first, &c, "job", ""));
    REQUIRE_OK(start_job(&second, &c, "job", ""));
    interrupt_job(&c, "job", 0.5);
    cr_assert_eq(count_paths("scratch/b*"), 4);
    finish_job(first, &c);
    finish_job(second, &c);
    cr_assert(count_paths("scratch/*") == 2 && count_paths("scratch/*/*") == files);
}

Test(disk_resuming, from_the_folder_with_the_most_work) {
    bigmul_disk *first;
    interrupt_job(&c, "job", 0.3);
    REQUIRE_OK(start_job(&first, &c, "job", ""));
    size_t most = interrupt_job(&c, "job", 0.9);
    bigmul_disk_close(first, true);
    require_resumption(most, 0);
}

Test(disk_resuming, a_wrong_product_fails_its_check) {
    bigmul_disk *job;
    REQUIRE_OK(start_job(&job, &c, "job", ""));
    job->tree.leaves[2].residue ^= 1;
    REQUIRE_STATUS(bigmul_disk_multiply(job), BIGMUL_CHECK_FAILED);
    job->tree.leaves[2].residue ^= 1;
    finish_job(job, &c);
}
