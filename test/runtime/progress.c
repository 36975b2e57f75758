#include "support/support.h"

typedef struct {
    double last, widest_step;
} watcher;

static int watch(void *context, double fraction) {
    watcher *w = context;
    REQUIRE(fraction >= w->last && fraction <= 1, "%g after %g (%s)", fraction, w->last,
            setting_names());
    w->widest_step = fraction - w->last > w->widest_step ? fraction - w->last : w->widest_step;
    w->last = fraction;
    return 0;
}

static void check_steps(size_t an, size_t bn) {
    for (size_t threads = 1; threads <= (bigmul_get_algorithm() == BIGMUL_ALGORITHM_NTT ? 3 : 1);
         threads++) {
        watcher w = {0, 0};
        uint64_t *a = new_limbs(an, RANDOM), *b = new_limbs(bn, RANDOM),
                 *r = guarded_limbs(an + bn);
        bigmul_set_threads(threads);
        bigmul_set_progress(watch, &w);
        REQUIRE_OK(bigmul_n_mul(r, a, an, b, bn));
        bigmul_set_progress(NULL, NULL);
        REQUIRE(threads > 1 || (w.last > 0.9 && w.widest_step < 0.15),
                "%zu x %zu ends at %g, with a step of %g (%s)", an, bn, w.last, w.widest_step,
                setting_names());
        require_product(r, a, an, b, bn);
        free(a), free(b), free_guarded(r, an + bn);
    }
}

Test(progress, rises_to_the_end_in_small_steps) {
    const size_t lengths[] = {150000, 5000, 20000, 280000, 60000, 30000}; /* for each algorithm */
    while (next_algorithm()) {
        size_t n = lengths[bigmul_get_algorithm()];
        check_steps(n, n);
        check_steps(150000, 500);
    }
    check_steps(1000000, 10);
}

static int multiply_too(void *depth, double fraction) {
    (void)fraction;
    cr_assert_eq((*(size_t *)depth)++ % 2, 0);
    check_product(20000, 300, RANDOM);
    ++*(size_t *)depth;
    return 0;
}

static int leave_at_once(void *calls, double fraction) {
    (void)fraction;
    ++*(size_t *)calls;
    bigmul_set_progress(NULL, NULL);
    return 0;
}

Test(progress, the_callback_may_use_the_library) {
    size_t count = 0;
    bigmul_set_progress(multiply_too, &count);
    check_product(100000, 1000, RANDOM);
    cr_assert_gt(count, 4);
    count = 0;
    bigmul_set_progress(leave_at_once, &count);
    check_product(100000, 1000, RANDOM);
    cr_assert_eq(count, 1);
}
