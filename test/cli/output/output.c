#include "support/shell.h"
#include "support/support.h"

#include <signal.h>
#include <sys/inotify.h>
#include <unistd.h>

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

/* Opening the FIFO returns once bigmul reads it, and by then the temporary file is there. ASan is
 * told to leave the signals of a crash to the program. */
static outcome send_while_reading(int number, const char *afterwards) {
    return run("ulimit -c 0; ASAN_OPTIONS=handle_segv=0:handle_sigbus=0:handle_sigfpe=0 "
               "env --default-signal bigmul f -o d/target & exec 3>f; ls -A d | wc -l; "
               "kill -%d $!; %s wait $!",
               number, afterwards);
}

static void check_fatal_signal(int number) {
    outcome result = send_while_reading(number, "");
    cr_assert(result.status == 128 + number && strcmp(result.out, "2\n") == 0, "%d", number);
}

Test(cli_output, signals_leave_the_target_alone) {
    const int fatal[] = {SIGHUP,  SIGINT,  SIGQUIT,   SIGILL,   SIGTRAP,      SIGABRT,
                         SIGBUS,  SIGFPE,  SIGUSR1,   SIGSEGV,  SIGUSR2,      SIGPIPE,
                         SIGALRM, SIGTERM, SIGSTKFLT, SIGXCPU,  SIGVTALRM,    SIGPROF,
                         SIGIO,   SIGPWR,  SIGSYS,    SIGRTMIN, SIGRTMIN + 1, SIGRTMAX};
    cr_assert_eq(run("mkfifo f").status, 0);
    for (size_t i = 0; i < sizeof fatal / sizeof *fatal; i++) {
        check_fatal_signal(fatal[i]);
        require_untouched();
    }
    check_fatal_signal(SIGKILL);
    require_line(run("cat d/target"), "old");
}

Test(cli_output, harmless_signals_change_nothing) {
    const int harmless[] = {SIGCHLD, SIGCONT, SIGURG, SIGWINCH};
    cr_assert_eq(run("mkfifo f").status, 0);
    for (size_t i = 0; i < sizeof harmless / sizeof *harmless; i++) {
        require_line(send_while_reading(harmless[i], "echo 5 >&3; exec 3>&-;"), "2");
        require_line(run("cat d/target; ls -A d; echo old >d/target"), "5\ntarget");
    }
}

/* A sync leaves no trace, but the directory has to be opened for it. */
Test(cli_output, opens_the_directory_after_the_rename) {
    int watcher = inotify_init1(IN_NONBLOCK);
    if (watcher < 0 || inotify_add_watch(watcher, "d", IN_MOVED_TO | IN_OPEN) < 0)
        skip_without("inotify");
    cr_assert_eq(run("ln -s d/target link; bigmul a -o link").status, 0);
    char events[1024];
    struct inotify_event last = {0}, before_last = {0};
    ssize_t size = read(watcher, events, sizeof events);
    for (ssize_t at = 0; at < size; at += (ssize_t)(sizeof last + last.len)) {
        before_last = last;
        memcpy(&last, events + at, sizeof last);
    }
    cr_assert(before_last.mask == IN_MOVED_TO && last.mask == (IN_OPEN | IN_ISDIR));
    close(watcher);
}
