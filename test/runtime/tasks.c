#include "runtime/tasks.h"
#include "jobs/jobs.h"
#include "support/allocator.h"
#include "support/order.h"
#include "support/support.h"

#include <stdatomic.h>

static bigmul_status count_task(void *counts, size_t task) {
    ((atomic_size_t *)counts)[task]++;
    return BIGMUL_OK;
}

static bigmul_status fork_again(void *counts, size_t tasks) {
    return bigmul_run_tasks(tasks, 0, count_task, counts);
}

Test(tasks, each_runs_once_in_every_fork) {
    for (size_t threads = 1; threads <= 16; threads *= 2) {
        atomic_size_t counts[200] = {0};
        bigmul_set_threads(threads);
        REQUIRE_OK(bigmul_run_tasks(201, 0, fork_again, counts));
        for (size_t i = 0; i < 200; i++)
            cr_assert_eq(counts[i], 200 - i);
    }
}

static bigmul_status fail_in_one(void *failing, size_t task) {
    return task == *(size_t *)failing ? BIGMUL_DAMAGED : BIGMUL_OK;
}

static bigmul_status fork_and_fail(void *failing, size_t task) {
    return bigmul_run_tasks(task, 0, fail_in_one, failing);
}

Test(tasks, a_failure_at_any_depth_is_the_status_of_the_whole) {
    bigmul_set_threads(4);
    for (size_t failing = 0; failing < 50; failing++)
        REQUIRE_STATUS(bigmul_run_tasks(50, 0, fork_and_fail, &failing),
                       failing < 49 ? BIGMUL_DAMAGED : BIGMUL_OK);
}

static size_t stop_at_multiples(void *step, size_t first, size_t end) {
    return min_size(end, round_up(first + !first, *(size_t *)step));
}

Test(tasks, a_pass_stops_at_the_least_item) {
    bigmul_set_threads(4);
    for (size_t step = 1; step < 1100; step++) {
        shuffle_tasks(step % 8 ? step : 0);
        cr_assert_eq(run_pass(1000, 30, 0, stop_at_multiples, &step), min_size(step, 1000));
    }
}

Test(tasks, in_any_order_give_one_threads_results) {
    const size_t counts[] = {2, 3, 5, 16, 100, 1024};
    for (const job *j = jobs; j->name; j++) {
        size_t n = j->layer == INTEGERS || j->layer == DECIMALS ? 40000 : 3000, forks = 0;
        bigmul_set_threads(1);
        uint64_t expected = result_of(j, n);
        for (size_t i = 0; i < 6; i++) {
            shuffle_tasks(random_word() | 1);
            bigmul_set_threads(counts[i]);
            cr_assert_eq(result_of(j, n), expected, "%s on %zu threads", j->name, counts[i]);
            forks += shuffle_tasks(0);
        }
        cr_assert(forks || !is_one_product(j), "%s", j->name);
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

Test(tasks, start_helpers_where_their_affinity_may_not_be_set) {
    deny_affinity();
    bigmul_set_threads(3);
    REQUIRE_OK(bigmul_run_tasks(3, 0, count_task, (atomic_size_t[3]){0}));
    cr_assert_eq(threads_started(), 2);
}
