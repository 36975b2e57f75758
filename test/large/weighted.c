#include "support/weighted.h"
#include "support/support.h"

static void check_plans(const weighted_engine *engine) {
    for (size_t plus = 0; plus < 2; plus++)
        for (weighted_modulus m = {4000000, plus}; (m.n = largest_of_plan(engine, m)); m.n++)
            check_weighted(engine, m, false);
}

/* The NTT's plans are the same on every instruction set. */
Test(large_weighted, at_the_limit_of_each_plan) {
    bigmul_set_threads(2);
    check_plans(&bigmul_weighted_ntt);
    while (next_isa())
        check_plans(&bigmul_weighted_fft);
}
