#include "support/shell.h"
#include "support/support.h"

/* With this limit, a product of a and b cannot be made in memory. */
#define ON_DISK "test/fragile-bigmul --scratch s --memory 10M"

static void start(void) {
    enter_sandbox();
    require_line(run("mkdir s; echo mine >s/other; ln -s $BUILD/test test; "
                     "seq 500000 | tr -d '\\n' >a; tr 1-4 5-8 <a | tail -c 2400000 >b; echo done"),
                 "done");
}

TestSuite(cli_scratch, .init = start, .fini = leave_sandbox);

static void require_tidy_directory(void) {
    require_line(run("ls -A s"), "other");
}

/* `before` is the start of the command line, such as a pipe. */
static void check_on_disk(const char *before, const char *arguments) {
    outcome result = run("%s bigmul -q %s >expected; %s " ON_DISK " --stats %s | cmp - expected",
                         before, arguments, before, arguments);
    REQUIRE(result.status == 0 && strstr(result.err, "disk written:"), "%s: %s%s", arguments,
            result.out, result.err);
    double peak = strtod(strstr(result.err, "peak memory:") + strlen("peak memory:"), NULL);
    REQUIRE(peak < 10 * 1.048576, "%s took %.1f MB", arguments, peak);
    require_tidy_directory();
}

Test(cli_scratch, gives_the_product_of_memory) {
    skip_under_asan();
    check_on_disk("", "a b");
    check_on_disk("", "-t 1 a a --wrap 77");
    check_on_disk("", "-t 5 -12.5 a 0xff b .001 a");
    check_on_disk("", "a 0 b");
    check_on_disk("cat a a a a a a a a |", "-");
    check_on_disk("cat b |", "a - 3");
}

Test(cli_scratch, reads_large_files_of_any_form) {
    skip_under_asan();
    run("(echo 'The number:'; printf -- -3.; fold -w 70 a) | sed 's/$/\\r/' >wrapped; "
        "(printf 1,; fold -w 3 b | tr '\\n' ,) | iconv -t utf-16 >commas; "
        "(printf 0x00; tr 1-3 a-c <a) >x; tr 4-6 D-F <b >y; (seq 300000; echo -0.5; cat a) >list");
    check_on_disk("", "wrapped commas");
    check_on_disk("", "--list list b");
    check_on_disk("", "--base 16 --input-base 16 x y y");
    check_on_disk("cat x x |  tr -d x |", "--base 16 --input-base 16 x -");
}

Test(cli_scratch, a_job_that_fits_stays_in_memory) {
    outcome result = run("bigmul a b >expected; bigmul --scratch s --s a b | cmp - expected");
    cr_assert(result.status == 0 && strstr(result.err, "peak") && !strstr(result.err, "disk"));
    require_tidy_directory();
    require_refusal(run("bigmul --scratch absent 2 3"), 1, "--scratch absent: No such file");
    require_refusal(run("bigmul --scratch a 2 3"), 1, "--scratch a: Not a directory");
}

Test(cli_scratch, refusals_name_what_is_needed) {
    skip_under_asan();
    require_refusal(run("bigmul --memory 10M a b"), 1, "or use --scratch DIR, with about ");
    require_refusal(run("cat a b a b a b | bigmul --memory 6M -"), 1,
                    "--scratch DIR, with at least");
    require_refusal(run(ON_DISK " --memory 1M a b"), 1, "even with --scratch");
    require_refusal(run(ON_DISK " --base 16 a b"), 1, "use --base 10");
    require_refusal(run("bigmul --memory 10M --base 16 a b"), 1, "helps only with --base 10");
    require_refusal(run("(cat a; echo x) >bad; " ON_DISK " b bad"), 1,
                    "bad: line 1, column 2888896");
    require_tidy_directory();
}

/* A sparse file, with digits only where the command takes its sample. */
Test(cli_scratch, too_little_disk_is_refused_before_reading) {
    skip_under_asan();
    if (run("[ $(df --output=avail -B1G s | tail -1) -lt 1000 ] && truncate -s 500G huge").status)
        skip_without("sparse files, and less than 1 TB free under /tmp");
    run("dd if=a of=huge bs=1M seek=255999 conv=notrunc");
    require_refusal(run("bigmul --scratch s --memory 8G huge huge"), 1, "MB of disk");
    require_tidy_directory();
}

