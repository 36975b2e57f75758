#include "scratch.h"

#include "messages.h"
#include "output/output.h"

#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

void check_disk(const scratch *s, bigmul_status status, const char *doing) {
    bool has_work = bigmul_disk_get(s->job, BIGMUL_DISK_PERCENT_DONE) > 0;
    if (status == BIGMUL_CHECK_FAILED)
        fail_check();
    if (status == BIGMUL_DAMAGED)
        quit(EXIT_FAILURE, "%s: %s; the disk may be faulty", s->options->scratch,
             bigmul_strerror(status));
    if (status == BIGMUL_DISK_FULL && !bigmul_disk_get(s->job, BIGMUL_DISK_SPACE))
        quit(EXIT_FAILURE,
             "%s: %s after %.0f MB of the factors; a job needs 2 to 5 times their whole size",
             s->options->scratch, strerror(errno),
             1e-6 * (double)bigmul_disk_get(s->job, BIGMUL_DISK_BYTES_WRITTEN));
    if (status == BIGMUL_IO_ERROR || status == BIGMUL_DISK_FULL)
        quit(EXIT_FAILURE, "%s: %s%s", s->options->scratch, strerror(errno),
             has_work ? "; the work so far is kept, and the same command goes on with it" : "");
    check(status, doing);
}

typedef struct {
    char *text;
    size_t length;
} job_name;

static void append(job_name *name, const char *part, const char *end) {
    size_t more = strlen(part) + strlen(end);
    name->text = resize(name->text, name->length + more + 1, 1);
    name->length += (size_t)snprintf(name->text + name->length, more + 1, "%s%s", part, end);
}

/* Returns false for what is no regular file, and so may be another thing each time. */
static bool append_path(job_name *name, const char *path) {
    file_info info;
    char full[PATH_BYTES];
    bool named = strcmp(path, "-") != 0, found = named && bigmul_describe_path(path, &info);
    bool is_file = found && info.kind == IS_REGULAR && bigmul_full_path(full, path);
    bool lasting = is_file || (named && !found);
    append(name, is_file ? full : lasting ? path : "-", "\n");
    return lasting;
}

/* Jobs of one name count as runs of the same command. The name is the list of the inputs, and if
 * one of them is a stream, the output too. A job between streams has none, lest it take another's
 * work for its own. */
static char *name_of_job(const options *o) {
    job_name name = {NULL, 0};
    bool lasting = true;
    for (size_t i = 0; i < o->file_count; i++)
        lasting &= append_path(&name, o->files[i]);
    file_info here;
    if (!lasting && o->output && bigmul_describe_path(".", &here)) {
        char place[24];
        snprintf(place, sizeof place, "\n%" PRIu64, *o->output == '/' ? 0 : here.number);
        append(&name, o->output, place);
    }
    if (lasting || o->output)
        return name.text;
    free(name.text);
    return NULL;
}

static void tell_of_folder(void *directory, const char *folder, const char *name, size_t bytes,
                           bool is_newer) {
    char files[200];
    size_t length = (size_t)snprintf(files, sizeof files, "%s", name);
    for (char *end = files; (end = strchr(end, '\n'));)
        *end = end[1] ? ' ' : '\0';
    say("%s/%s: %.1f MB of %s work%s%s%s; it is left alone, so delete it if it is not wanted",
        (const char *)directory, folder, 1e-6 * (double)bytes,
        is_newer ? "a newer bigmul's" : "another job's", *files ? " on " : "", files,
        length < sizeof files ? "" : "...");
}

void tell_of_other_work(const scratch *s) {
    if (!s->options->quiet)
        bigmul_disk_list_others(s->job, tell_of_folder, (void *)s->options->scratch);
}

