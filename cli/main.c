/* The bigmul command: read, multiply, check, write. */
#include "bar.h"
#include "estimate.h"
#include "inputs.h"
#include "messages.h"
#include "output.h"
#include "statistics.h"
#include "system.h"
#include "writer.h"

#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

/* If a standard descriptor is closed, a file opened later would take its place, and the messages.
 * These stand-ins fail as the closed ones would. */
static void occupy_standard_descriptors(void) {
    for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
        if (fcntl(fd, F_GETFD) < 0)
            open("/dev/null", fd == STDIN_FILENO ? O_WRONLY : O_RDONLY);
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

/* Before the files are read, and before the memory in use is measured. */
static const char *find_device(void) {
    const char *name = NULL, *wish = getenv("BIGMUL_DEVICE");
    bigmul_status status =
        bigmul_get_algorithm() == BIGMUL_ALGORITHM_OPENCL ? bigmul_get_device(&name) : BIGMUL_OK;
    if (status == BIGMUL_NO_DEVICE && wish && *wish)
        quit(EXIT_FAILURE, "BIGMUL_DEVICE=%s: there is no such OpenCL device", wish);
    check(status, "opencl");
    return name;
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
    prepare_output(o.output, o.scratch ? UNNAMED_IF_POSSIBLE : NAMED);
    s.device = find_device();

    scratch disk;
    input_summary inputs;
    factor_list factors = read_inputs(&o, &disk, &inputs);
    s.factors = inputs.numbers;
    s.estimate = inputs.memory;
    s.read = seconds_now();
    if (s.factors > 1) /* short factors were multiplied as they were read */
        s.algorithm = bigmul_n_algorithm(1, 1);
    if (disk.in_use)
        finish_on_disk(&disk, &s);
    else
        finish_in_memory(&o, &factors, &s);
    commit_output();
    end_progress();
    s.written = seconds_now();
    s.peak = peak_memory();
    if (o.stats)
        print_statistics(&s);
    if (o.stats && disk.in_use)
        print_traffic(disk.job);
    close_scratch(&disk);
    return 0;
}
