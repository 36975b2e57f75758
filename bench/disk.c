/* Two decimal files through the disk in 256 MB, against the same in memory. Each job runs once.
 * The scratch directory is $BENCH_SCRATCH, or else in the build directory. */
#include "programs.h"
#include "report.h"

#include <math.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/statvfs.h>
#include <unistd.h>

#define STATS BUILD_DIRECTORY "/bench/stats"
#define ON_DISK(prefix)                                                                            \
    "(ulimit -v 250000; " prefix " \"$BUILD/bigmul\" --stats --scratch \"$BENCH_SCRATCH\"" FILES   \
    " 2>'" STATS "')"

static double time_of(const char *command) {
    double start = now();
    shell(command);
    return now() - start;
}

static double bytes_in_stats(const char *label) {
    char line[200];
    double megabytes = NAN;
    FILE *file = fopen(STATS, "r");
    while (file && fgets(line, sizeof line, file))
        if (strncmp(line, label, strlen(label)) == 0)
            megabytes = strtod(line + strlen(label), NULL);
    if (file)
        fclose(file);
    return 1e6 * megabytes;
}

static double free_bytes(void) {
    struct statvfs disk;
    const char *directory = getenv("BENCH_SCRATCH");
    if (!directory || statvfs(directory, &disk) != 0)
        fail("cannot look at $BENCH_SCRATCH");
    return (double)disk.f_bavail * (double)disk.f_frsize;
}

typedef struct {
    atomic_bool ended;
    double least_free;
} watcher;

static void *watch_disk(void *context) {
    watcher *w = context;
    for (; !w->ended; usleep(20000))
        w->least_free = fmin(w->least_free, free_bytes());
    return NULL;
}

static void disk_row(size_t digits) {
    double product = 2 * (double)digits * log2(10) / 8;
    write_digit_files(digits);
    shell("mkdir -p \"$BENCH_SCRATCH\"; sync");
    double writing =
        time_of("cd \"$BENCH_SCRATCH\" && dd if=/dev/zero of=speed bs=1000000 count=1000 "
                "conv=fsync status=none");
    shell("rm \"$BENCH_SCRATCH/speed\"");
    contender field[] = {
        {.name = "on disk", .ratio = 1}, {.name = "in memory"}, {.name = "resumed"}};
    field[1].seconds = time_of("\"$BUILD/bigmul\"" FILES KEEP_CHECKSUM);

    double before = free_bytes();
    watcher w = {false, before};
    pthread_t thread;
    if (pthread_create(&thread, NULL, watch_disk, &w) != 0)
        fail("cannot start a thread");
    field[0].seconds = time_of(ON_DISK("") SAME_CHECKSUM);
    w.ended = true;
    pthread_join(thread, NULL);
    double traffic = bytes_in_stats("disk read:") + bytes_in_stats("disk written:");

    char killed[500];
    snprintf(killed, sizeof killed, "! " ON_DISK("timeout -s KILL %.1f") " >/dev/null",
             field[0].seconds * 2 / 3);
    shell(killed);
    field[2].seconds = time_of(ON_DISK("") SAME_CHECKSUM);
    for (size_t i = 1; i < 3; i++)
        field[i].ratio = field[i].seconds / field[0].seconds;
    report_row("digits", digits, digits, field, 3);
    printf(
        "  in binary sizes of the product: traffic %.1f, space %.2f; the disk writes %.2f GB/s\n",
        traffic / product, (before - w.least_free) / product, 1 / writing);
    shell("rm" FILES);
}

void bench_disk(const options *o) {
    setenv("BENCH_SCRATCH", BUILD_DIRECTORY "/bench/scratch", 0);
    for (size_t i = 0; i < o->shape_count || i == 0; i++)
        disk_row(o->shape_count ? o->shapes[i].an : 1000000000);
}
