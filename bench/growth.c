/* Each family of functions and each form of input, at a size and at ten times that. Anything
 * quadratic would take a hundred times as long. */
#include "child.h"
#include "jobs/jobs.h"
#include "options.h"
#include "programs.h"
#include "report.h"

#include <stdlib.h>

typedef struct {
    const char *name, *make, *arguments; /* shell text, in which `digits` prints the digits */
} form;

static const form forms[] = {
    {"clean", "digits >a", "a a"},
    {"wrapped", "digits | fold -w 80 >a", "a a"},
    {"backslashes", "digits | fold -w 68 | sed '$!s/$/\\\\/' >a", "a a"},
    {"commas", "(echo 1; digits | tail -c +2 | fold -w 3) | paste -sd, >a", "a a"},
    {"blocks", "digits | fold -w 10 | paste -d ' ' - - - - - >a", "a a"},
    {"UTF-16", "digits | iconv -t UTF-16 >a", "a a"},
    {"fraction", "(printf .; digits | tr 1-9 0; echo 7) >a", "a a"},
    {"comments", "(echo 7; digits | fold -w 9 | sed 's/^/#/') >a", "a a"},
    {"joined", "digits | fold -w 2 >a", "--join a a"},
    {"listed", "digits | tr 0 1 | fold -w 7 >a", "--list a"},
    {"many files", "digits | tr 0 1 | split -b 1000 -a 4", "x*"},
    {"hexadecimal", "(printf 0x; digits) >a", "--base 16 a a"},
    {"from hexadecimal", "(printf 0x; digits) >a", "a"},
    {"to hexadecimal", "digits >a", "--base 16 a"},
    {"wrapped output", "digits >a", "--wrap 3 a"},
};

typedef struct {
    const job *job;
    const form *form;
    size_t n;
} trial;

static outcome run_job(const void *context) {
    const trial *t = context;
    operands x;
    set_up_operands(&x, t->job->layer, t->n);
    double start = now();
    if (t->job->run(&x) != BIGMUL_OK)
        fail("%s failed", t->job->name);
    return (outcome){now() - start, peak_bytes(), 0};
}

static outcome run_command(const void *context) {
    char line[200];
    snprintf(line, sizeof line, "cd \"$BUILD/bench/f\" && ../../bigmul -t 1 %s >/dev/null",
             ((const trial *)context)->form->arguments);
    double start = now();
    shell(line);
    return (outcome){now() - start, peak_bytes(), 0};
}

static outcome measure(trial t) {
    if (t.job)
        return run_in_child(run_job, &t);
    char line[400];
    snprintf(
        line, sizeof line,
        "digits() { seq 1000000 99999999 | tr -d '\\n' | head -c %zu; }; cd \"$BUILD/bench\" && "
        "rm -rf f && mkdir f && cd f && %s",
        t.n, t.form->make);
    shell(line);
    outcome result = run_in_child(run_command, &t);
    shell("rm -r \"$BUILD/bench/f\"");
    return result;
}

static void growth_row(const char *name, trial t) {
    outcome small = measure(t), large = measure((trial){t.job, t.form, 10 * t.n});
    const contender columns[] = {
        {.name = "bigmul", .seconds = small.seconds, .ratio = 1},
        {.name = "10 times", .seconds = large.seconds, .ratio = large.seconds / small.seconds},
        {.name = "its memory", .ratio = large.bytes / small.bytes}};
    report_row(name, t.n, t.n, columns, 3);
}

void bench_growth(const options *o) {
    size_t words = o->shape_count ? o->shapes[0].an : 100000;
    for (const job *j = jobs; j->name; j++)
        growth_row(j->name, (trial){.job = j, .n = words});
    for (const form *f = forms; f < forms + sizeof forms / sizeof *forms; f++)
        growth_row(f->name, (trial){.form = f, .n = 100 * words});
}
