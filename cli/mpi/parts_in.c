#include "parts_in.h"

#include "bar.h"
#include "files/checksum.h"
#include "files/transfer.h"
#include "input/argument.h"
#include "messages.h"
#include "runtime/tasks.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { CHUNK_WORDS = 1 << 12, LONGEST_WORD = 17 };

static _Noreturn void fail_to_read(const number_file *f) {
    quit(EXIT_FAILURE, "%s: %s", f->path, errno ? strerror(errno) : "the file has shrunk");
}

static void read_bytes(const number_file *f, char *to, size_t offset, size_t n) {
    if (!bigmul_read_at(f->fd, offset, to, n))
        fail_to_read(f);
}

static _Noreturn void refuse_byte(const number_file *f, size_t offset) {
    const options *o = f->options;
    quit(EXIT_FAILURE,
         "%s: byte %zu: a digit was expected; if the file is only untidy, tidy it with: bigmul "
         "%s%s%s'%s' -o TIDY",
         f->path, offset + 1, o->form.joined ? "--join " : "",
         o->form.hex ? "--input-base 16 " : "", o->base == 16 ? "--base 16 " : "", f->path);
}

static void open_input(number_file *f) {
    file_info info;
    bool is_number = is_number_argument(f->path, f->options->form.hex);
    bool is_stream = strcmp(f->path, "-") == 0;
    f->fd = is_number ? open_argument(f->path) : bigmul_open(f->path, TO_READ_AT_ONCE);
    if (!is_stream && (f->fd < 0 || !bigmul_describe(f->fd, &info)))
        quit(EXIT_FAILURE, "%s: %s", f->path, strerror(errno));
    if (is_stream || info.kind != IS_REGULAR)
        quit(EXIT_FAILURE, "%s: every rank reads its own part, so this must be a regular file",
             f->path);
    f->info = is_number ? (file_info){IS_REGULAR, .size = info.size} : info;
}

static void find_digits(number_file *f, size_t size) {
    char head[4] = "", tail[2] = "";
    read_bytes(f, head, 0, size < sizeof head ? size : sizeof head);
    read_bytes(f, tail + (size == 1), size - (size < 2 ? size : 2), size < 2 ? size : 2);
    f->notation.negative = head[0] == '-';
    f->start = head[0] == '-' || head[0] == '+';
    bool has_0x = head[f->start] == '0' && (head[f->start + 1] | 0x20) == 'x';
    f->notation.hex = has_0x || f->options->form.hex;
    f->start += has_0x ? 2 : 0;
    f->point = f->end = size - (tail[1] != '\n' ? 0 : tail[0] == '\r' ? 2 : 1);
    if (f->end <= f->start)
        quit(EXIT_FAILURE, "%s: there is no number", f->path);
}

static bool all_agree(uint64_t value) {
    return largest_of_all(value) == least_of_all(value);
}

/* Ranks that see one inode and one date most likely share the file, and compare only samples of it.
 * Any others have copies, and compare them whole. */
static void require_same_bytes(const number_file *f, size_t size) {
    enum { SAMPLES = 64, SAMPLE_BYTES = 1 << 16 };
    static uint64_t sample[SAMPLE_BYTES / sizeof(uint64_t)];
    bool is_shared = all_agree(mix_in(mix_in(0, f->info.number), f->info.modified));
    size_t step = is_shared && size / SAMPLES > SAMPLE_BYTES ? size / SAMPLES : SAMPLE_BYTES;
    uint64_t sum = 0;
    for (size_t at = 0; at < size && !told_to_stop(); at += step) {
        size_t n = size - at < SAMPLE_BYTES ? size - at : SAMPLE_BYTES;
        read_bytes(f, (char *)sample, at, n);
        memset((char *)sample + n, 0, SAMPLE_BYTES - n);
        sum = checksum_of(sum, sample, SAMPLE_BYTES / sizeof *sample);
        show_progress("comparing", (double)at / (double)size);
    }
    if (!all_agree(sum))
        quit(EXIT_FAILURE, "%s: its contents differ from rank to rank", f->path);
}

