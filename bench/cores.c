/* Whole jobs on many cores: measured on two, and projected for more (trace.h). */
#include "ntt/plan.h"
#include "programs.h"
#include "report.h"
#include "runtime/pool.h"
#include "trace.h"

#include <bigmul.h>
#include <math.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>

enum { RECORDINGS = 3, BANDWIDTH = 200 /* GB/s */ };

/* The costs */

static void meet(void *arrivals, size_t task, size_t left_to_caller) {
    (void)left_to_caller;
    *(atomic_size_t *)arrivals += task;
    while (!*(atomic_size_t *)arrivals)
        continue;
}

/* Of two tasks, the first waits until the second has been stolen. */
static double time_forks(size_t tasks, size_t count) {
    double start = now();
    for (size_t i = 0; i < count; i++) {
        atomic_size_t arrivals = tasks == 1;
        bigmul_pool_run(tasks, meet, &arrivals);
    }
    return (now() - start) * 1e9 / (double)count;
}

/* All work is taken to move bytes as fast as a long product does, which reads or writes each matrix
 * eight times. */
static double cores_for_bandwidth(void) {
    size_t n = 1 << 21;
    const ntt_plan plan =
        bigmul_ntt_plan_limbs(0, 1, n, n, MODE_PRODUCT, current_settings()->isa, 1);
    double bytes = 8.0 * plan.form.primes * (double)(8 * plan.kept_rows * plan.columns + 2 * n);
    uint64_t *a = random_limbs(4 * n);
    double seconds = INFINITY;
    for (size_t i = 0; i < 3; i++) {
        double start = now();
        bigmul_n_mul(a + 2 * n, a, n, a + n, n);
        seconds = fmin(seconds, now() - start);
    }
    free(a);
    return BANDWIDTH * 1e9 / (bytes / seconds);
}

static machine measure_costs(void) {
    enum { TRIES = 101 };
    double costs[5][TRIES];
    bigmul_set_threads(2);
    for (size_t i = 0; i < TRIES; i++) {
        KEEP_HELPERS;
        double start = now();
        if (!bigmul_pool_hire(UINT32_MAX))
            fail("the section `cores` needs two cores");
        time_forks(2, 1);
        costs[2][i] = (now() - start) * 1e9;
        costs[0][i] = time_forks(1, 100);
        costs[1][i] = time_forks(2, 100);
        start = now();
        bigmul_pool_dismiss();
        costs[3][i] = (now() - start) * 1e9;
        start = now();
        for (size_t k = 0; k < YIELDS_BEFORE_SLEEP; k++)
            sched_yield();
        costs[4][i] = (now() - start) * 1e9;
    }
    bigmul_set_threads(1);
    return (machine){median(costs[0], TRIES), median(costs[1], TRIES), median(costs[2], TRIES),
                     median(costs[3], TRIES), median(costs[4], TRIES), cores_for_bandwidth()};
}

/* The jobs */

typedef enum { KEPT, PRODUCT, DIVISION, ROOT, TO_TEXT, FROM_TEXT, FACTORIAL, GCD, PROGRAM } kind;

typedef struct {
    const char *name;
    kind kind;
    size_t size;
    const char *program, *arguments;
} job;

static const job jobs[] = {
    {"product, kept", KEPT, 1 << 17, NULL, NULL},
    {"product", PRODUCT, 1 << 21, NULL, NULL},
    {"division", DIVISION, 1 << 21, NULL, NULL},
    {"root", ROOT, 1 << 21, NULL, NULL},
    {"to decimal", TO_TEXT, 1 << 21, NULL, NULL},
    {"from decimal", FROM_TEXT, 1 << 21, NULL, NULL},
    {"factorial", FACTORIAL, 1 << 21, NULL, NULL},
    {"gcd", GCD, 1 << 17, NULL, NULL},
    {"pi", PROGRAM, 40000000, "examples/constants", "pi 40000000"},
    {"two files", PROGRAM, 100000000, "bigmul", "-t $BIGMUL_THREADS" FILES},
    {"list", PROGRAM, 10000000, "bigmul", "-t $BIGMUL_THREADS --list \"$BUILD/bench/list.txt\""}};

