#include "jobs/jobs.h"
#include "support/support.h"

#include <fenv.h>

#ifdef __x86_64__
#include <xmmintrin.h>
enum { FLUSH_TO_ZERO = 0x8040 };
#endif

/* What arithmetic really does, whatever fegetround says. */
static int behaviour(void) {
    volatile double one = 1, tiny = 0x1p-60, least = 0x1p-1022;
    return (one + tiny > one) | (-one - tiny < -one) << 1 | (one - tiny < one) << 2 |
           (least / 2 == 0) << 3;
}

static int round_upward(void *context, double fraction) {
    (void)context, (void)fraction;
    fesetround(FE_UPWARD);
    return 0;
}

/* Any exception that reached the caller's state would trap. */
static void check_job(const job *j, size_t n, int mode, bool flushing) {
    uint64_t expected = result_of(j, n);
    fenv_t before;
    fegetenv(&before);
    fesetround(mode);
#ifdef __x86_64__
    _mm_setcsr(_mm_getcsr() | (flushing ? FLUSH_TO_ZERO : 0));
#endif
    int wanted = behaviour();
    feclearexcept(FE_ALL_EXCEPT);
    feenableexcept(FE_ALL_EXCEPT);
    bigmul_set_progress(round_upward, NULL);
    uint64_t found = result_of(j, n);
    bigmul_set_progress(NULL, NULL);
    fedisableexcept(FE_ALL_EXCEPT);
    bool untouched = !fetestexcept(FE_ALL_EXCEPT) && behaviour() == wanted;
    fesetenv(&before);
    REQUIRE(found == expected && untouched, "%s at %zu in mode %d (%s)", j->name, n, mode,
            setting_names());
}

static const int modes[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO, FE_TONEAREST};

Test(rounding, each_engine_ignores_the_state_and_leaves_it_alone) {
    bigmul_set_threads(2);
    for (size_t i = 0; i < 8; i++)
        while (next_isa())
            while (next_algorithm())
                for (size_t n = 30;
                     n <= (bigmul_get_algorithm() == BIGMUL_ALGORITHM_NTT ? 30000 : 3000); n *= 10)
                    check_job(&jobs[i % 2], n, modes[i / 2], i % 3 == 0);
}

Test(rounding, so_does_each_family) {
    while (next_isa())
        for (const job *j = jobs; j->name; j++)
            for (size_t i = 0; i < 4; i++)
                check_job(j, 300, modes[i], i % 3 == 0);
}
