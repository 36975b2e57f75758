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

int main(int argc, char **argv) {
    occupy_standard_descriptors();
    configure_allocator();
    const options o = parse_options(argc, argv);
    statistics s = {.start = seconds_now()};
    if (!o.quiet)
        enable_progress();
    prepare_output(o.output);

    factor_list factors = read_inputs(&o, &s.inputs);
    s.read = seconds_now();
    if (s.inputs.numbers > 1) /* short factors were multiplied as they were read */
        s.algorithm = bigmul_n_algorithm(1, 1);
    number *product = multiply_factors(&factors, &s.algorithm);
    s.multiplied = seconds_now();
    verify_number(product);
    s.checked = seconds_now();

    if (open_output())
        end_progress();
    write_number(product, o.wrap, o.threads);
    commit_output();
    end_progress();
    s.written = seconds_now();
    s.digits = number_digits(product);
    if (o.stats)
        print_statistics(&s);
    release_number(product);
    return 0;
}