/* Two runs at once share their operands. */
typedef struct {
    const job *job;
    bigmul_z_srcptr twice, a, b; /* of twice the size, and of the size */
    const char *text;
    size_t threads;
    bool is_recorded;
    bigmul_z_t r, s;
    char *out;
} run;

#define TRACE_FILE BUILD_DIRECTORY "/bench/trace"

static bigmul_status run_once(run *x) {
    char line[1000];
    bigmul_status status = BIGMUL_OK;
    switch (x->job->kind) {
    case KEPT:
        bigmul_keep_threads(true);
        for (size_t i = 0; i < 30 && !status; i++)
            status = bigmul_n_mul((uint64_t *)x->out, x->a->limbs, x->job->size, x->b->limbs,
                                  x->job->size);
        return status ? status : bigmul_keep_threads(false);
    case PRODUCT:
        return bigmul_n_mul((uint64_t *)x->out, x->a->limbs, x->job->size, x->b->limbs,
                            x->job->size);
    case DIVISION:
        return bigmul_z_tdiv_qr(x->r, x->s, x->twice, x->b);
    case ROOT:
        return bigmul_z_sqrt(x->r, x->twice);
    case TO_TEXT:
        return bigmul_z_get_str(x->out, 10, x->a) ? BIGMUL_OK : BIGMUL_OUT_OF_MEMORY;
    case FROM_TEXT:
        return bigmul_z_set_str(x->r, x->text, 10);
    case FACTORIAL:
        return bigmul_z_fac_ui(x->r, 3 * x->job->size);
    case GCD:
        return bigmul_z_gcd(x->r, x->a, x->b);
    default:
        snprintf(line, sizeof line, "export BIGMUL_THREADS=%zu %s; \"$BUILD/%s%s\" %s >/dev/null",
                 x->threads, x->is_recorded ? "TRACE='" TRACE_FILE "'" : "", x->job->program,
                 x->is_recorded ? "-recorded" : "", x->job->arguments);
        shell(line);
        return status;
    }
}

static void run_job(void *context, size_t repeats) {
    run *x = context;
    bigmul_set_threads(x->threads);
    while (repeats--)
        if (run_once(x) != BIGMUL_OK)
            fail("%s failed", x->job->name);
    bigmul_set_threads(1);
}

/* The other thread of a pair lasts, as its scratch should. */
typedef struct {
    run *runs;
    size_t repeats; /* 0 to end it */
    pthread_barrier_t together;
} pair;

static void *run_beside(void *context) {
    pair *p = context;
    for (; pthread_barrier_wait(&p->together), p->repeats; pthread_barrier_wait(&p->together))
        run_job(&p->runs[1], p->repeats);
    return NULL;
}

static void run_pair(void *context, size_t repeats) {
    pair *p = context;
    p->repeats = repeats;
    pthread_barrier_wait(&p->together);
    run_job(&p->runs[0], repeats);
    if (repeats)
        pthread_barrier_wait(&p->together);
}

/* The events and their count. */
static event *record(run *x, size_t threads, size_t *count) {
    x->threads = threads, x->is_recorded = true;
    start_recording();
    run_job(x, 1);
    stop_recording(x->job->program ? NULL : TRACE_FILE);
    x->threads = 1, x->is_recorded = false;
    FILE *file = fopen(TRACE_FILE, "r");
    long bytes = file && fseek(file, 0, SEEK_END) == 0 ? ftell(file) : 0;
    event *events = allocate((size_t)bytes + 1);
    if (bytes <= 0 || fseek(file, 0, SEEK_SET) || !fread(events, (size_t)bytes, 1, file) ||
        fclose(file))
        fail("cannot read " TRACE_FILE);
    *count = (size_t)bytes / sizeof *events;
    return events;
}

/* Recordings take turns with runs on one thread. Each piece of work gets the least of its times,
 * so that an interruption does not count as serial work. Nor may it count as a gain, so one thread
 * is taken to need no more than the sum of those pieces. Starting a program is not in its trace,
 * so the time of the shortest run is added. */
