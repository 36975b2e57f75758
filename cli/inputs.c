#include "inputs.h"

#include "bar.h"
#include "budget.h"
#include "collector.h"
#include "digit_runs.h"
#include "messages.h"
#include "workers.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Below this, neither threads nor guesses about memory are worth their cost. */
enum { LARGE_FILE = 1 << 20, SAMPLE_BYTES = 4096 };

typedef struct {
    const char *path;
    struct stat info;
    size_t uses; /* on the command line; 0 for a later mention of the same file */
    struct job *job;
    collector collector;
    reading result;
    bool refused;
    int error;
} input;

typedef struct job {
    const options *options;
    input *inputs;
    memory_limit limit;
    double total_bytes; /* of all files, or -1 if one is a stream */
    atomic_size_t next, bytes_read;
    atomic_bool failed;
} job;

static bool is_standard_input(const input *in) {
    return strcmp(in->path, "-") == 0;
}

static const char *name_of(const input *in) {
    return is_standard_input(in) ? "standard input" : in->path;
}

static int open_input(const input *in) {
    return is_standard_input(in) ? dup(STDIN_FILENO) : open(in->path, O_RDONLY);
}

static void identify(job *j, size_t index) {
    input *in = &j->inputs[index];
    *in = (input){.path = j->options->files[index], .job = j};
    if (is_standard_input(in) ? fstat(STDIN_FILENO, &in->info) : stat(in->path, &in->info))
        quit(EXIT_FAILURE, "%s: %s", name_of(in), strerror(errno));
}

static int compare_files(const input *x, const input *y) {
    if (x->info.st_dev != y->info.st_dev)
        return x->info.st_dev < y->info.st_dev ? -1 : 1;
    return (x->info.st_ino > y->info.st_ino) - (x->info.st_ino < y->info.st_ino);
}

static int compare_mentions(const void *a, const void *b) {
    const input *x = *(input *const *)a, *y = *(input *const *)b;
    int order = compare_files(x, y);
    return order ? order : (x > y) - (x < y);
}

/* Sorting brings the mentions of each file together, the first one first. */
static void count_uses(job *j) {
    size_t count = j->options->file_count;
    input **sorted = resize(NULL, count, sizeof(input *)), *first = NULL;
    for (size_t i = 0; i < count; i++)
        sorted[i] = &j->inputs[i];
    qsort(sorted, count, sizeof(input *), compare_mentions);
    for (size_t i = 0; i < count; i++) {
        if (!first || compare_files(first, sorted[i]) != 0) {
            first = sorted[i];
            bool sized = S_ISREG(first->info.st_mode) && j->total_bytes >= 0;
            j->total_bytes = sized ? j->total_bytes + (double)first->info.st_size : -1;
        }
        first->uses++;
    }
    free(sorted);
}

/* A guess at what the collector will find in a large regular file, from a sample of its middle. */
static collector preview(input *in, file_form form) {
    char sample[SAMPLE_BYTES];
    int fd = S_ISREG(in->info.st_mode) && in->info.st_size >= LARGE_FILE ? open_input(in) : -1;
    ssize_t size = fd < 0 ? 0 : pread(fd, sample, sizeof sample, in->info.st_size / 2);
    if (fd >= 0)
        close(fd);
    double digits = 0, letters = 0, others = 0;
    for (ssize_t i = 0; i < size; i++) {
        digits += is_digit(sample[i], true);
        letters += is_digit(sample[i], true) && !is_digit(sample[i], false);
        others += (sample[i] | 0x20) > 'f' && (sample[i] | 0x20) < 'x';
    }
    if (size <= 0 || others > 0) /* no number, as the reader will say */
        return (collector){0};
    digits *= (double)in->info.st_size / (double)size;
    double bytes = packed_bytes(digits, letters > 0);
    in->collector.expected_digits = form.listed ? 0 : (size_t)(digits * 1.01);
    return (collector){.bytes = bytes,
                       .largest = form.listed ? 0 : bytes,
                       .has_hex = letters > 0,
                       .has_decimal = letters == 0};
}

