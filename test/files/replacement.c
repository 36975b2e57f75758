/* The command and the library replace a file in the same way. test/cli/output/ has the failures.
 */
#include "disk/jobs.h"

TestSuite(files_replacement, .init = enter_scratch_sandbox, .fini = leave_sandbox);

/* With both of them in turn, after the first command; the second must then print that line. */
static void require_of_both(const char *before, const char *after, const char *line) {
    for (int by_command = 0; by_command < 2; by_command++) {
        require_line(run("rm -rf r d; mkdir d; echo 12 >a; %s; echo ready", before), "ready");
        if (by_command)
            require_line(run("bigmul a a -o r && echo done"), "done");
        else
            REQUIRE_OK(
                bigmul_disk_mul_files("r", "a", "a", BIGMUL_FILE_DECIMAL, "scratch", 4000000));
        require_line(run("echo %s", after), line);
    }
}

Test(files_replacement, a_link_that_leads_nowhere_stays_a_link) {
    require_of_both("ln -s d/next r; ln -s last d/next",
                    "$(readlink r d/next) $(cat d/last) $(ls -A d)", "d/next last 144 last next");
}

/* Only root can give the file away first. */
Test(files_replacement, the_owner_and_the_mode_are_kept) {
    require_of_both("echo 1 >r; chown 1:2 r 2>&-; chmod 604 r; stat -c %u:%g:%a r >d/old",
                    "$(cat r) $(stat -c %u:%g:%a r | cmp - d/old && stat -c %a r)", "144 604");
}

/* The command leaves the receipt, as it has the faults. Both name their inputs in full here. */
Test(files_replacement, a_factor_that_was_replaced_is_not_multiplied_again) {
    cr_assert_eq(
        run("echo 3 >a; echo 5 >b; RENAMED=9 $BUILD/test/fragile-bigmul $(realpath a b) -o a")
            .status,
        128 + 9);
    for (size_t i = 0; i < 2; i++) {
        REQUIRE_OK(bigmul_disk_mul_files("a", "a", "b", BIGMUL_FILE_DECIMAL, "scratch", 4000000));
        require_line(run("echo $(cat a) $(ls .bigmul* 2>&-)"), i ? "75" : "15");
    }
}
