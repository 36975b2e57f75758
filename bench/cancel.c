/* How soon a product can be stopped, in hundredths of its whole time: the longest wait for a
 * report, and the longest from a cancelling report to the return, in any phase. */
#include "products.h"
#include "report.h"

#include <bigmul.h>
#include <math.h>
#include <stdio.h>

enum { TRIALS = 12, ROUNDS = 3 };

typedef struct {
    double cancel_at, last, longest_wait;
} watcher;

static int watch(void *context, double fraction) {
    watcher *w = context;
    w->longest_wait = fmax(w->longest_wait, now() - w->last);
    w->last = now();
    return fraction >= w->cancel_at;
}

static watcher watch_product(const product *p, double cancel_at) {
    watcher w = {cancel_at, now(), 0};
    bigmul_set_progress(watch, &w);
    bigmul_status status = bigmul_n_mul(p->r, p->a, p->an, p->b, p->bn);
    bigmul_set_progress(NULL, NULL);
    if (status != BIGMUL_OK && status != BIGMUL_CANCELLED)
        fail("%s", bigmul_strerror(status));
    return w;
}

static void cancel_row(bigmul_algorithm algorithm, shape s, size_t threads) {
    product_race race;
    start_race(&race, s, false);
    const product *p = enter(&race, "bigmul", run_bigmul);
    bigmul_set_algorithm(algorithm);
    bigmul_set_threads(threads);
    double whole[ROUNDS], waits[ROUNDS], returns[ROUNDS] = {0};
    for (size_t round = 0; round < ROUNDS; round++) {
        bigmul_release_memory(); /* fresh pages are the worse case */
        double start = now();
        waits[round] = watch_product(p, 2).longest_wait;
        whole[round] = now() - start;
        for (size_t i = 0; i < TRIALS; i++) {
            watcher w = watch_product(p, (double)i / (TRIALS - 0.9));
            returns[round] = fmax(returns[round], now() - w.last);
        }
    }
    double seconds = median(whole, ROUNDS);
    const contender columns[] = {
        {.name = "bigmul", .seconds = seconds, .ratio = 1},
        {.name = "wait %", .ratio = 100 * median(waits, ROUNDS) / seconds},
        {.name = "return %", .ratio = 100 * median(returns, ROUNDS) / seconds}};
    char label[40];
    snprintf(label, sizeof label, "%s/%zu", bigmul_algorithm_name(algorithm), threads);
    report_row(label, s.an, s.bn, columns, 3);
    end_race(&race);
}

void bench_cancel(const options *o) {
    (void)o;
    bigmul_algorithm algorithm = bigmul_get_algorithm();
    size_t threads = bigmul_get_threads();
    cancel_row(BIGMUL_ALGORITHM_SCHOOLBOOK, (shape){20000, 20000}, 1);
    cancel_row(BIGMUL_ALGORITHM_KARATSUBA, (shape){60000, 60000}, 1);
    cancel_row(BIGMUL_ALGORITHM_FFT, (shape){1 << 19, 1 << 19}, 1);
    for (size_t count = 1; count <= 2; count++) {
        cancel_row(BIGMUL_ALGORITHM_RING, (shape){1 << 19, 1 << 19}, count);
        cancel_row(BIGMUL_ALGORITHM_AUTO, (shape){1 << 19, 1 << 19}, count);
        cancel_row(BIGMUL_ALGORITHM_AUTO, (shape){1 << 22, 1 << 22}, count);
        cancel_row(BIGMUL_ALGORITHM_AUTO, (shape){1 << 22, 1 << 12}, count);
    }
    bigmul_set_algorithm(algorithm);
    bigmul_set_threads(threads);
}