static void print_projection(run *x, size_t cores, machine costs) {
    double alone = INFINITY, start = now();
    if (x->job->program)
        shell("\"$BUILD/bigmul\" 2 3 >/dev/null");
    double starting = now() - start;
    event *events[RECORDINGS];
    size_t counts[RECORDINGS];
    for (size_t i = 0; i < RECORDINGS; i++) {
        start = now();
        run_job(x, 1);
        alone = fmin(alone, now() - start);
        events[i] = record(x, cores, &counts[i]);
        if (counts[i] != counts[0])
            fail("%s: the recordings differ", x->job->name);
    }
    for (size_t i = 1; i < RECORDINGS; i++)
        for (size_t k = 0; k < counts[0]; k++)
            events[0][k].value = min_size(events[0][k].value, events[i][k].value);
    alone = fmin(alone, starting + replay(events[0], 1, &costs));
    double limited = replay(events[0], cores, &costs);
    costs.memory_cores = INFINITY;
    printf(" %6.2f (%5.2f)", alone / (starting + replay(events[0], cores, &costs)),
           alone / (starting + limited));
    for (size_t i = 0; i < RECORDINGS; i++)
        free(events[i]);
}

static void print_row(const options *o, run runs[5], const machine *costs) {
    pair both = {runs + 3, .repeats = 0};
    pthread_t other;
    if (pthread_barrier_init(&both.together, NULL, 2) ||
        pthread_create(&other, NULL, run_beside, &both))
        fail("cannot start a thread");
    contender field[] = {{"2 threads", run_job, &runs[0], 0, 0},
                         {"1 thread", run_job, &runs[1], 0, 0},
                         {"64 threads", run_job, &runs[2], 0, 0},
                         {"two runs", run_pair, &both, 0, 0}};
    race(field, 4, 10 * o->budget);
    run_pair(&both, 0);
    pthread_join(other, NULL);
    report_in_csv(runs->job->name, runs->job->size, runs->job->size, field, 4);
    printf("%-14s %9zu %9.3f %7.2f %9.2f %9.2f", runs->job->name, runs->job->size, field[1].seconds,
           field[1].ratio, field[3].ratio, 1 / field[2].ratio);
    for (size_t cores = 2; cores <= 64; cores *= cores == 2 ? 8 : 4)
        print_projection(&runs[1], cores, *costs);
    putchar('\n');
    fflush(stdout);
}

static void time_job(const options *o, const job *j, const machine *costs) {
    size_t n = j->program ? 1 : j->size;
    uint64_t *limbs = random_limbs(3 * n);
    bigmul_z_t twice, a, b;
    run runs[5] = {{j, bigmul_z_roinit_n(twice, limbs, 2 * (ptrdiff_t)n),
                    bigmul_z_roinit_n(a, limbs, (ptrdiff_t)n),
                    bigmul_z_roinit_n(b, limbs + 2 * n, (ptrdiff_t)n), .text = NULL}};
    char *text = bigmul_z_get_str(NULL, 10, a);
    for (size_t i = 5; i-- > 0;) {
        runs[i] = runs[0];
        runs[i].text = text, runs[i].out = allocate(20 * n + 2);
        runs[i].threads = i == 0 ? 2 : i == 2 ? 64 : 1;
    }
    print_row(o, runs, costs);
    for (size_t i = 0; i < 5; i++)
        bigmul_z_clears(runs[i].r, runs[i].s, NULL), free(runs[i].out);
    free(text), free(limbs);
}

void bench_cores(const options *o) {
    const machine costs = measure_costs();
    printf("\ncores: speed-up over one thread. In brackets, with %d GB/s, which feed %.0f cores.\n"
           "A fork takes %.0f ns, a theft %.0f ns, a helper's start %.0f us and its end %.0f us.\n"
           "%-14s %9s %9s %7s %9s %9s %14s %14s %14s\n",
           BANDWIDTH, costs.memory_cores, costs.fork, costs.theft, costs.start / 1e3,
           costs.end / 1e3, "", "size", "seconds", "2 real", "by a pair", "64 by 2", "2, projected",
           "16, projected", "64, projected");
    write_digit_files(100000000);
    shell("seq 10000000 >\"$BUILD/bench/list.txt\"");
    for (const job *j = jobs; j < jobs + sizeof jobs / sizeof *jobs; j++)
        if (!o->only || strstr(j->name, o->only))
            time_job(o, j, &costs);
    shell("rm -f" FILES " \"$BUILD/bench/list.txt\" \"$BUILD/bench/trace\"");
}
