/* The bigmul command: read, multiply, check, write. */
#include "bar.h"
#include "estimate.h"
#include "inputs.h"
#include "messages.h"
#include "output.h"
#include "system.h"
#include "writer.h"

#include <fcntl.h>
#include <unistd.h>

/* If a standard descriptor is closed, a file opened later would take its place, and the messages.
 * These stand-ins fail as the closed ones would. */
static void occupy_standard_descriptors(void) {
    for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
        if (fcntl(fd, F_GETFD) < 0)
            open("/dev/null", fd == STDIN_FILENO ? O_WRONLY : O_RDONLY);
}

typedef struct {
    input_summary inputs;
    size_t digits;
    bigmul_algorithm algorithm; /* auto if nothing was multiplied */
    double start, read, multiplied, checked, written;
} statistics;

static void print_statistics(const statistics *s) {
    fprintf(stderr,
            "factors:         %zu\n"
            "digits:          %zu\n"
            "algorithm:       %s\n"
            "instruction set: %s\n"
            "threads:         %zu\n"
            "memory estimate: %.1f MB\n"
            "peak memory:     %.1f MB\n"
            "read:            %.3f s\n"
            "multiply:        %.3f s\n"
            "check:           %.3f s\n"
            "write:           %.3f s\n",
            s->inputs.numbers, s->digits,
            s->algorithm ? bigmul_algorithm_name(s->algorithm) : "none", bigmul_get_isa(),
            bigmul_get_threads(), s->inputs.memory * 1e-6, peak_memory() * 1e-6, s->read - s->start,
            s->multiplied - s->read, s->checked - s->multiplied, s->written - s->checked);
}

static void print_traffic(const bigmul_disk *job) {
    fprintf(stderr,
            "disk space:      %.1f MB\n"
            "disk read:       %.1f MB\n"
            "disk written:    %.1f MB\n",
            1e-6 * (double)bigmul_disk_get(job, BIGMUL_DISK_SPACE),
            1e-6 * (double)bigmul_disk_get(job, BIGMUL_DISK_BYTES_READ),
            1e-6 * (double)bigmul_disk_get(job, BIGMUL_DISK_BYTES_WRITTEN));
}

static void start_writing(statistics *s) {
    s->checked = seconds_now();
    if (open_output())
        end_progress();
}

static void finish_in_memory(const options *o, factor_list *factors, statistics *s) {
    number *product = multiply_factors(factors, &s->algorithm);
    s->multiplied = seconds_now();
    verify_number(product);
    start_writing(s);
    write_number(product, o->wrap, o->threads);
    s->digits = number_digits(product);
    release_number(product);
}

/* The library checks the product as it makes it. */
static void finish_on_disk(scratch *disk, statistics *s) {
    const product_text product = multiply_on_disk(disk);
    s->multiplied = seconds_now();
    start_writing(s);
    write_text(&product, writers_within(disk->memory, disk->threads));
    s->digits = product.digits.length ? product.digits.length : 1;
    size_t algorithm = bigmul_disk_get(disk->job, BIGMUL_DISK_ALGORITHM);
    s->algorithm = algorithm ? (bigmul_algorithm)algorithm : s->algorithm;
}

int main(int argc, char **argv) {
    occupy_standard_descriptors();
    configure_allocator();
    const options o = parse_options(argc, argv);
    statistics s = {.start = seconds_now()};
    if (!o.quiet)
        enable_progress();
    prepare_output(o.output);

    scratch disk;
    factor_list factors = read_inputs(&o, &disk, &s.inputs);
    s.read = seconds_now();
    if (s.inputs.numbers > 1) /* short factors were multiplied as they were read */
        s.algorithm = bigmul_n_algorithm(1, 1);
    if (disk.in_use)
        finish_on_disk(&disk, &s);
    else
        finish_in_memory(&o, &factors, &s);
    commit_output();
    end_progress();
    s.written = seconds_now();
    if (o.stats)
        print_statistics(&s);
    if (o.stats && disk.in_use)
        print_traffic(disk.job);
    close_scratch(&disk);
    return 0;
}
