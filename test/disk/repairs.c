/* Damage costs only the work that depended on it. */
#include "disk/jobs.h"
#include "disk/task.h"

#include <glob.h>

TestSuite(disk_repairs, .init = enter_scratch_sandbox, .fini = leave_sandbox);

static size_t bytes_to_finish(const disk_case *c, size_t repairs) {
    bigmul_disk *job;
    REQUIRE_OK(start_job(&job, c, "job", ""));
    size_t before = bigmul_disk_get(job, BIGMUL_DISK_BYTES_WRITTEN);
    REQUIRE_OK(bigmul_disk_multiply(job));
    REQUIRE_OK(compare_product(job, c));
    cr_assert_eq(bigmul_disk_get(job, BIGMUL_DISK_REPAIRS), repairs);
    size_t bytes = bigmul_disk_get(job, BIGMUL_DISK_BYTES_WRITTEN) - before;
    bigmul_disk_close(job, false);
    return bytes;
}

/* Interrupts the job ever later, until it holds some of that matrix. Returns what was left to
 * write. A matrix's first tile is the last to be read, and is written in the first step. */
static size_t spoil_matrix(const disk_case *c, unsigned matrix) {
    char pattern[40];
    snprintf(pattern, sizeof pattern, "scratch/*/*-%u", matrix);
    for (int percent = 10;; percent += 5) {
        interrupt_job(c, "job", percent / 100.0);
        if (count_paths(pattern))
            break;
    }
    interrupt_job(c, "job", (double)(interrupt_job(c, "job", 0) + 8) / 100);
    run("cp -a scratch saved");
    size_t left = bytes_to_finish(c, 0);
    run("rmdir scratch; mv saved scratch");
    glob_t file;
    cr_assert_eq(glob(pattern, 0, NULL, &file), 0);
    spoil_sector(file.gl_pathv[0]);
    globfree(&file);
    return left;
}

Test(disk_repairs, of_a_tile_that_cannot_be_read_take_one_prime_at_the_most) {
    for (long square = 0; square < 2; square++) {
        disk_case c = new_case(10, 300000, RANDOM,
                               (long[]){square ? -200000 : 200000, square ? 0 : 190000, 0});
        size_t whole = bytes_to_finish(&c, 0);
        size_t left = spoil_matrix(&c, MATRIX_A + 2);
        cr_assert_lt(bytes_to_finish(&c, 1), left + whole / 6);
        left = spoil_matrix(&c, MATRIX_PRODUCT);
        cr_assert_lt(bytes_to_finish(&c, 1), left + whole / 3);
        free_case(&c);
    }
}

Test(disk_repairs, of_the_last_matrix_take_only_the_product_in_hand) {
    disk_case c = new_case(10, 300000, RANDOM, (long[]){90000, 90000, 90000, 90000, 0});
    size_t whole = bytes_to_finish(&c, 0);
    interrupt_job(&c, "job", 0.9);
    spoil_matrix(&c, MATRIX_RUNS);
    cr_assert_lt(bytes_to_finish(&c, 1), whole * 2 / 3);
    free_case(&c);
}