static void add_size(job_size *size, const collector *c, size_t uses, int base) {
    size->stored += c->bytes;
    size->product += c->bytes * (double)uses;
    size->largest = fmax(size->largest, c->largest);
    size->converts |= c->bytes > LARGE_FILE && (base == 10 ? c->has_hex : c->has_decimal);
}

static void after_read(void *context, size_t bytes) {
    const input *in = context;
    job *j = in->job;
    job_size size = {0};
    add_size(&size, &in->collector, in->uses, j->options->base);
    size.stored *= in->collector.has_hex ? 3 : 1.5; /* with its text, or its room to grow */
    if (!S_ISREG(in->info.st_mode))
        require_room(size, j->options->base, true, j->limit);
    double done = (double)(atomic_fetch_add(&j->bytes_read, bytes) + bytes);
    show_progress("reading", j->total_bytes > 0 ? done / j->total_bytes : -1);
}

static void read_input(input *in, text *t) {
    int fd = open_input(in);
    if (fd < 0) {
        in->error = errno;
        return;
    }
    start_text(t, fd);
    t->after_read = after_read;
    t->context = in;
    in->refused = !read_numbers(t, in->job->options->form, sink_of(&in->collector), &in->result);
    finish_collecting(&in->collector);
    in->error = t->error;
    close(fd);
}

/* Files are claimed in order, so the first bad one is always found. */
static void *read_some_inputs(void *context) {
    job *j = context;
    text *t = resize(NULL, 1, sizeof *t);
    for (size_t i; !j->failed && (i = j->next++) < j->options->file_count;) {
        input *in = &j->inputs[i];
        if (in->uses)
            read_input(in, t);
        if (in->error || in->refused)
            j->failed = true;
    }
    free(t);
    return NULL;
}

static void report(const input *in, const options *o) {
    const reading *r = &in->result;
    if (in->error)
        quit(EXIT_FAILURE, "%s: %s", name_of(in), strerror(in->error));
    if (in->refused)
        quit(EXIT_FAILURE, "%s: line %zu, column %zu: %s", name_of(in), r->at.line, r->at.column,
             r->cause);
    if (in->collector.has_fraction && o->base == 16)
        quit(EXIT_FAILURE, "%s: a decimal fraction cannot be written exactly in base 16",
             name_of(in));
    if (r->titles && !o->quiet)
        say("%s: skipped %zu title line%s", name_of(in), r->titles, r->titles > 1 ? "s" : "");
}

static factor_list gather(const job *j, size_t *numbers) {
    factor_list all = {0};
    size_t count = j->options->file_count;
    *numbers = 0;
    for (size_t i = 0; i < count; i++) {
        const input *in = &j->inputs[i];
        const factor_list *own = &in->collector.factors;
        *numbers += in->uses * in->collector.numbers;
        for (size_t k = 0; k < own->count; k++) {
            convert_number(own->items[k], j->options->base);
            own->items[k]->users = in->uses;
            for (size_t use = 0; use < in->uses; use++) /* side by side, so that they are squared */
                add_factor(&all, own->items[k]);
        }
        free(own->items);
    }
    return all;
}

factor_list read_inputs(const options *o, size_t *numbers) {
    job j = {o, resize(NULL, o->file_count, sizeof(input)), .limit = usable_memory()};
    job_size guessed = {0}, found = {0};
    for (size_t i = 0; i < o->file_count; i++)
        identify(&j, i);
    count_uses(&j);
    for (input *in = j.inputs; in < j.inputs + o->file_count; in++) {
        collector guess = in->uses ? preview(in, o->form) : (collector){0};
        add_size(&guessed, &guess, in->uses, o->base);
    }
    require_room(guessed, o->base, j.total_bytes < 0, j.limit);

    size_t threads = o->threads < o->file_count ? o->threads : o->file_count;
    run_workers(j.total_bytes >= LARGE_FILE ? threads : 1, read_some_inputs, &j);
    for (input *in = j.inputs; in < j.inputs + o->file_count; in++) {
        report(in, o);
        add_size(&found, &in->collector, in->uses, o->base);
    }
    require_room(found, o->base, false, j.limit);
    factor_list all = gather(&j, numbers);
    free(j.inputs);
    return all;
}
