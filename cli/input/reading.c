#include "reading.h"

#include "bar.h"
#include "collector.h"
#include "messages.h"
#include "output/output.h"
#include "read/reader.h"
#include "workers.h"

#include <errno.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    const input *input;
    struct job *job;
    collector collector;
    reading result;
    byte_checksum *checksum; /* while it is read, if the output wants that */
    uint64_t sum;
    bool refused;
    int error;
} task;

typedef struct job {
    const options *options;
    const survey *inputs;
    task *tasks;
    bigmul_algorithm algorithm;
    atomic_size_t next, bytes_read;
    atomic_bool failed;
} job;

static void after_read(void *context, const void *bytes, size_t n) {
    const task *own = context;
    const survey *all = own->job->inputs;
    if (own->checksum)
        bigmul_checksum_add(own->checksum, bytes, n);
    foresee_product(&own->collector.buffer);
    double done = (double)(atomic_fetch_add(&own->job->bytes_read, n) + n);
    show_progress("reading", !all->has_stream && all->bytes > 0 ? done / all->bytes : -1);
}

static void read_input(task *own, text *t) {
    int fd = open_input(own->input);
    if (fd < 0) {
        own->error = errno;
        return;
    }
    byte_checksum checksum = {0};
    own->checksum = wants_checksum(&own->input->info) ? &checksum : NULL;
    start_text(t, fd);
    t->after_read = after_read;
    t->context = own;
    file_form form = own->job->options->form;
    form.listed &= !own->input->is_number;
    own->refused = !read_numbers(t, form, sink_of(&own->collector), &own->result);
    finish_collecting(&own->collector);
    own->error = t->error;
    own->sum = bigmul_checksum_end(&checksum);
    own->checksum = NULL;
    close(fd);
}

/* Files are taken in order, so the first bad one is always found. The products that a reader makes
 * are short, and take no further threads. */
static void *read_some_inputs(void *context) {
    job *j = context;
    bigmul_set_algorithm(j->algorithm);
    bigmul_set_threads(1);
    text *t = resize(NULL, 1, sizeof *t);
    for (size_t i; !j->failed && (i = j->next++) < j->inputs->count;) {
        read_input(&j->tasks[i], t);
        if (j->tasks[i].error || j->tasks[i].refused)
            j->failed = true;
    }
    free(t);
    return NULL;
}

static void report(const task *own, const options *o) {
    const input *in = own->input;
    const reading *r = &own->result;
    if (own->error)
        quit(EXIT_FAILURE, "%s: %s", name_of(in), strerror(own->error));
    if (in->is_number && (own->refused || r->tally.titles))
        quit(EXIT_FAILURE, "%s: %s, and not a number", in->path, strerror(ENOENT));
    if (own->refused)
        quit(EXIT_FAILURE, "%s: line %zu, column %zu: %s", name_of(in), r->at.line, r->at.column,
             r->cause);
    if (own->collector.has_fraction && o->base == 16)
        quit(EXIT_FAILURE, "%s: a decimal fraction cannot be written exactly in base 16",
             name_of(in));
    if (*r->notice && !o->quiet)
        say("%s: %s", name_of(in), r->notice);
}

static size_t count_readers(const survey *inputs, const store *factors) {
    const options *o = factors->options;
    if (inputs->bytes < LARGE_INPUT || inputs->has_stream ||
        (o->scratch && !surely_fits(o, &factors->budget, inputs->bytes_of_uses)))
        return 1;
    return o->threads < inputs->count ? o->threads : inputs->count;
}

size_t read_inputs(const survey *inputs, store *factors) {
    make_room_to_read(factors, &inputs->guess, count_readers(inputs, factors),
                      inputs->count * sizeof(task));
    job j = {factors->options, inputs, resize(NULL, inputs->count, sizeof(task)),
             .algorithm = bigmul_get_algorithm()};
    for (size_t i = 0; i < inputs->count; i++) {
        const input *in = &inputs->items[i];
        factors->lists[i].uses = in->uses;
        j.tasks[i] = (task){in, &j,
                            .collector.buffer = {.list = &factors->lists[i],
                                                 .expected_digits = in->expected_digits}};
    }
    size_t threads = bigmul_get_threads(), numbers = 0;
    run_workers(factors->readers, read_some_inputs, &j);
    bigmul_set_threads(threads);
    for (const task *own = j.tasks; own < j.tasks + inputs->count; own++) {
        report(own, j.options);
        note_checksum(&own->input->info, own->sum, own->input->uses);
        numbers += own->input->uses * own->collector.numbers;
    }
    free(j.tasks);
    return numbers;
}