static void require_notice(const char *arguments, const char *words) {
    outcome result =
        run("bigmul %s >expected; " ON_DISK " %s -o c && cmp c expected", arguments, arguments);
    REQUIRE(result.status == 0 && strstr(result.err, words), "%s%s", result.out, result.err);
    require_tidy_directory();
}

Test(cli_scratch, the_same_command_goes_on) {
    skip_under_asan();
    write_text("c", "old\n");
    cr_assert_eq(run("FAULT=9:40 " ON_DISK " a b -o c").status, 128 + 9);
    cr_assert_eq(run("FAULT=15:40 " ON_DISK " a b -o c").status, 128 + 15);
    require_refusal(run("FAULT=0:40 " ON_DISK " a b -o c"), 1,
                    "No space left on device; the work so far is kept");
    require_line(run("cat c"), "old");
    require_notice("a b", "s: resuming the earlier work at ");
    require_refusal(run(ON_DISK " a b >/dev/full"), 1, "No space left");
    require_notice("a b", "at 100%");
}

Test(cli_scratch, earlier_work_that_does_not_belong_is_noticed) {
    skip_under_asan();
    run("FAULT=9:100 " ON_DISK " a b; cp -p b was; printf 0 | dd of=b bs=1 seek=5 conv=notrunc; "
        "touch -r was b");
    require_notice("a b", "is for other inputs or another base; starting afresh");
    run("FAULT=9:100 " ON_DISK " a b; truncate -s 5000 s/*/[0-9]*");
    require_notice("a b", "a scratch file is damaged; the work that depended on it was done again");
}

Test(cli_scratch, goes_on_with_other_threads_and_memory) {
    skip_under_asan();
    static const char *const others[] = {"-t 3", "-t 1", "--memory 12M", "--memory 9M",
                                         "--algorithm ntt"};
    for (size_t i = 0; i < sizeof others / sizeof *others; i++) {
        outcome result =
            run("FAULT=9:100 " ON_DISK " a b; " ON_DISK " %s a b | cmp - <(bigmul a b)", others[i]);
        REQUIRE(result.status == 0 && strstr(result.err, "resuming"), "%s: %s", others[i],
                result.err);
    }
}

Test(cli_scratch, goes_on_with_as_many_threads_as_there_is_room_for) {
    skip_under_asan();
    run("cat a a a a >long; head -c 150000 b >short");
    static const char *const jobs[] = {"40 " ON_DISK " --memory 14M -t 2 a b",
                                       "9 " ON_DISK " --memory 14M -t 2 long short"};
    for (size_t i = 0; i < 2; i++) {
        outcome result = run("FAULT=9:%s; %s -t 64 | cmp - <(bigmul %s)", jobs[i],
                             strchr(jobs[i], ' '), i ? "long short" : "a b");
        REQUIRE(result.status == 0 && strstr(result.err, "resuming"), "%s", result.err);
    }
}

Test(cli_scratch, earlier_work_is_named_when_the_job_now_fits) {
    skip_under_asan();
    run("FAULT=9:100 " ON_DISK " a b; echo 5 >a; echo 7 >b");
    require_notice("a b", "s: the earlier work is for other inputs");
    require_line(run(ON_DISK " a b"), "35");
}

/* The short factor is held in memory, which takes most of the limit. */
Test(cli_scratch, work_that_needs_more_memory_is_kept) {
    skip_under_asan();
    run("cat a a a a a a a a >long; head -c 500000 b >short; FAULT=9:9 " ON_DISK
        " --memory 40M long short");
    outcome result = run(ON_DISK " long short");
    require_refusal(result, 1, "the earlier work needs that much, and is kept");
    long megabytes = strtol(strstr(result.err, "about ") + strlen("about "), NULL, 10);
    result = run(ON_DISK " --memory %ldMB long short | cmp - <(bigmul long short)", megabytes);
    REQUIRE(result.status == 0 && strstr(result.err, "resuming"), "%s", result.err);
}

Test(cli_scratch, other_folders_are_named) {
    skip_under_asan();
    run("FAULT=9:100 " ON_DISK " a b");
    outcome result = run(ON_DISK " b a 2>&1 >/dev/null | grep -c \"$(ls -d s/big*): [1-9].* MB of "
                                 "another job's work on $(realpath a b | xargs);\"");
    require_line(result, "1");
}

