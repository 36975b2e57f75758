#include "programs.h"

#include "report.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

void shell(const char *command) {
    setenv("BUILD", BUILD_DIRECTORY, 1);
    setenv("ROOT", ROOT_DIRECTORY, 1);
    setenv("PYTHON_PACKAGES", ROOT_DIRECTORY "/build/python", 0);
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
        snprintf(line, sizeof line, "(%s) %s", p->command,
                 p->runs    ? ">/dev/null"
                 : p->index ? SAME_CHECKSUM
                            : KEEP_CHECKSUM);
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

static void pi_row(const options *o, size_t places) {
    const program programs[] = {
        {"bigmul", "\"$BUILD/examples/pi\" $PLACES"},
        {"GMP", "\"$BUILD/bench/pi-gmp\" $PLACES"},
        {"preloaded", "LD_PRELOAD=\"$BUILD/libbigmul-gmp.so\" "
                      "\"$BUILD/bench/pi-gmp\" $PLACES"},
        {"constants", "BIGMUL_THREADS=1 \"$BUILD/examples/constants\" pi $PLACES"},
        {"before", "\"$BEFORE/build/examples/pi\" $PLACES"}};
    char text[24];
    snprintf(text, sizeof text, "%zu", places);
    setenv("PLACES", text, 1);
    race_programs(o, "places", places, programs, getenv("BEFORE") ? 5 : 4);
}

void bench_pi(const options *o) {
    for (size_t i = 0; i < o->shape_count; i++)
        pi_row(o, o->shapes[i].an);
    for (size_t places = 100000; !o->shape_count && places <= 10000000; places *= 10)
        pi_row(o, places);
}

/* Short runs are repeated, so that starting the process does not count. */
static void class_row(const options *o, const char *method, size_t digits, size_t work) {
    char commands[2][100];
    for (size_t i = 0; i < 2; i++)
        snprintf(commands[i], sizeof commands[i], "\"$BUILD/bench/classes%s\" %s %zu %zu",
                 i ? "-gmp" : "", method, digits, 1000000 / work + 1);
    race_programs(o, method, digits, (program[]){{"bigmul", commands[0]}, {"GMP", commands[1]}}, 2);
}

void bench_classes(const options *o) {
    for (size_t digits = 10; digits <= 10000; digits *= 10)
        class_row(o, "spigot", digits, digits * (digits + 300) / 30);
    for (size_t digits = 10; digits <= 1000000; digits *= 10)
        class_row(o, "chudnovsky", digits, digits + 50);
}

void bench_python(const options *o) {
    (void)o;
    fflush(stdout);
    shell(
        "echo && PYTHONPATH=\"$BUILD/package:$PYTHON_PACKAGES\" python3 \"$ROOT/bench/python.py\"");
}

static void write_digits(const char *path, size_t digits) {
    FILE *file = fopen(path, "w");
    uint64_t *limbs = random_limbs(digits / 10 + 1);
    for (size_t i = 0; file && i < digits / 10; i++)
        fprintf(file, "%llu", (unsigned long long)(limbs[i] % 9000000000 + 1000000000));
    free(limbs);
    if (!file || fclose(file) != 0)
        fail("cannot write %s", path);
}

void write_digit_files(size_t digits) {
    write_digits(BUILD_DIRECTORY "/bench/a.txt", digits);
    write_digits(BUILD_DIRECTORY "/bench/b.txt", digits);
}

#define COPIES(form) " \"$BUILD/bench/a." form "\" \"$BUILD/bench/b." form "\""

static void command_row(const options *o, shape s) {
    const program programs[] = {{"2 threads", "\"$BUILD/bigmul\" -t 2" FILES},
                                {"1 thread", "\"$BUILD/bigmul\" -t 1" FILES},
                                {"wrapped", "\"$BUILD/bigmul\" -q -t 2" COPIES("wrapped")},
                                {"commas", "\"$BUILD/bigmul\" -q -t 2" COPIES("commas")},
                                {"GMP", "\"$BUILD/bench/files-gmp\"" FILES},
                                {"Python", "python3 \"$ROOT/bench/peers/files_decimal.py\"" FILES}};
    write_digit_files(s.an);
    shell("cd \"$BUILD/bench\" && for f in a b; do fold -w 80 $f.txt >$f.wrapped && "
          "n=$((($(wc -c <$f.txt) + 2) % 3 + 1)) && { head -c $n $f.txt; printf ,; "
          "tail -c +$((n + 1)) $f.txt | fold -w 3 | tr '\\n' ,; } >$f.commas; done");
    race_programs(o, "digits", s.an, programs, system("python3 -c 'import decimal'") == 0 ? 6 : 5);
    shell("rm" FILES COPIES("wrapped") COPIES("commas"));
}

static void earlier_command_rows(const options *o, shape s) {
    static const char *const ways[] = {"-t 1", "-t 2", "-t 2 -o \"$BUILD/bench/product.txt\""};
    static const char *const labels[] = {"1 thread, digits", "2 threads, digits",
                                         "with -o, digits"};
    write_digit_files(s.an);
    for (size_t i = 0; i < 3; i++) {
        char commands[2][200];
        for (size_t j = 0; j < 2; j++)
            snprintf(commands[j], sizeof commands[j], "\"%s/bigmul\" %s" FILES,
                     j ? "$BEFORE/build" : "$BUILD", ways[i]);
        race_programs(o, labels[i], s.an,
                      (program[]){{"bigmul", commands[0]}, {"before", commands[1]}}, 2);
    }
    shell("rm \"$BUILD/bench/product.txt\"" FILES);
}

/* GMP takes minutes for 10^8 digits, so that size runs only when it is asked for. */
void bench_command(const options *o) {
    for (size_t i = 0; i < o->shape_count || i == 0; i++)
        (getenv("BEFORE") ? earlier_command_rows : command_row)(
            o, o->shape_count ? o->shapes[i] : (shape){10000000, 10000000});
}

void bench_mpi(const options *o) {
    if (access(BUILD_DIRECTORY "/bench/ranks", X_OK) != 0) {
        puts("\nmpi: left out, as there is no mpicc");
        return;
    }
    puts("\nmpi");
    fflush(stdout);
    for (size_t i = 0; i < o->shape_count || i == 0; i++) {
        char command[200];
        snprintf(
            command, sizeof command,
            "for n in 2 4; do ${MPIRUN:-mpirun} -n $n \"$BUILD/bench/ranks\" %zu || exit; done",
            o->shape_count ? o->shapes[i].an : (size_t)1 << 22);
        shell(command);
    }
}
