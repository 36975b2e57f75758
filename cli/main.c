/* The bigmul command, as a line of stages. Each one quits on failure. */
#include "bar.h"
#include "input/reading.h"
#include "messages.h"
#include "output/output.h"
#include "output/writer.h"
#include "product/medium.h"
#include "system.h"

#include <stdlib.h>
#include <unistd.h>

/* Before the files are read, and before the memory in use is measured. */
static const char *find_device(void) {
    const char *name = NULL, *wish = getenv("BIGMUL_DEVICE");
    bigmul_status status =
        bigmul_get_algorithm() == BIGMUL_ALGORITHM_OPENCL ? bigmul_get_device(&name) : BIGMUL_OK;
    if (status == BIGMUL_NO_DEVICE && wish && *wish)
        quit(EXIT_FAILURE,
             "BIGMUL_DEVICE=%s: there is no such OpenCL device that is available and has version "
             "1.2",
             wish);
    check(status, "opencl");
    return name;
}

static void make_product(const survey *inputs, store *factors, statistics *s) {
    s->factors = read_inputs(inputs, factors);
    if (s->factors > 1) /* short factors were multiplied as they were read */
        s->algorithm = bigmul_n_algorithm(1, 1);

    const medium *place = choose_medium(factors);
    s->estimate = place->plan(factors);
    s->read = seconds_now();
    place->multiply(factors, s);

    const product_text product = place->give_digits(factors);
    write_text(&product, count_writers(product.digits.length, factors->writers));
    commit_output();
    end_progress();

    s->written = seconds_now();
    s->digits = product.digits.length;
    s->peak = peak_memory();
    if (factors->options->stats)
        print_statistics(s);
}

static void compare_with_receipt(const survey *inputs) {
    for (const input *in = inputs->items; in < inputs->items + inputs->count; in++) {
        int fd = open_input(in);
        note_whole_input(name_of(in), fd, &in->info, in->uses);
        close(fd);
    }
    require_same_job();
}

int main(int argc, char **argv) {
    check(start_program(&argc, &argv) ? BIGMUL_OK : BIGMUL_OUT_OF_MEMORY, "starting");
    configure_allocator();
    const options o = parse_options(argc, argv);
    statistics s = {.start = seconds_now()};
    if (!o.quiet)
        enable_progress();
    prepare_output(o.output, o.scratch ? UNNAMED_IF_POSSIBLE : NAMED);
    s.device = find_device();

    survey inputs = survey_inputs(&o);
    store factors;
    open_store(&factors, &o, inputs.count);
    if (find_receipt(&o))
        compare_with_receipt(&inputs);
    else
        make_product(&inputs, &factors, &s);
    close_store(&factors);
    close_survey(&inputs);
    end_output();
    return 0;
}
