#include "inputs.h"

#include "argument.h"
#include "bar.h"
#include "collector.h"
#include "disk_needs.h"
#include "messages.h"
#include "preview.h"
#include "workers.h"

#include <errno.h>
#include <fcntl.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Below this, neither threads nor guesses about memory are worth their cost. */
enum { LARGE_INPUT = 1 << 20 };

typedef struct {
    const char *path;
    bool is_number; /* the path is itself the factor */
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
    budget budget;
    scratch *scratch;
    size_list guessed, known; /* the factors' sizes, before and after they are read */
    bigmul_algorithm algorithm;
    size_t readers;     /* threads */
    double total_bytes; /* of all files but the streams */
    bool has_stream;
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
    if (in->is_number)
        return open_argument(in->path);
    return is_standard_input(in) ? dup(STDIN_FILENO) : open(in->path, O_RDONLY);
}

static void identify(job *j, size_t index) {
    const options *o = j->options;
    input *in = &j->inputs[index];
    *in =
        (input){o->files[index], .job = j, .collector = {&j->budget, j->scratch, .base = o->base}};
    in->is_number = looks_like_number(in->path, o->form.hex) && names_no_file(in->path);
    if (in->is_number)
        in->info = (struct stat){.st_mode = S_IFREG, .st_size = (off_t)strlen(in->path)};
    else if (is_standard_input(in) ? fstat(STDIN_FILENO, &in->info) : stat(in->path, &in->info))
        quit(EXIT_FAILURE, "%s: %s", name_of(in), strerror(errno));
}

static int compare_files(const input *x, const input *y) {
    if (x->is_number || y->is_number)
        return x->is_number == y->is_number ? strcmp(x->path, y->path) : x->is_number ? -1 : 1;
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
            if (S_ISREG(first->info.st_mode))
                j->total_bytes += (double)first->info.st_size;
            else
                j->has_stream = true;
        }
        first->collector.uses = ++first->uses;
    }
    free(sorted);
}

/* Adds a guess at the input's factors to the list. Returns false if there is none. */
static bool guess_sizes(input *in, size_list *sizes) {
    file_form form = in->job->options->form;
    int fd = S_ISREG(in->info.st_mode) ? open_input(in) : -1;
    if (fd < 0)
        return false;
    preview guess = preview_file(fd, (size_t)in->info.st_size, form, in->job->options->base);
    close(fd);
    if (!form.listed) /* with a little to spare, as more room would come by halves */
        in->collector.expected_digits = guess.digits + guess.digits / 100;
    for (size_t i = 0; i < guess.factors; i++)
        add_size(sizes, (factor_size){guess.digits / guess.factors, guess.hex, in->uses});
    return guess.factors > 0;
}

static certainty basis_of_guess(const job *j) {
    return j->options->form.listed ? ROUGH_GUESS : CLOSE_GUESS;
}

/* Finds a job that is clearly too large, before its files are read. */
static void check_guesses(job *j) {
    bool complete = true;
    for (input *in = j->inputs; in < j->inputs + j->options->file_count; in++)
        complete &= !in->uses || guess_sizes(in, &j->guessed);
    footprint need = guessed_need(&j->guessed, j->options->base, j->options->threads, j->readers);
    require_room_for_guess(&j->budget, need, basis_of_guess(j), complete);
}

/* With nothing better to go by, the digits that have not fitted count as one factor. */
static _Noreturn void refuse(const job *j, shortfall lack) {
    bool hex = j->options->base == 16;
    factor_size read = {(size_t)(lack.bytes / 3 / packed_bytes(1, hex)), hex, 1};
    const size_list least = {&read, 1, 1};
    refuse_with_advice(j->options, &j->budget, lack,
                       j->known.count     ? &j->known
                       : j->guessed.count ? &j->guessed
                                          : &least);
}

/* What the budget calls. A job that may go to the disk has only one reader. */
static void on_shortfall(void *context, shortfall lack) {
    job *j = context;
    if (!j->options->scratch)
        refuse(j, lack);
    if (j->scratch->in_use || j->readers > 1)
        refuse_job(lack, ", even with --scratch");
    j->scratch->in_use = true;
    if (j->guessed.count && !j->known.count)
        check_guess_on_disk(j->scratch, &j->budget, &j->guessed, basis_of_guess(j), !lack.is_least);
    for (input *in = j->inputs; in < j->inputs + j->options->file_count; in++)
        spill_factors(&in->collector);
}

/* A product is as long as its factors together, and is in memory at the same time as they are. This
 * stops an endless stream well before it has filled the memory. */
static void check_least_need(const input *in) {
    bool multiplied = in->job->options->file_count > 1 || in->collector.factors.count > 1;
    if (multiplied && !in->job->scratch->in_use)
        require_at_least(&in->job->budget,
                         collected_bytes(&in->collector) * (double)(1 + in->uses));
}

