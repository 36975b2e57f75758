/* Whole programs, with the library and without it. */
#include "support/shell.h"
#include "support/support.h"

#include <signal.h>

#ifndef __SANITIZE_ADDRESS__ /* which needs address space, and to be loaded first */

TestSuite(preload_clients, .init = enter_sandbox, .fini = leave_sandbox);

#define REPORT "BIGMUL_PRELOAD_REPORT=1 "
#define PRELOAD REPORT "LD_PRELOAD=$BUILD/libbigmul-gmp.so "
#define LINK " -L$BUILD -Wl,-rpath,$BUILD,--no-as-needed -lbigmul-gmp "
#define HOSTS " $ROOT/test/hosts/"

static void need(const char *part, const char *probe) {
    if (run("%s", probe).status != 0)
        skip_without(part);
}

#define NEED_GMPY2() need("the system's gmpy2", "/usr/bin/python3 -c 'import gmpy2'")

/* Returns the report. In portable C, bigmul takes only larger operands than these. */
static const char *check_same(const char *plain, const char *ours) {
    outcome result = run("%s >plain && %s >ours && cmp plain ours && wc -c <ours", plain, ours);
    unsigned long calls = 0;
    cr_assert(result.status == 0 && strtol(result.out, NULL, 10) > 100000, "%s", result.err);
    cr_assert(sscanf(result.err, "libbigmul-gmp: %lu", &calls) == 1 &&
                  (calls > 10 || strcmp(bigmul_get_isa(), "portable") == 0),
              "%s", result.err);
    return result.err;
}

#define CHECK_PRELOADED(setting, command) check_same(setting command, setting PRELOAD command)

Test(preload_clients, pari) {
    need("PARI/GP", "command -v gp");
    write_text("script", "default(realprecision, 200000); a = 100000!; b = 3^200000 + 1;"
                         "print([a, Pi, divrem(a, b), sqrtint(a), bezout(a + 1, b)]); quit");
    CHECK_PRELOADED("", "gp -q -s 200M script");
}

/* Python loads the extension, and with it GMP, late and locally. The wheel has a GMP of its own. */
Test(preload_clients, gmpy2_from_the_system_and_from_its_wheel) {
    NEED_GMPY2();
    need("gmpy2's wheel", "test -d $PYTHON_PACKAGES/gmpy2");
    write_text(
        "script",
        "import gmpy2 as g\na = g.fac(100000); b = g.mpz(3)**200000 + 2\n"
        "print(a, divmod(a, b), a // b, g.isqrt(a), g.gcdext(a + 1, b), g.powmod(a, 99, b))\n"
        "print(g.mpz(str(b)) == b, g.gcd(a + 1, b), g.t_div(a, b))");
    CHECK_PRELOADED("", "/usr/bin/python3 script");
    cr_assert(
        strstr(CHECK_PRELOADED("PYTHONPATH=$PYTHON_PACKAGES ", "python3 script"), "GMP 6.3.0\n"));
}

Test(preload_clients, mpfr_and_gmpxx_programs_that_link_it) {
    need("MPFR and g++", "g++ -E -x c++ -include mpfr.h -include gmpxx.h - >/dev/null");
    run("cc" HOSTS "with_mpfr.c -c && cc with_mpfr.o -lmpfr -o plain_c && "
        "cc with_mpfr.o" LINK "-lmpfr -lgmp -o linked_c");
    check_same("./plain_c", REPORT "./linked_c");
    run("g++" HOSTS "with_gmpxx.cc -c && g++ with_gmpxx.o -lgmpxx -lgmp -o plain_cc && "
        "g++ with_gmpxx.o" LINK "-lgmpxx -lgmp -o linked_cc");
    check_same("./plain_cc", REPORT "./linked_cc");
}

/* GMP alone fits in 190 MB. The library itself maps 5 more. */
Test(preload_clients, a_program_that_fits_without_it_fits_with_it) {
    cr_assert_eq(run("cc" HOSTS "with_gmp.c -lgmp -o program && ./program shift >plain").status, 0);
    static const char *const limits[] = {"-v 195000", "-d 260000"};
    for (size_t i = 0; i < sizeof limits / sizeof *limits; i++) {
        outcome result = run("ulimit %s; " PRELOAD "./program shift | cmp - plain", limits[i]);
        cr_assert_eq(result.status, 0, "%s: %s", limits[i], result.err);
    }
}

