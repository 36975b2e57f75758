/* Whatever stops a call, it gives a status, changes nothing, leaks nothing, and works next time. */
#include "jobs/jobs.h"
#include "support/allocator.h"
#include "support/support.h"

static void start(void) {
    use_counting_allocator();
    release_block = counting_free;
}

TestSuite(failures, .init = start);

static size_t reports, doomed_report;

static int count_report(void *context, double fraction) {
    (void)context;
    REQUIRE(fraction >= 0 && fraction <= 1 && (!doomed_report || reports < doomed_report),
            "a report of %g, after %zu (%s)", fraction, reports, setting_names());
    return ++reports == doomed_report;
}

/* Runs the job with its k-th allocation or report failing, and returns whether that stopped it. */
static bool is_stopped(const job *j, size_t n, bigmul_status cause, size_t k, uint64_t expected,
                       bool *reached) {
    operands x;
    set_up_operands(&x, j->layer, n);
    x.cause_of_null = cause;
    uint64_t before = digest_of_operands(&x);
    reports = 0;
    doomed_report = cause == BIGMUL_CANCELLED ? k : 0;
    bigmul_set_progress(count_report, NULL);
    fail_allocation(cause == BIGMUL_OUT_OF_MEMORY ? k : 0);
    bigmul_status status = j->run(&x);
    *reached = allocation_failed() || (doomed_report && reports == k);
    fail_allocation(0);
    bigmul_set_progress(NULL, NULL);

    REQUIRE(status == BIGMUL_OK ? !doomed_report || !*reached
                                : status == cause && *reached && digest_of_operands(&x) == before &&
                                      j->run(&x) == BIGMUL_OK,
            "%s, failure %zu: %s (%s)", j->name, k, bigmul_strerror(status), setting_names());
    REQUIRE(digest_of_operands(&x) == expected, "%s is wrong after failure %zu (%s)", j->name, k,
            setting_names());
    tear_down_operands(&x);
    bigmul_release_memory();
    REQUIRE(live_blocks() == 0, "%s leaks at failure %zu (%s)", j->name, k, setting_names());
    return status != BIGMUL_OK;
}

/* These return how many of the failures stopped the job. */
static size_t fail_each_allocation(const job *j, size_t n) {
    uint64_t expected = result_of(j, n);
    size_t stops = 0;
    bool reached = true;
    for (size_t k = 1; reached; k++)
        stops += is_stopped(j, n, BIGMUL_OUT_OF_MEMORY, k, expected, &reached);
    return stops;
}

/* At the first report, and at the end of each of that many parts of them. */
static size_t cancel_throughout(const job *j, size_t n, size_t parts) {
    reports = doomed_report = 0;
    bigmul_set_progress(count_report, NULL);
    uint64_t expected = result_of(j, n);
    bigmul_set_progress(NULL, NULL);
    size_t total = reports, stops = 0;
    bool reached;
    for (size_t part = 0; total && part <= parts; part++)
        stops +=
            is_stopped(j, n, BIGMUL_CANCELLED, 1 + part * (total - 1) / parts, expected, &reached);
    return stops;
}

/* The size from which a job allocates depends on the thresholds, so it grows until it does. */
Test(failures, each_allocation_of_each_family) {
    for (const job *j = jobs; j->name; j++) {
        size_t n = j->layer == INTEGERS ? 500 : 200;
        fail_each_allocation(j, 5);
        while (!fail_each_allocation(j, n))
            cr_assert_lt(n *= 4, 100000, "%s never failed", j->name);
    }
}

static bool is_transform(void) {
    return bigmul_get_algorithm() >= BIGMUL_ALGORITHM_FFT;
}

Test(failures, each_allocation_of_each_engine) {
    for (size_t threads = 1; threads <= 3; threads += 2)
        while (next_algorithm())
            for (const job *j = jobs; j->name; j++) {
                bigmul_set_threads(threads);
                if (is_one_product(j) && !fail_each_allocation(j, is_transform() ? 8000 : 700))
                    cr_assert(!is_transform(), "%s never failed (%s)", j->name, setting_names());
            }
}

Test(failures, each_family_can_be_cancelled) {
    for (const job *j = jobs; j->name; j++)
        if (!cancel_throughout(j, j->layer == POLYNOMIALS ? 1500 : 8000, 2))
            cr_assert(!j->multiplies, "%s made no report", j->name);
}

/* The first job is cancelled more often than its product has phases. */
Test(failures, each_engine_can_be_cancelled_in_each_phase) {
    while (next_algorithm())
        for (size_t threads = 1; threads <= 1U + is_transform(); threads++)
            for (const job *j = jobs; j->name; j++) {
                size_t n = j->layer != INTEGERS                        ? 3000
                           : is_transform() || !bigmul_get_algorithm() ? 8000
                                                                       : 5000;
                bigmul_set_threads(threads);
                if (is_one_product(j) &&
                    !cancel_throughout(j, n, j == jobs && is_transform() ? 30 : 1))
                    cr_assert_gt(threads, 1, "%s made no report (%s)", j->name, setting_names());
            }
}