static void after_read(void *context, size_t bytes) {
    const input *in = context;
    job *j = in->job;
    check_least_need(in);
    double done = (double)(atomic_fetch_add(&j->bytes_read, bytes) + bytes);
    show_progress("reading", !j->has_stream && j->total_bytes > 0 ? done / j->total_bytes : -1);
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
    file_form form = in->job->options->form;
    form.listed &= !in->is_number;
    in->refused = !read_numbers(t, form, sink_of(&in->collector), &in->result);
    finish_collecting(&in->collector);
    in->error = t->error;
    close(fd);
}

/* Files are claimed in order, so the first bad one is always found. The products that a reader
 * makes are short, and take no further threads. */
static void *read_some_inputs(void *context) {
    job *j = context;
    bigmul_set_algorithm(j->algorithm);
    bigmul_set_threads(1);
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
    if (in->is_number && (in->refused || r->tally.titles))
        quit(EXIT_FAILURE, "%s: %s, and not a number", in->path, strerror(ENOENT));
    if (in->refused)
        quit(EXIT_FAILURE, "%s: line %zu, column %zu: %s", name_of(in), r->at.line, r->at.column,
             r->cause);
    if (in->collector.has_fraction && o->base == 16)
        quit(EXIT_FAILURE, "%s: a decimal fraction cannot be written exactly in base 16",
             name_of(in));
    if (*r->notice && !o->quiet)
        say("%s: %s", name_of(in), r->notice);
}

static void read_all(job *j) {
    footprint buffers = {0, 0};
    size_t threads = bigmul_get_threads();
    footprint wanted = workers_need(j->readers + (j->options->scratch != NULL)); /* and to spill */
    while (!update_claim(&j->budget, &buffers, wanted))
        continue; /* on the disk it is let through, or refused */
    run_workers(j->readers, read_some_inputs, j);
    bigmul_set_threads(threads);
    for (input *in = j->inputs; in < j->inputs + j->options->file_count; in++)
        report(in, j->options);
}

/* Finds a job that is too large, now that its factors are known. Returns its resident bytes. */
static double check_factors(job *j) {
    for (input *in = j->inputs; in < j->inputs + j->options->file_count; in++) {
        for (size_t k = 0; k < in->collector.factors.count; k++) {
            in->collector.factors.items[k]->users = in->uses;
            add_size(&j->known, size_of_number(in->collector.factors.items[k]));
        }
    }
    footprint growth = job_growth(&j->known, j->options->base, j->options->threads);
    if (!j->scratch->in_use && require_room_to_grow(&j->budget, growth))
        return peak_after(&j->budget, growth);
    return plan_on_disk(j->scratch, &j->budget);
}

static factor_list gather(const job *j, size_t *numbers) {
    factor_list all = {0};
    *numbers = 0;
    for (const input *in = j->inputs; in < j->inputs + j->options->file_count; in++) {
        const factor_list *own = &in->collector.factors;
        *numbers += in->uses * in->collector.numbers;
        for (size_t k = 0; k < own->count; k++) {
            convert_number(own->items[k], j->options->base);
            for (size_t use = 0; use < in->uses; use++) /* side by side, so that they are squared */
                add_factor(&all, own->items[k]);
        }
        free(own->items);
    }
    return all;
}

/* Whether the job fits, whatever its files hold. No job takes this much for each of their bytes. */
static bool surely_fits(const job *j) {
    enum { MOST_PER_BYTE = 32, MOST_BESIDE = 64 << 20 };
    double bytes = MOST_BESIDE;
    for (const input *in = j->inputs; in < j->inputs + j->options->file_count; in++)
        bytes += MOST_PER_BYTE * (double)in->info.st_size;
    footprint threads = disk_overhead(j->options->base, 3 * j->options->threads);
    return !j->has_stream && room_beyond(&j->budget, threads) > bytes;
}

static size_t count_readers(const job *j) {
    const options *o = j->options;
    if (j->total_bytes < LARGE_INPUT || j->has_stream || (o->scratch && !surely_fits(j)))
        return 1;
    return o->threads < o->file_count ? o->threads : o->file_count;
}

factor_list read_inputs(const options *o, scratch *s, input_summary *summary) {
    job j = {o, resize(NULL, o->file_count, sizeof(input)), .scratch = s,
             .algorithm = bigmul_get_algorithm()};
    for (size_t i = 0; i < o->file_count; i++)
        identify(&j, i);
    count_uses(&j);
    open_scratch(s, o);
    open_budget(&j.budget, o->memory, on_shortfall, &j);
    j.readers = count_readers(&j);
    if (j.total_bytes >= LARGE_INPUT)
        check_guesses(&j);
    read_all(&j);
    summary->memory = check_factors(&j);
    factor_list all = gather(&j, &summary->numbers);
    free(j.guessed.items);
    free(j.known.items);
    free(j.inputs);
    return all;
}