/* Returns the report. The program makes 20,000 calls. */
static const char *check_few_walks(const char *program) {
    run("cc -D_GNU_SOURCE -shared -fPIC" HOSTS "count_walks.c -o count.so; ./%s short >plain",
        program);
    outcome result =
        run(REPORT "LD_PRELOAD=\"$BUILD/libbigmul-gmp.so ./count.so\" ./%s short | cmp - plain",
            program);
    const char *walks = strstr(result.err, "walks: ");
    long count = walks ? strtol(walks + strlen("walks: "), NULL, 10) : 0;
    cr_assert(result.status == 0 && count > 0 && count < 2000, "%s", result.err);
    return result.err;
}

Test(preload_clients, an_internal_function_is_found_once_for_an_outside_caller) {
    cr_assert_eq(run("cc" HOSTS "with_gmp.c -lgmp -o program").status, 0);
    cr_assert_not(strstr(check_few_walks("program"), "left alone"));
}

Test(preload_clients, a_gmp_inside_another_library_is_found_once) {
    write_text("main.c",
               "int run_job(char *); int main(int n, char **v) { return run_job(v[n - 1]); }");
    /* A static GMP may not be built for a shared library. So its other symbols are bound within it,
     * and it is given a stderr of its own. */
    write_text("list", "{ __gmpn_mul; __gmpn_mulmod_bnm1; };");
    write_text("own.c", "__attribute__((visibility(\"hidden\"))) void *__wrap_stderr;");
    if (run("cc -DPLUGIN -shared -fPIC" HOSTS "with_gmp.c own.c -l:libgmp.a -o inside.so "
            "-Wl,--dynamic-list=list,--wrap=stderr")
            .status != 0)
        skip_without("a static GMP");
    cr_assert_eq(run("cc main.c ./inside.so -o program").status, 0);
    cr_assert(strstr(check_few_walks("program"), "for GMP of an unknown version"));
}

/* It calls only a function that this library has too, so a linker may leave GMP out. */
Test(preload_clients, a_program_without_gmp_gets_it) {
    write_text("main.c",
               "#include <gmp.h>\nint main(void) { unsigned char text[30]; mp_limb_t x = 12345;"
               "return mpn_get_str(text, 100, &x, 1) != 3 || text[2] != 45; }");
    cr_assert_eq(run("cc main.c" LINK "-o program && ./program").status, 0);
}

/* The gcd would take many minutes. */
Test(preload_clients, a_long_call_can_be_terminated) {
    NEED_GMPY2();
    write_text("script", "import gmpy2 as g, signal\nr = g.random_state()\n"
                         "a, b = g.mpz_urandomb(r, 2**30), g.mpz_urandomb(r, 2**30)\n"
                         "signal.setitimer(signal.ITIMER_REAL, 0.7); g.gcd(a, b)");
    cr_assert_eq(run(PRELOAD "timeout -s KILL 60 /usr/bin/python3 script").status, 128 + SIGALRM);
}

Test(preload_clients, it_needs_no_gmp_and_exports_only_what_it_replaces) {
    require_line(run(PRELOAD "/bin/sh -c 'echo harmless'"), "harmless");
    require_line(run("readelf -d $BUILD/libbigmul-gmp.so >dynamic && grep -c 'NEEDED.*libgmp' "
                     "dynamic; true"),
                 "0");
    require_line(run("nm -D --defined-only --format=just-symbols $BUILD/libbigmul-gmp.so | sed "
                     "s/__gmpn_// | LC_ALL=C sort | xargs"),
                 "bigmul_gmp_set_threads div_q gcd gcdext get_str mul mul_n mulmod_bnm1 "
                 "nussbaumer_mul powm set_str sqr "
                 "sqrmod_bnm1 sqrtrem tdiv_qr");
}

#endif
