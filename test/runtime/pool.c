/* When helpers start, and how long they stay. */
#include "runtime/pool.h"
#include "jobs/jobs.h"
#include "support/allocator.h"
#include "support/support.h"

Test(pool, is_started_once_for_a_whole_call) {
    bigmul_set_threads(2);
    bigmul_set_algorithm(BIGMUL_ALGORITHM_NTT);
    for (const job *j = jobs; j->name; j++) {
        if (j->layer != INTEGERS || !j->multiplies)
            continue;
        operands x;
        set_up_operands(&x, j->layer, 6000);
        size_t before = threads_started();
        REQUIRE_OK(j->run(&x));
        /* A job makes up to three calls. */
        cr_assert_leq(threads_started() - before, 3, "%s", j->name);
        cr_assert(!bigmul_thread_pool.self && !bigmul_thread_pool.keepers, "%s", j->name);
        tear_down_operands(&x);
    }
    cr_assert_gt(threads_started(), 10);
}

/* No machine starts a thread in a nanosecond, or takes an hour for it. */
Test(pool, is_started_only_for_work_that_repays_it) {
    bigmul_helpers_always_pay = false;
    KEEP_HELPERS;
    bigmul_set_threads(4);
    cr_assert(!bigmul_pool_hire(1));
    cr_assert_eq(threads_started(), 0);
    cr_assert_eq(bigmul_pool_hire(3600000000000), bigmul_count_cores() > 1);
    cr_assert(!bigmul_pool_hire(1));
}

Test(pool, is_started_for_many_short_pieces_of_work) {
    bigmul_helpers_always_pay = false;
    bigmul_set_threads(2);
    KEEP_HELPERS;
    size_t pieces = 1;
    while (!bigmul_pool_hire(60000) && pieces < 1000)
        pieces++;
    cr_assert(pieces > 1 && (pieces < 1000) == (bigmul_count_cores() > 1));
}

Test(pool, has_no_more_threads_than_cores) {
    bigmul_helpers_always_pay = false;
    bigmul_set_threads(MAX_THREADS);
    check_product(300000, 300000, RANDOM);
    cr_assert_lt(threads_started(), bigmul_count_cores());
}

static int multiply_too(void *context, double fraction) {
    (void)fraction;
    if (++*(size_t *)context % 16 == 0)
        check_product(9000, 9000, RANDOM);
    return 0;
}

Test(pool, is_left_alone_by_a_callback_that_multiplies) {
    size_t reports = 0;
    bigmul_set_threads(3);
    bigmul_set_algorithm(BIGMUL_ALGORITHM_NTT);
    bigmul_set_progress(multiply_too, &reports);
    check_product(30000, 30000, RANDOM);
    cr_assert_eq(threads_started(), 2);
}

Test(pool, changes_no_result) {
    for (const job *j = jobs; j->name; j++) {
        size_t n = j->layer == INTEGERS ? 9000 : 1000;
        bigmul_set_threads(1);
        uint64_t expected = result_of(j, n);
        bigmul_set_threads(5);
        cr_assert_eq(result_of(j, n), expected, "%s", j->name);
    }
}
