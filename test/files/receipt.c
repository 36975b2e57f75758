/* After a kill at the rename, status 0 still means that the target holds the product. */
#include "files/receipt.h"
#include "disk/jobs.h"

#include <errno.h>

TestSuite(files_receipt, .init = enter_scratch_sandbox, .fini = leave_sandbox);

#define KILLED "RENAMED=9 $BUILD/test/fragile-bigmul"

static void kill_with_21_in_x(const char *command) {
    require_line(run("rm -f .bigmul*; echo 7 >x; echo 3 >y; (%s -o x; :) 2>&-; cat x", command),
                 "21");
}

static void require_done(const char *command) {
    outcome result = run("%s && ! ls .bigmul* 2>&- && cat x", command);
    REQUIRE(result.status == 0 && strcmp(result.out, "21\n") == 0 &&
                strstr(result.err, "the product already"),
            "%s: %s%s", command, result.out, result.err);
}

/* The remedy in the message works. */
static void require_stopped(const char *command, const char *contents, const char *product) {
    require_refusal(run("%s", command), 1, "x: an earlier run was killed just after");
    require_line(run("cat x"), contents);
    require_line(run("rm $({ %s; } 2>&1 | sed 's/.* delete //'); %s; cat x", command, command),
                 product);
}

Test(files_receipt, the_same_contents_are_the_same_job) {
    static const char *const reruns[] = {
        "touch x y; bigmul x y -o x", "cp y z; bigmul z ./x -t 3 -q -o $PWD/x",
        "echo 3 | bigmul x - -o x", "cp x new; mv new x; bigmul x y -o x",
        "ln -sf x link; bigmul link y -o link"};
    for (size_t i = 0; i < sizeof reruns / sizeof *reruns; i++) {
        kill_with_21_in_x(i % 2 ? KILLED " x y" : "echo 3 | " KILLED " x -");
        require_done(reruns[i]);
    }
}

Test(files_receipt, any_other_job_changes_nothing) {
    static const char *const others[][3] = {
        {"echo 5 | bigmul x - -o x", "21", "105"},
        {"echo 3 | bigmul x - --base 16 -o x", "21", "0x3f"},
        {"echo 3 | bigmul x - --input-base 16 -o x", "21", "99"},
        {"echo 3 | bigmul x - --wrap 1 -o x", "21", "6\n3"},
        {"bigmul x y y -o x", "21", "189"},
        {"bigmul x x y -o x", "21", "1323"},
        {"bigmul y y -o x", "21", "9"},
        {"cp -p y was; echo 5 >y; touch -r was y; bigmul x y -o x", "21", "105"},
        {"cp -p x was; echo 22 >x; touch -r was x; bigmul x y -o x", "22", "66"}};
    for (size_t i = 0; i < sizeof others / sizeof *others; i++) {
        kill_with_21_in_x("echo 3 | " KILLED " x -");
        require_stopped(others[i][0], others[i][1], others[i][2]);
    }
}

Test(files_receipt, the_target_may_come_through_a_pipe) {
    kill_with_21_in_x("cat x | " KILLED " - y");
    require_stopped("bigmul <(cat x) y -o x", "21", "63");
}

Test(files_receipt, a_kill_before_the_rename_leaves_the_job_to_do) {
    static const char *const damage[] = {":", "truncate -s 0 .bigmul-done*"};
    for (size_t i = 0; i < 2; i++)
        require_line(
            run("echo 7 >x; (ODDITY=doomed $BUILD/test/fragile-bigmul x 3 -o x; :) 2>&-; ls "
                ".bigmul-done* >/dev/null && %s && bigmul x 3 -o x && ! ls .bigmul-done* 2>&- && "
                "cat x",
                damage[i]),
            "21");
}

Test(files_receipt, the_library_refuses_another_job) {
    kill_with_21_in_x(KILLED " x y");
    write_text("y", "5\n");
    REQUIRE_STATUS(bigmul_disk_mul_files("x", "x", "y", BIGMUL_FILE_DECIMAL, "scratch", 4000000),
                   BIGMUL_IO_ERROR);
    cr_assert_eq(errno, EEXIST);
    write_text("y", "3\n");
    REQUIRE_OK(bigmul_disk_mul_files("x", "x", "y", BIGMUL_FILE_DECIMAL, "scratch", 4000000));
    require_line(run("echo $(cat x) $(ls .bigmul* 2>&-)"), "21");
}

Test(files_receipt, a_checksum_follows_the_bytes_and_not_their_cuts) {
    static uint8_t bytes[10000];
    uint64_t sums[4];
    for (size_t i = 0; i < 4; i++) {
        byte_checksum c = {0};
        size_t end = sizeof bytes - (i == 2);
        bytes[5000] = i == 3;
        for (size_t at = 0, n; at < end; at += n)
            bigmul_checksum_add(&c, bytes + at, n = min_size(end - at, random_between(1, 5000)));
        sums[i] = bigmul_checksum_end(&c);
    }
    cr_assert(sums[0] == sums[1] && sums[0] != sums[2] && sums[0] != sums[3]);
}
