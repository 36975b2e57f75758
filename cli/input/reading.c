#include "reading.h"

#include "bar.h"
#include "collector.h"
#include "messages.h"
#include "output/output.h"
#include "read/reader.h"
#include "runtime/tasks.h"
#include "source.h"

#include <errno.h>
#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    const input *input;
    struct job *job;
    source source;
    size_t block; /* bytes */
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
    size_t threads; /* for the work on one input */
    atomic_size_t next, bytes_read;
    atomic_bool failed;
} job;

static ptrdiff_t read_and_note(void *context, char *bytes, size_t room) {
    task *own = context;
    ptrdiff_t count = read_source(&own->source, bytes, room);
    if (count <= 0)
        return count;
    const survey *all = own->job->inputs;
    size_t n = (size_t)count;
    if (own->checksum)
        bigmul_checksum_add(own->checksum, bytes, n);
    foresee_product(&own->collector.buffer);
    double done = (double)(atomic_fetch_add(&own->job->bytes_read, n) + n);
    show_progress("reading", !all->has_stream && all->bytes > 0 ? done / all->bytes : -1);
    return count;
}

static void read_input(task *own) {
    int fd = open_input(own->input);
    if (fd < 0) {
        own->error = errno;
        return;
    }
    byte_checksum checksum = {0};
    own->checksum = wants_checksum(&own->input->info) ? &checksum : NULL;
    text *t = resize(NULL, 1, size_of_text(own->block));
    own->source = (source){fd, own->block > TEXT_BLOCK && is_plain_file(own->input), 0};
    start_text(t, own->block, read_and_note, own);
    file_form form = own->job->options->form;
    form.listed &= !own->input->is_number;
    own->refused = !read_numbers(t, form, sink_of(&own->collector), &own->result);
    finish_collecting(&own->collector);
    own->error = t->error;
    own->sum = bigmul_checksum_end(&checksum);
    own->checksum = NULL;
    free(t);
    close(fd);
}

/* Files are taken in order, so the first bad one is always found. */
static bigmul_status read_some_inputs(void *context, size_t reader) {
    (void)reader;
    job *j = context;
    size_t threads = bigmul_get_threads();
    bigmul_set_threads(j->threads);
    for (size_t i; !j->failed && (i = j->next++) < j->inputs->count;) {
        read_input(&j->tasks[i]);
        if (j->tasks[i].error || j->tasks[i].refused)
            j->failed = true;
    }
    return bigmul_set_threads(threads);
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
    return min_size(min_size(o->threads, MAX_READERS), inputs->count);
}

/* An input's part of the threads that spread over the inputs. */
static size_t block_for(const input *in, const survey *inputs, size_t threads) {
    double bytes = (double)in->info.size;
    if (threads == 1 || (!inputs->has_stream && bytes < LARGE_INPUT))
        return TEXT_BLOCK;
    return SPREAD_BLOCK *
           (inputs->has_stream ? threads : (size_t)ceil((double)threads * bytes / inputs->bytes));
}

size_t read_inputs(const survey *inputs, store *factors) {
    make_room_to_read(factors, &inputs->guess, count_readers(inputs, factors),
                      inputs->count * sizeof(task));
    job j = {factors->options, inputs, resize(NULL, inputs->count, sizeof(task)),
             .threads = spread_reading(factors, inputs->has_stream ? INFINITY : inputs->bytes)};
    for (size_t i = 0; i < inputs->count; i++) {
        const input *in = &inputs->items[i];
        factors->lists[i].uses = in->uses;
        j.tasks[i] =
            (task){in,
                   &j,
                   .block = block_for(in, inputs, j.threads),
                   {.buffer = {.list = &factors->lists[i], .expected_digits = in->expected_digits},
                    .spreads = j.threads > 1 && j.options->base == 10}};
    }
    size_t numbers = 0;
    check(bigmul_run_tasks(factors->readers, (uint64_t)inputs->bytes, read_some_inputs, &j),
          "reading");
    for (const task *own = j.tasks; own < j.tasks + inputs->count; own++) {
        report(own, j.options);
        note_checksum(&own->input->info, own->sum, own->input->uses);
        numbers += own->input->uses * own->collector.numbers;
    }
    free(j.tasks);
    return numbers;
}
