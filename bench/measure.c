#include "measure.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { MIN_ROUNDS = 3, MAX_ROUNDS = 2001 };

/* A turn is long enough to drown the clock's cost and the cache misses of taking over. */
static const double TURN_SECONDS = 4e-4;

double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static double time_turn(const contender *c, size_t repeats) {
    double start = now();
    c->run(c->context, repeats);
    return now() - start;
}

static int compare_doubles(const void *a, const void *b) {
    double x = *(const double *)a, y = *(const double *)b;
    return (x > y) - (x < y);
}

double median(double *values, size_t count) {
    qsort(values, count, sizeof *values, compare_doubles);
    return (values[(count - 1) / 2] + values[count / 2]) / 2;
}

static size_t warm_up(const contender *c) {
    if (time_turn(c, 1) > 100 * TURN_SECONDS)
        return 1;
    size_t repeats = 1;
    while (time_turn(c, repeats) < TURN_SECONDS)
        repeats *= 2;
    return repeats;
}

void race(contender *field, size_t count, double budget) {
    static double seconds[MAX_CONTENDERS][MAX_ROUNDS], ratios[MAX_CONTENDERS][MAX_ROUNDS];
    size_t repeats[MAX_CONTENDERS], rounds = 0;
    for (size_t i = 0; i < count; i++)
        repeats[i] = warm_up(&field[i]);
    double end = now() + budget;
    for (; rounds < MIN_ROUNDS || (rounds < MAX_ROUNDS && now() < end); rounds++) {
        for (size_t i = 0; i < count; i++) {
            seconds[i][rounds] = time_turn(&field[i], repeats[i]) / (double)repeats[i];
            ratios[i][rounds] = seconds[i][rounds] / seconds[0][rounds];
        }
    }
    for (size_t i = 0; i < count; i++) {
        field[i].seconds = median(seconds[i], rounds);
        field[i].ratio = median(ratios[i], rounds);
    }
}

void glance(contender *field, size_t count) {
    for (size_t i = 0; i < count; i++) {
        size_t repeats = 1;
        double seconds;
        while ((seconds = time_turn(&field[i], repeats)) < TURN_SECONDS / 20)
            repeats *= 4;
        field[i].seconds = seconds / (double)repeats;
        field[i].ratio = field[i].seconds / field[0].seconds;
    }
}

/* The value of the first line of /proc/cpuinfo that has that key, or else "". */
static void read_cpu_info(char value[80], const char *key) {
    char line[256];
    FILE *info = fopen("/proc/cpuinfo", "r");
    *value = '\0';
    while (info && !*value && fgets(line, sizeof line, info))
        if (strncmp(line, key, strlen(key)) == 0)
            sscanf(line + strlen(key), " : %79[^\n\"\\]", value);
    if (info)
        fclose(info);
}

/* A virtual machine may call every generation by one name, so the model's numbers follow it. */
const char *cpu_name(void) {
    static char text[300] = "an unknown CPU";
    char name[80], family[80], model[80], maker[80], part[80];
    read_cpu_info(name, "model name");
    read_cpu_info(family, "cpu family");
    read_cpu_info(model, "model");
    read_cpu_info(maker, "CPU implementer");
    read_cpu_info(part, "CPU part");
    if (*model)
        snprintf(text, sizeof text, "%s, family %s model %s", name, family, model);
    else if (*part)
        snprintf(text, sizeof text, "Arm implementer %s part %s", maker, part);
    return text;
}

void *allocate(size_t bytes) {
    void *block = malloc(bytes ? bytes : 1);
    if (!block)
        fail("out of memory for %zu bytes", bytes);
    return memset(block, 1, bytes); /* so that its pages are not counted as fresh later */
}

uint64_t *random_limbs(size_t n) {
    static uint64_t state = 1;
    uint64_t *limbs = allocate(n * sizeof *limbs);
    for (size_t i = 0; i < n; i++) {
        state = state * 6364136223846793005U + 1442695040888963407U;
        limbs[i] = (state ^ state >> 32) * 0x9e3779b97f4a7c15U;
    }
    return limbs;
}

void fail(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fputs("bench: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    exit(1);
}
