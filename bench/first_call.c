/* The first product in a process pays for its tables and its fresh pages. Each is made in a new
 * child, which also shows its scratch as the growth of its peak resident size. */
#include "products.h"
#include "report.h"

#include <stdio.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { ROUNDS = 3 };

typedef struct {
    double seconds, bytes;
    uint64_t digest;
} outcome;

static double peak_bytes(void) {
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return 1024.0 * (double)usage.ru_maxrss;
}

static void enter_all(product_race *race, const options *o, shape s) {
    start_race(race, s, false);
    enter(race, "bigmul", run_bigmul);
    enter_peers(race, o);
}

static outcome call_once(const options *o, shape s, size_t who) {
    product_race race;
    enter_all(&race, o, s);
    double bytes = peak_bytes(), start = now();
    race.field[who].run(race.field[who].context, 1);
    outcome result = {now() - start, peak_bytes() - bytes, 0};
    for (size_t i = 0; i < s.an + s.bn; i++)
        result.digest = result.digest * 0x9e3779b97f4a7c15U + race.products[who].r[i];
    return result;
}

static outcome call_in_child(const options *o, shape s, size_t who) {
    outcome *shared =
        mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    pid_t child = shared == MAP_FAILED ? -1 : fork();
    if (child == 0) {
        *shared = call_once(o, s, who);
        _exit(0);
    }
    int status;
    if (child < 0 || waitpid(child, &status, 0) != child || status != 0)
        fail("a first call at %zu limbs failed", s.an);
    outcome result = *shared;
    munmap(shared, sizeof *shared);
    return result;
}

static void first_call_row(const options *o, shape s) {
    product_race names;
    enter_all(&names, o, (shape){1, 1});
    double seconds[MAX_CONTENDERS][ROUNDS], ratios[MAX_CONTENDERS][ROUNDS];
    double scratch[MAX_CONTENDERS];
    uint64_t digest = 0;
    for (size_t round = 0; round < ROUNDS; round++) {
        for (size_t who = 0; who < names.count; who++) {
            outcome result = call_in_child(o, s, who);
            if (who > 0 && result.digest != digest)
                fail("bigmul and %s differ at %zu limbs", names.field[who].name, s.an);
            digest = result.digest;
            seconds[who][round] = result.seconds;
            ratios[who][round] = result.seconds / seconds[0][round];
            scratch[who] = result.bytes / (8.0 * (double)(s.an + s.bn));
        }
    }
    for (size_t who = 0; who < names.count; who++) {
        names.field[who].seconds = median(seconds[who], ROUNDS);
        names.field[who].ratio = median(ratios[who], ROUNDS);
    }
    report_row("", s.an, s.bn, names.field, names.count);
    report_scratch(s.an, s.bn, names.field, scratch, names.count);
    end_race(&names);
}

void bench_first_calls(const options *o) {
    static const shape shapes[] = {{1 << 12, 1 << 12}, {1 << 16, 1 << 16}, {1 << 20, 1 << 20},
                                   {1468006, 1468006}, {1 << 21, 1 << 21}, {2306867, 2306867},
                                   {1 << 23, 1 << 23}};
    for_each_shape(o, shapes, sizeof shapes / sizeof *shapes, first_call_row);
}