scratch open_scratch(const options *o) {
    scratch s = {o, .notation.hex = o->base == 16};
    if (!o->scratch)
        return s;
    char *name = name_of_job(o);
    bigmul_status status = bigmul_disk_open(&s.job, o->scratch, name, o->base);
    if (status == BIGMUL_IO_ERROR || status == BIGMUL_DISK_FULL)
        quit(EXIT_FAILURE, "--scratch %s: %s", o->scratch, strerror(errno));
    check(status, "reading");
    s.is_named = name != NULL;
    if (s.is_named)
        tell_of_other_work(&s);
    free(name);
    return s;
}

void close_scratch(scratch *s) {
    bigmul_disk_close(s->job, false);
    free(s->sizes.items);
}

static _Noreturn void refuse_change_of_base(bool hex) {
    quit(EXIT_FAILURE,
         "a long factor is %s, and a job that does not fit in memory cannot change its base; "
         "if all the long factors are, use --base %d",
         hex ? "hexadecimal" : "decimal", hex ? 16 : 10);
}

size_t spill_digits(scratch *s, const char *bytes, size_t n, bool hex) {
    if (hex != s->notation.hex)
        refuse_change_of_base(hex);
    check_disk(s, bigmul_disk_append(s->job, bytes, n, &n), "reading");
    s->digits += n;
    return n;
}

void end_spilled_factor(scratch *s, notation n, size_t uses) {
    check_disk(s, bigmul_disk_end_factor(s->job, uses), "reading");
    add_size(&s->sizes, (factor_size){s->digits, n.hex, uses});
    s->digits = 0;
    s->notation.negative ^= n.negative && uses % 2;
    s->notation.places += uses * n.places;
}

enum { SPILLED_DIGITS = 1 << 14 }; /* at a time */

void spill_decimal(scratch *s, const bigmul_decimal *x) {
    for (size_t at = 0, length = bigmul_decimal_length(x), n; at < length; at += n) {
        char digits[SPILLED_DIGITS];
        n = length - at < sizeof digits ? length - at : sizeof digits;
        check(bigmul_decimal_get_digits(digits, x, at, n), "reading");
        spill_digits(s, digits, n, false);
    }
}

static void spill_binary(scratch *s, const bigmul_z_t x) {
    const uint64_t *limbs = bigmul_z_limbs_read(x);
    for (size_t left = 16 * bigmul_z_size(x), n; left;) {
        char digits[SPILLED_DIGITS];
        for (n = 0; left && n < sizeof digits; n++, left--)
            digits[n] = "0123456789abcdef"[limbs[(left - 1) / 16] >> (left - 1) % 16 * 4 & 15];
        spill_digits(s, digits, n, true);
    }
}

void spill_number(scratch *s, number *x, size_t uses) {
    if (x->decimal)
        spill_decimal(s, x->decimal);
    else
        spill_binary(s, x->binary);
    end_spilled_factor(s, notation_of(x), uses);
    x->users = 1;
    release_number(x);
}

/* The output is written while the product, but nothing else, is still in the directory. */
void require_space(const scratch *s, const size_list *sizes, double space, certainty c) {
    const char *how_much = c.is_least ? "at least" : "about";
    const options *o = s->options;
    double digits = 0, room = (double)bigmul_disk_get(s->job, BIGMUL_DISK_ROOM);
    for (size_t i = 0; i < sizes->count; i++)
        digits += (double)sizes->items[i].digits * (double)sizes->items[i].uses;
    double output = digits + (o->wrap ? digits / (double)o->wrap : 0);
    bool shared = output_shares_disk(o->scratch);
    if (shared)
        space = fmax(space, digits / 2 + output);
    if (c.trust * space > room)
        quit(EXIT_FAILURE, "%s: this needs %s %.0f MB of disk%s, but %.0f MB are free", o->scratch,
             how_much, ceil(space / 1e6), shared ? " with the output" : "", floor(room / 1e6));
    if (!shared && c.trust * output > output_room())
        quit(EXIT_FAILURE, "the output needs %s %.0f MB of disk, but %.0f MB are free", how_much,
             ceil(output / 1e6), floor(output_room() / 1e6));
}
