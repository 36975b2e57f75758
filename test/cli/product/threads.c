/* Inputs that are large enough for threads to share their reading, their tree and the printing. */
#include "support/shell.h"
#include "support/support.h"

TestSuite(cli_threads, .init = enter_sandbox, .fini = leave_sandbox);

static const int thread_counts[] = {2, 3, 16};

/* The command has a %d for the threads. */
static void require_on_any_threads(const char *command, const char *expected) {
    for (size_t i = 0; i < sizeof thread_counts / sizeof *thread_counts; i++)
        require_line(run(command, thread_counts[i]), expected);
}

Test(cli_threads, a_long_list_in_any_form) {
    mpz_t factorial;
    mpz_init(factorial);
    mpz_fac_ui(factorial, 400000);
    char *expected = mpz_get_str(NULL, 10, factorial);
    cr_assert_eq(run("seq 400000 >plain; sed 's/$/\\r/' plain >crlf; "
                     "sed '7~1000s/^/00/; 9~777s/^/+/; 5~5000s/$/\\n/; 3~9999s/$/ /' plain >mixed")
                     .status,
                 0);
    require_on_any_threads("bigmul -t %d --list plain", expected);
    require_on_any_threads("bigmul -t %d --list crlf", expected);
    require_on_any_threads("bigmul -t %d --list mixed", expected);
    require_on_any_threads("head -c -1 plain | bigmul -t %d --list -", expected);
    free(expected), mpz_clear(factorial);
}

Test(cli_threads, a_fault_in_a_long_list_is_found_on_its_line) {
    static const int lines[] = {2, 123456, 399999, 400000};
    for (size_t i = 0; i < sizeof lines / sizeof *lines; i++) {
        cr_assert_eq(run("seq 400000 | sed '%ds/$/?/' >list", lines[i]).status, 0);
        char place[32];
        snprintf(place, sizeof place, "list: line %d,", lines[i]);
        require_refusal(run("bigmul -t 3 --list list"), 1, place);
    }
}

Test(cli_threads, one_long_number_in_any_form) {
    enum { DIGITS = 9000001 };
    char *text = allocate(DIGITS + 1);
    fill_digits(text, DIGITS, RANDOM);
    write_text("plain", text);
    cr_assert_eq(run("fold -w 70 plain >wrapped; "
                     "sed -E 's/^(.{5})/\\x1b[1m\\1\\x1b[0m/' wrapped >coloured; "
                     "(head -c 7654321 plain; printf '?'; cat plain) >bad")
                     .status,
                 0);
    require_on_any_threads("bigmul -t %d plain", text);
    require_on_any_threads("bigmul -t %d wrapped", text);
    require_on_any_threads("bigmul -t %d coloured", text);
    require_on_any_threads("cat plain | bigmul -t %d -", text);
    require_refusal(run("bigmul -t 3 bad"), 1, "line 1, column 7654322:");
    free(text);
}