number_file open_number_file(const char *path, const options *o) {
    number_file f = {.path = path, .options = o};
    open_input(&f);
    size_t size = f.info.size;
    if (largest_of_all(size) != size)
        quit(EXIT_FAILURE, "%s: its size differs from rank to rank", path);
    require_same_bytes(&f, size);
    find_digits(&f, size);
    if (f.notation.hex != (o->base == 16))
        quit(EXIT_FAILURE, "%s: the ranks cannot change a number's base; %s", path,
             f.notation.hex ? "if both factors are hexadecimal, use --base 16"
                            : "for hexadecimal digits without 0x, add --input-base 16");
    return f;
}

bool is_same_on_all_ranks(const number_file *a, const number_file *b) {
    file_info x, y;
    return least_of_all(bigmul_describe(a->fd, &x) && bigmul_describe(b->fd, &y) &&
                        is_same_file(&x, &y));
}

static size_t offset_of_digit(const number_file *f, size_t digit) {
    return f->start + digit + (f->start + digit >= f->point);
}

/* The digits are counted from the most significant, and the point is left out. */
static bool read_digits(const number_file *f, char *to, size_t first, size_t n) {
    size_t before = f->start + first < f->point ? min_size(n, f->point - f->start - first) : 0;
    return bigmul_read_at(f->fd, offset_of_digit(f, first), to, before) &&
           bigmul_read_at(f->fd, offset_of_digit(f, first + before), to + before, n - before);
}

/* Words are counted from the share's most significant, as they lie in the file. */
typedef struct {
    const number_file *file;
    const share *x;
    size_t done;
} parsing;

/* Parses the words from `first` up to `end`. Returns the offset of the first byte that is no digit,
 * or else the file's end; or SIZE_MAX, with errno, if they cannot be read. */
static size_t parse_chunk(const parsing *p, size_t first, size_t end) {
    char chunk[CHUNK_WORDS * LONGEST_WORD];
    const number_file *f = p->file;
    bigmul_words kind = kind_of(f->notation);
    size_t per_word = BIGMUL_WORD_DIGITS(kind), digits = f->end - f->start - (f->point < f->end);
    size_t n = end - first, left = p->x->block.count - p->done - first;
    size_t top = (p->x->block.first + left) * per_word, zeros = top > digits ? top - digits : 0;
    memset(chunk, '0', zeros);
    if (!read_digits(f, chunk + zeros, digits + zeros - top, n * per_word - zeros))
        return SIZE_MAX;
    size_t sound = bigmul_words_parse(p->x->words + left - n, n, kind, chunk);
    return sound < n * per_word ? offset_of_digit(f, digits + sound - top) : f->end;
}

static size_t parse_run(void *context, size_t first, size_t end) {
    const parsing *p = context;
    return parse_chunk(p, first, end) == p->file->end ? end : first;
}

/* Returns the offset of this rank's first byte that is no digit, or else the end. Only this thread
 * may quit, so it takes a chunk that failed once more, to find the cause. */
static size_t parse_share(const number_file *f, const share *x) {
    KEEP_HELPERS;
    size_t round = 64 * bigmul_get_threads() * CHUNK_WORDS;
    for (parsing p = {f, x, 0}; p.done < x->block.count && !told_to_stop();) {
        size_t n = min_size(round, x->block.count - p.done);
        size_t sound = run_pass(n, CHUNK_WORDS, 4 * n, parse_run, &p);
        if (sound < n) {
            n = min_size(n, sound + CHUNK_WORDS);
            size_t stray = parse_chunk(&p, sound, n);
            if (stray == SIZE_MAX)
                fail_to_read(f);
            if (stray < f->end)
                return stray;
        }
        p.done += n;
        show_progress("reading", (double)p.done / (double)x->block.count);
    }
    return f->end;
}

/* A point moves the digits before it to other words, so once it is found they are read again. */
share read_share(number_file *f) {
    for (;;) {
        share x = new_share(f->notation, words_in_file(f));
        size_t stray = least_of_all(parse_share(f, &x));
        if (stray == f->end) {
            close(f->fd);
            return x;
        }
        char byte;
        read_bytes(f, &byte, stray, 1);
        if (byte != '.' || f->notation.hex || f->point < f->end || stray + 1 == f->end)
            refuse_byte(f, stray);
        f->point = stray;
        f->notation.places = f->end - stray - 1;
        free(x.words);
    }
}
