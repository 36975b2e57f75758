/* The first product in a process pays for its tables and its fresh pages. Each is made in a new
 * child, which also shows its scratch as the growth of its peak resident size. */
#include "child.h"
#include "jobs/jobs.h"
#include "products.h"
#include "report.h"

enum { ROUNDS = 3 };

static void enter_all(product_race *race, const options *o, shape s) {
    start_race(race, s, false);
    enter(race, "bigmul", run_bigmul);
    enter_peers(race, o);
}

typedef struct {
    const options *options;
    shape shape;
    size_t who;
} first_call;

static outcome call_once(const void *context) {
    const first_call *c = context;
    product_race race;
    enter_all(&race, c->options, c->shape);
    double bytes = peak_bytes(), start = now();
    race.field[c->who].run(race.field[c->who].context, 1);
    outcome result = {now() - start, peak_bytes() - bytes, 0};
    result.digest = digest_of_bytes(0, race.products[c->who].r, 8 * (c->shape.an + c->shape.bn));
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
            outcome result = run_in_child(call_once, &(first_call){o, s, who});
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
    static const shape shapes[] = {{1 << 12, 1 << 12}, {1 << 15, 1 << 15}, {1 << 20, 1 << 20},
                                   {1468006, 1468006}, {1 << 21, 1 << 21}, {2306867, 2306867},
                                   {1 << 23, 1 << 23}};
    for_each_shape(o, shapes, sizeof shapes / sizeof *shapes, first_call_row);
}
