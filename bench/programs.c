#include "programs.h"

#include "report.h"

#include <stdio.h>
#include <stdlib.h>

void shell(const char *command) {
    setenv("BUILD", BUILD_DIRECTORY, 1);
    setenv("ROOT", ROOT_DIRECTORY, 1);
    if (system(command) != 0)
        fail("this failed: %s", command);
}

typedef struct {
    const char *command;
    size_t index, runs;
} process;

/* The first run is the race's warm-up. */
static void run_process(void *context, size_t repeats) {
    process *p = context;
    char line[1000];
    for (; repeats--; p->runs++) {
        const char *keep = "| cksum >\"$BUILD/bench/cksum\"",
                   *check = "| cksum | cmp - \"$BUILD/bench/cksum\"";
        snprintf(line, sizeof line, "(%s) %s", p->command,
                 p->runs    ? ">/dev/null"
                 : p->index ? check
                            : keep);
        shell(line);
    }
}

void race_programs(const options *o, const char *label, size_t size, const program *programs,
                   size_t count) {
    process processes[MAX_CONTENDERS];
    contender field[MAX_CONTENDERS];
    for (size_t i = 0; i < count; i++) {
        processes[i] = (process){programs[i].command, i, 0};
        field[i] =
            (contender){.name = programs[i].name, .run = run_process, .context = &processes[i]};
    }
    race(field, count, o->budget);
    report_row(label, size, size, field, count);
}

void bench_pi(const options *o) {
    const program programs[] = {{"bigmul", "\"$BUILD/examples/pi\" 10000000"},
                                {"GMP", "\"$BUILD/bench/pi-gmp\" 10000000"}};
    race_programs(o, "places", 10000000, programs, 2);
}
