#include "support/shell.h"
#include "support/support.h"

static void start(void) {
    enter_sandbox();
    write_text("a", "12");
    cr_assert_eq(run("mkdir d && echo old >d/target").status, 0);
}

TestSuite(cli_output, .init = start, .fini = leave_sandbox);

static void require_untouched(void) {
    require_line(run("cat d/target; ls -A d"), "old\ntarget");
}

Test(cli_output, replaces_a_file_and_keeps_its_mode) {
    require_line(
        run("chmod 640 d/target; bigmul a a -o d/target; cat d/*; stat -c %%a d/*; ls -A d"),
        "144\n640\ntarget");
    require_line(run("umask 027; bigmul a --output=new; stat -c %%a new"), "640");
    require_line(run("bigmul a a -o a; cat a"), "144");
}

Test(cli_output, follows_links) {
    require_line(run("ln -s target d/one; ln -s d/one two; bigmul a -o two; test -L two -a -L "
                     "d/one && cat d/target"),
                 "12");
    require_line(
        run("ln -s $PWD/d/new dangling; bigmul a -o dangling; test -L dangling && cat d/new"),
        "12");
    require_refusal(run("ln -s loop loop; bigmul a -o loop"), 1, "symbolic links");
}

Test(cli_output, writes_through_devices_and_fifos) {
    require_line(run("mkfifo f; bigmul a -o f & cat f; wait; test -p f"), "12");
    require_line(run("bigmul a -o /dev/null && test -c /dev/null && bigmul a -o -"), "12");
    require_line(run("bigmul a -o /dev/stdout >>d/target; cat d/target"), "old\n12");
    require_line(run("bigmul a -o >(cat) | cat"), "12");
}

Test(cli_output, a_failed_write_is_an_error) {
    require_refusal(run("bigmul a >/dev/full"), 1, "standard output: No space left");
    require_refusal(run("bigmul a -o /dev/full"), 1, "No space left");
    require_refusal(run("bigmul a >&-"), 1, "standard output");
    require_refusal(run("bigmul --help >/dev/full"), 1, "standard output");
    require_refusal(run("bigmul a -o d"), 1, "Is a directory");
    require_refusal(run("bigmul a -o nowhere/x"), 1, "No such file");
    require_refusal(run("seq 5000 >l; ulimit -f 4; bigmul --list l -o d/target"), 1,
                    "File too large");
    require_untouched();
}

Test(cli_output, bad_input_leaves_the_target_alone) {
    require_refusal(run("echo 1x | bigmul a - -o d/target"), 1, "standard input");
    require_refusal(run("bigmul a missing -o d/target"), 1, "missing: No such file");
    require_refusal(run("bigmul a d -o d/target"), 1, "Is a directory");
    require_untouched();
    require_line(run("(echo Title; echo 5) | bigmul - -o d/target 2>&-; cat d/target"), "5");
}

/* Opening the FIFO returns once bigmul reads it, and by then the temporary file is there. */
Test(cli_output, signals_leave_the_target_alone) {
    static const char *const signals[] = {"INT", "TERM", "HUP", "KILL"};
    const int statuses[] = {130, 143, 129, 137};
    cr_assert_eq(run("mkfifo f").status, 0);
    for (size_t i = 0; i < 4; i++) {
        outcome result = run("env --default-signal bigmul f -o d/target & exec 3>f; ls -A d | wc "
                             "-l; kill -%s $!; wait $!",
                             signals[i]);
        cr_assert(result.status == statuses[i] && strcmp(result.out, "2\n") == 0, "%s", signals[i]);
        if (i < 3)
            require_untouched();
    }
    require_line(run("cat d/target"), "old");
}
