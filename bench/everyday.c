/* The everyday calls, on each library as a shared one: a row for each call, and a column for each
 * size. */
#include "everyday/calls.h"
#include "options.h"
#include "report.h"

#include <dlfcn.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SHORT_LIMBS = 512 };

typedef struct {
    const everyday_library *library;
    size_t turns; /* so that every turn takes each set of operands */
    size_t call;
} side;

static const everyday_library *load(const char *section, const char *name) {
    char path[1000];
    snprintf(path, sizeof path, BUILD_DIRECTORY "/bench/%s-%s.so", section, name);
    void *handle = dlopen(path, RTLD_NOW | RTLD_LOCAL | RTLD_DEEPBIND);
    const everyday_library *library = handle ? dlsym(handle, "everyday") : NULL;
    if (!library)
        fail("%s", dlerror());
    return library;
}

static void run_side(void *context, size_t repeats) {
    const side *s = context;
    s->library->calls[s->call].run(NULL, repeats * s->turns);
}

/* Returns the speed-up over the second side. */
static double race_call(const options *o, side sides[2], size_t call, size_t n) {
    const char *name = sides[0].library->calls[call].name;
    size_t sets = n <= SETS_UP_TO ? OPERAND_SETS : 1;
    uint64_t *limbs = random_limbs(sets * OPERANDS_IN_SET * n);
    contender field[2];
    for (size_t i = 0; i < 2; i++) {
        sides[i] = (side){sides[i].library, sets, call};
        sides[i].library->set_up(limbs, n, sets);
        field[i] = (contender){i ? o->baseline : "bigmul", run_side, &sides[i], 0, 0};
    }
    free(limbs);
    race(field, 2, n <= SHORT_LIMBS ? o->budget / 15 : o->budget);
    if (sides[0].library->take_digest() != sides[1].library->take_digest())
        fail("%s differs at %zu limbs", name, n);
    for (size_t i = 0; i < 2; i++)
        field[i].seconds /= (double)sets;
    report_in_csv(name, n, n, field, 2);
    return field[1].ratio;
}

static void race_calls(const options *o, const char *section, const size_t *usual, size_t count) {
    size_t columns = o->shape_count ? o->shape_count : count;
    size_t cells = 0, behind = 0;
    double logarithms = 0;
    side sides[2] = {{.library = load(section, "bigmul")}, {.library = load(section, o->baseline)}};
    printf("\n%s: the speed-up over %s, by limbs\n%28s", section, o->baseline, "");
    for (size_t i = 0; i < columns; i++)
        printf(" %5zu", o->shape_count ? o->shapes[i].an : usual[i]);
    const everyday_call *calls = sides[0].library->calls;
    for (size_t call = 0; calls[call].name; call++) {
        if (o->only && !strstr(calls[call].name, o->only))
            continue;
        printf("\n%-28s", calls[call].name);
        for (size_t i = 0; i < columns; i++) {
            size_t n = o->shape_count ? o->shapes[i].an : usual[i];
            if (n > calls[call].longest * (o->shape_count ? 16 : 1))
                break;
            double ratio = race_call(o, sides, call, n);
            printf(" %5.2f", ratio);
            fflush(stdout);
            cells += n <= SHORT_LIMBS;
            behind += ratio < 0.95;
            logarithms += n <= SHORT_LIMBS ? log(ratio) : 0;
        }
    }
    if (cells)
        printf("\nThe geometric mean up to %d limbs is %.2f, and %zu figures are below 0.95.",
               SHORT_LIMBS, exp(logarithms / (double)cells), behind);
    putchar('\n');
}

void bench_everyday(const options *o) {
    static const size_t usual[] = {1,  2,  3,  4,  6,   8,   12,  16,   24,
                                   32, 48, 64, 96, 128, 256, 512, 2048, 16384};
    race_calls(o, "everyday", usual, sizeof usual / sizeof *usual);
}

void bench_expressions(const options *o) {
    static const size_t usual[] = {1, 2, 3, 4, 8, 16, 32, 64};
    options against_gmp = *o;
    against_gmp.baseline = "GMP";
    race_calls(&against_gmp, "expressions", usual, sizeof usual / sizeof *usual);
}
