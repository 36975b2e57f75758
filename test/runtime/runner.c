#include "runtime/runner.h"
#include "support/allocator.h"
#include "support/support.h"

static void count_task(void *counts, size_t task, size_t worker) {
    (void)worker;
    ((size_t *)counts)[task]++;
}

Test(runner, runs_every_task_once_in_each_phase) {
    for (size_t threads = 1; threads <= 16; threads *= 2) {
        size_t counts[200] = {0};
        task_runner runner;
        bigmul_runner_start(&runner, threads, 0, 201);
        for (size_t tasks = 0; tasks <= 200; tasks++)
            bigmul_runner_run(&runner, tasks, count_task, counts);
        REQUIRE_OK(bigmul_runner_stop(&runner));
        for (size_t i = 0; i < 200; i++)
            cr_assert_eq(counts[i], 200 - i);
    }
}

Test(mul_threads, the_product_does_not_depend_on_their_number) {
    const size_t counts[] = {2, 3, 4, 7, 64};
    while (next_isa())
        for (size_t i = 0; i < 5; i++) {
            size_t before = threads_started();
            bigmul_set_threads(counts[i]);
            bigmul_set_algorithm(BIGMUL_ALGORITHM_NTT);
            check_square(counts[i] == 64 ? 200000 : 50000, i % PATTERN_COUNT);
            cr_assert_eq(threads_started() - before, counts[i] - 1);
            check_product(60000, 45000, i % PATTERN_COUNT);
            check_product(200000, 9000, i % PATTERN_COUNT);
            bigmul_set_algorithm(BIGMUL_ALGORITHM_AUTO);
            check_product(200000, 700, i % PATTERN_COUNT);
        }
}

Test(mul_threads, those_that_start_do_the_work_of_those_that_do_not) {
    next_isa();
    bigmul_set_algorithm(BIGMUL_ALGORITHM_NTT);
    for (size_t threads = 4; threads <= 5; threads++)
        for (size_t allowed = 0; allowed < 3; allowed++) {
            bigmul_set_threads(threads);
            limit_threads(allowed);
            check_product(30000, 30000, RANDOM);
        }
    cr_assert_eq(threads_started(), 6);
}

Test(runner, starts_its_helpers_where_their_affinity_may_not_be_set) {
    task_runner runner;
    deny_affinity();
    bigmul_runner_start(&runner, 3, 0, 1);
    REQUIRE_OK(bigmul_runner_stop(&runner));
    cr_assert_eq(threads_started(), 2);
}
