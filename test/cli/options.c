#include "support/shell.h"
#include "support/support.h"

#include <pty.h>
#include <unistd.h>

static void start(void) {
    enter_sandbox();
    write_text("a", "12");
}

TestSuite(cli_options, .init = start, .fini = leave_sandbox);

Test(cli_options, mistakes_exit_with_2) {
    static const char *const cases[][2] = {
        {"", "no files"},
        {"--nothing a", "'--nothing'"},
        {"-qz a", "'-z'"},
        {"a -o", "needs a value"},
        {"-t 0 a", "--threads"},
        {"-t 2x a", "'2x'"},
        {"--wrap -1 a", "--wrap"},
        {"--base 8 a", "10 or 16"},
        {"--algorithm best a", "karatsuba"},
        {"--input-base 2 a", "--input-base takes 10 or 16"},
        {"-f a", "unknown option '-f'"},
        {"--memory 0 a", "--memory takes a size"},
        {"--memory -1G a", "'-1G'"},
        {"--memory 8X a", "'8X'"},
        {"--memory 8GBs a", "'8GBs'"},
        {"--memory G a", "'G'"},
        {"--memory 1.2.3 a", "'1.2.3'"},
        {"--memory 0x10 a", "'0x10'"},
        {"--memory inf a", "'inf'"},
        {"--memory '' a", "''"},
        {"--stats=1 a", "'--stats=1'"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        require_refusal(run("bigmul %s", cases[i][0]), 2, cases[i][1]);
    require_line(run("cp a ./-t; bigmul -- -t"), "12");
}

Test(cli_options, sizes_of_memory) {
    static const char *const sizes[] = {"8G", "512m", "8GB", "8GiB", "1.5G", "'2 GB'", "900000000"};
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++)
        require_line(run("bigmul --memory %s a", sizes[i]), "12");
}

Test(cli_options, a_negative_number_is_no_option) {
    require_line(run("echo 2 | tee ./-5 ./-.5 >./-0x1F; bigmul -5 -qt 1 a -0x1F --wrap 9 -.5"),
                 "96");
    require_line(run("echo 2 >./-ff; bigmul -ff a --input-base 16"), "36");
}

Test(cli_options, options_may_be_abbreviated) {
    require_line(run("bigmul --l --j --o - --b 16 --w 9 --t 1 --a auto --q --m 1G --i 16 a"),
                 "0x12");
}

Test(cli_options, help_version_and_manual) {
    require_line(run("bigmul --version"), "bigmul " BIGMUL_VERSION);
    cr_assert(strstr(run("bigmul --help").out, "Examples:"));
    require_line(run("for o in $(bigmul -h | grep -o -- '--[a-z-]*' | sort -u); do "
                     "tr -d '\\\\' <$ROOT/man/bigmul.1 | grep -q -- $o && echo $o; done | wc -l"),
                 "14");
}

Test(cli_options, stats_go_to_standard_error) {
    static const char *const lines[] = {"digits:          3\n",
                                        "algorithm:       schoolbook\n",
                                        "instruction set: portable\n",
                                        "threads:         3\n",
                                        "peak memory:",
                                        "read:",
                                        "multiply:",
                                        "write:"};
    outcome result = run("BIGMUL_ISA=portable BIGMUL_THREADS=5 bigmul --stats -t 3 a a");
    cr_assert_str_eq(result.out, "144\n");
    for (size_t i = 0; i < sizeof lines / sizeof *lines; i++)
        cr_assert(strstr(result.err, lines[i]), "%s", lines[i]);
    cr_assert(strstr(run("BIGMUL_THREADS=5 bigmul --stats a").err, "threads:         5\n"));
    cr_assert(strstr(run("unset BIGMUL_THREADS; taskset -c $(taskset -cp $$ | grep -o '[0-9]*$') "
                         "bigmul --stats a")
                         .err,
                     "threads:         1\n"));
}

Test(cli_options, messages_send_no_control_codes) {
    require_refusal(run("bigmul $'\\e[2J\\n\\xc2\\x9b\\x9b\u00e9'"), 1,
                    "\\x1b[2J\\x0a\\xc2\\x9b\\x9b\u00e9: No such");
    require_refusal(run("bigmul --$'\\e]0;x\\a' a"), 2, "--\\x1b]0;x\\x07");
    require_refusal(run("printf '1\\xe2\\x80\\xae' | bigmul -"), 1, "'\\xe2\\x80\\xae'");
}

/* What a slow job shows on a terminal. */
static const char *on_a_terminal(const char *flags) {
    static char screen[4096];
    int master, slave;
    cr_assert_eq(openpty(&master, &slave, NULL, NULL, NULL), 0);
    require_line(
        run("(printf 1; sleep 0.8; printf '%%05000d' 0) | TERM=xterm bigmul %s - a 2>%s | wc -c",
            flags, ttyname(slave)),
        "5003");
    close(slave);
    size_t size = 0;
    for (ssize_t count; (count = read(master, screen + size, sizeof screen - 1 - size)) > 0;)
        size += (size_t)count;
    screen[size] = '\0';
    close(master);
    return screen;
}

Test(cli_options, a_progress_bar_appears_only_on_a_terminal) {
    const char *screen = on_a_terminal("");
    cr_assert(strstr(screen, "\rreading") && strstr(screen, "\rmultiplying [....") &&
                  strstr(screen, "####] 100%"),
              "%s", screen);
    cr_assert_str_eq(strrchr(screen, '\r'), "\r\033[K");
    cr_assert_str_eq(on_a_terminal("-q"), "");
    require_line(run("(printf 1; sleep 0.8; echo 0) | bigmul - a"), "120");
}
