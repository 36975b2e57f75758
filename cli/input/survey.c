#include "survey.h"

#include "argument.h"
#include "messages.h"
#include "output/output.h"
#include "preview.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool is_standard_input(const input *in) {
    return strcmp(in->path, "-") == 0;
}

const char *name_of(const input *in) {
    return is_standard_input(in) ? "standard input" : in->path;
}

int open_input(const input *in) {
    if (in->is_number)
        return open_argument(in->path);
    return is_standard_input(in) ? dup(STDIN_FILENO) : bigmul_open(in->path, TO_READ);
}

bool is_plain_file(const input *in) {
    return in->info.kind == IS_REGULAR && !is_standard_input(in);
}

static input identify(const char *path, const options *o) {
    input in = {path, .is_number = is_number_argument(path, o->form.hex)};
    if (in.is_number)
        in.info = (file_info){IS_REGULAR, .size = strlen(path)};
    else if (!(is_standard_input(&in) ? bigmul_describe(STDIN_FILENO, &in.info)
                                      : bigmul_describe_path(path, &in.info)))
        quit(EXIT_FAILURE, "%s: %s", name_of(&in), strerror(errno));
    return in;
}

static int compare_files(const input *x, const input *y) {
    if (x->is_number || y->is_number)
        return x->is_number == y->is_number ? strcmp(x->path, y->path) : x->is_number ? -1 : 1;
    const uint64_t a[] = {x->info.device, x->info.number, x->info.place},
                   b[] = {y->info.device, y->info.number, y->info.place};
    return memcmp(a, b, sizeof a);
}

static int compare_mentions(const void *a, const void *b) {
    const input *x = *(input *const *)a, *y = *(input *const *)b;
    int order = compare_files(x, y);
    return order ? order : (x > y) - (x < y);
}

/* Sorting brings the mentions of each file together, the first one first. The others keep 0. */
static void count_uses(input *mentions, size_t count) {
    input **sorted = resize(NULL, count, sizeof(input *)), *first = NULL;
    for (size_t i = 0; i < count; i++)
        sorted[i] = &mentions[i];
    qsort(sorted, count, sizeof(input *), compare_mentions);
    for (size_t i = 0; i < count; i++) {
        first = first && compare_files(first, sorted[i]) == 0 ? first : sorted[i];
        first->uses++;
    }
    free(sorted);
}

/* Adds a guess at the input's factors to the list. Returns false if there is none. */
static bool guess_sizes(input *in, size_list *sizes, const options *o) {
    int fd = in->info.kind == IS_REGULAR ? open_input(in) : -1;
    if (fd < 0)
        return false;
    preview guess = preview_file(fd, in->info.size, o->form, o->base);
    close(fd);
    if (!o->form.listed) /* with a little to spare, as more room would come by halves */
        in->expected_digits = guess.digits + guess.digits / 100;
    for (size_t i = 0; i < guess.factors; i++)
        add_size(sizes, (factor_size){guess.digits / guess.factors, guess.hex, in->uses});
    sizes->of_plain_lists &= guess.is_plain_list;
    return guess.factors > 0;
}

/* A sample says less of a list than of one long number. */
survey survey_inputs(const options *o) {
    survey s = {.items = resize(NULL, o->file_count, sizeof(input))};
    for (size_t i = 0; i < o->file_count; i++)
        s.items[i] = identify(o->files[i], o);
    count_uses(s.items, o->file_count);
    for (const input *in = s.items; in < s.items + o->file_count; in++) {
        note_input(in->path, &in->info);
        double bytes = in->info.kind == IS_REGULAR ? (double)in->info.size : 0;
        s.has_stream |= in->info.kind != IS_REGULAR;
        s.bytes += in->uses ? bytes : 0;
        s.bytes_of_uses += bytes;
        if (in->uses)
            s.items[s.count++] = *in;
    }
    if (s.bytes < LARGE_INPUT)
        return s;
    s.guess.sizes.of_plain_lists = true;
    s.guess.basis.trust = o->form.listed ? 0.5 : 0.9;
    for (size_t i = 0; i < s.count; i++)
        s.guess.basis.is_least |= !guess_sizes(&s.items[i], &s.guess.sizes, o);
    return s;
}

void close_survey(survey *s) {
    free(s->guess.sizes.items);
    free(s->items);
}