Test(cli_scratch, works_on_odd_file_systems) {
    skip_under_asan();
    require_line(run("bigmul a b >expected; for odd in noflock eintr; do ODDITY=$odd " ON_DISK
                     " a b -o c && cmp c expected || exit; done; echo same"),
                 "same");
    require_tidy_directory();
    cr_assert(strstr(run("ODDITY=tmpfs " ON_DISK " a b >/dev/null").err, "s: this is a tmpfs"));
}

static void require_one_product(const char *command, const char *fault, int status,
                                const char *words) {
    outcome result = run("cp a x; bigmul a b >expected; RENAMED=%s %s x b -o x", fault, command);
    REQUIRE(result.status == status, "%s: %d, %s", fault, result.status, result.err);
    result = status ? run("%s x b -o x", command) : result;
    REQUIRE(result.status == 0 && strstr(result.err, words), "%s: %s", fault, result.err);
    require_line(run("cmp x expected && ! ls .bigmul* 2>&- && echo once"), "once");
    require_tidy_directory();
}

Test(cli_scratch, a_job_has_succeeded_from_its_rename_on) {
    skip_under_asan();
    static const char *const commands[] = {ON_DISK, "test/fragile-bigmul"};
    for (size_t i = 0; i < 2; i++) {
        require_one_product(commands[i], "2", 0, "");
        require_one_product(commands[i], "0", 0, "x: the product is in place");
        require_one_product(commands[i], "9", 128 + 9, "x: this is the product already");
    }
    require_line(run("echo 3 >x; bigmul x 5 -o x; bigmul x 5 -o x; cat x"), "75");
}

Test(cli_scratch, a_product_that_cannot_take_its_name_is_kept) {
    skip_under_asan();
    static const char *const commands[] = {"test/fragile-bigmul", ON_DISK};
    for (size_t i = 0; i < 2; i++) {
        outcome result = run("cp a x; ODDITY=busy %s x b -o x", commands[i]);
        REQUIRE(result.status == 1 && strstr(result.err, "busy; the product is in .bigmul-"), "%s",
                result.err);
        require_line(run("cmp a x && bigmul a b | cmp - .bigmul* && rm .bigmul* && echo kept"),
                     "kept");
    }
}

Test(cli_scratch, the_advice_for_a_list_asks_for_no_needless_memory) {
    skip_under_asan();
    outcome result = run("seq 1500000 >list; bigmul -t 2 --memory 14M --list list");
    require_refusal(result, 1, "MB of free disk\n");
    require_line(
        run(ON_DISK " -t 2 --memory 14M --list list | cmp - <(bigmul --list list) && echo same"),
        "same");
}

Test(cli_scratch, the_advice_works_for_short_factors) {
    skip_under_asan();
    run("fold -w 300000 a >list; (printf 0xf; head -c 390000 b) >hex");
    static const char *const jobs[] = {"--list list list", "a b hex", "--list --base 16 list"};
    for (size_t i = 0; i < sizeof jobs / sizeof *jobs; i++) {
        const char *advice =
            strstr(run("ulimit -v 16000; bigmul %s", jobs[i]).err, "free disk and ");
        cr_assert(advice, "%s", jobs[i]);
        long kibibytes = strtol(advice + strlen("free disk and "), NULL, 10) * 1000000 / 1024;
        require_line(run("bigmul %s >expected; ulimit -v %ld; test/fragile-bigmul --scratch s %s | "
                         "cmp - expected && echo same",
                         jobs[i], kibibytes, jobs[i]),
                     "same");
    }
}

Test(cli_scratch, jobs_between_streams_leave_each_other_alone) {
    skip_under_asan();
    run("FAULT=9:100 " ON_DISK " <(cat a) <(cat b)");
    require_line(run(ON_DISK " <(echo 2) <(echo 3); " ON_DISK " -q <(cat b) <(cat b) >/dev/null"),
                 "6");
    cr_assert(strstr(run(ON_DISK " <(cat a) <(cat b) >/dev/null").err, "resuming"));
    require_tidy_directory();
}

Test(cli_scratch, jobs_at_once_do_no_harm) {
    skip_under_asan();
    require_line(run("for i in 1 2; do " ON_DISK " -q a b -o c$i & done; " ON_DISK
                     " -q a a -o d; wait; "
                     "bigmul a b | cmp - c1 && cmp c1 c2 && bigmul a a | cmp - d && echo same"),
                 "same");
    require_tidy_directory();
}
