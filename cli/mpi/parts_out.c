#include "parts_out.h"

#include "bar.h"
#include "files/system.h"
#include "files/transfer.h"
#include "messages.h"
#include "output/output.h"
#include "output/writer.h"
#include "plan/estimate.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *name;
static char temporary[2 * PATH_MAX];
static int fd = -1; /* of the temporary */

static _Noreturn void fail(void) {
    quit(EXIT_FAILURE, "%s: %s", name, strerror(errno));
}

/* If all ranks are killed at once, none can remove the temporary. It is empty until the product is
 * written, so an empty one may well be a running job's. */
static void tell_of_leftover(void *unused, const char *entry) {
    (void)unused;
    char path[sizeof temporary];
    file_info info;
    snprintf(path, sizeof path, "%.*s%s", (int)directory_length(temporary), temporary, entry);
    if (strncmp(entry, ".bigmul-", 8) == 0 && bigmul_describe_path(path, &info) && info.size > 0)
        say("%s: %.1f MB of another job's output; delete it unless that job is still running", path,
            1e-6 * (double)info.size);
}

static void tell_of_leftovers(void) {
    char path[sizeof temporary];
    snprintf(path, sizeof path, "%.*s.", (int)directory_length(temporary), temporary);
    int directory = bigmul_open(path, AS_DIRECTORY);
    if (directory >= 0) {
        bigmul_list_entries(directory, tell_of_leftover, NULL);
        close(directory);
    }
}

void prepare_shared_output(const char *path, bool quiet) {
    if (ranks.own == 0)
        prepare_output(path, NAMED);
    if (output_temporary())
        snprintf(temporary, sizeof temporary, "%s", output_temporary());
    copy_from_first_rank(temporary, sizeof temporary);
    name = path;
    if (*temporary && ranks.own > 0)
        share_temporary(temporary);
    if (*temporary && ranks.own == 0 && !quiet)
        tell_of_leftovers();
    if (*temporary && (fd = open(temporary, O_WRONLY)) < 0)
        quit(EXIT_FAILURE, "%s: rank %zu cannot write beside it: %s; all ranks must share its disk",
             name, ranks.own, strerror(errno));
}

typedef struct {
    const share *x;
    size_t digits;
} own_digits;

static void get_digits(void *context, char *to, size_t first, size_t n) {
    const own_digits *own = context;
    bigmul_words kind = kind_of(own->x->notation);
    size_t place = own->digits - first - n - own->x->block.first * BIGMUL_WORD_DIGITS(kind);
    bigmul_words_print(to, n, kind, own->x->words, place);
}

/* Where the text of the words below that one starts. The sign goes with the first digit, and all of
 * the number 0 with its first word. */
static size_t character_below(const product_text *t, const share *x, size_t word) {
    size_t places = word * BIGMUL_WORD_DIGITS(kind_of(x->notation)), digits = t->digits.length;
    return word == 0 ? t->length : places >= digits ? 0 : character_of_digit(t, digits - places);
}

static characters characters_of(const product_text *t, const share *x, size_t rank) {
    bigmul_block block = bigmul_cluster_block(x->length, rank, ranks.count);
    return (characters){character_below(t, x, block.first + block.count),
                        character_below(t, x, block.first)};
}

static size_t next_count(characters c) {
    return c.end - c.at < CHUNK ? c.end - c.at : CHUNK;
}

/* An NFS client writes whole pages, and so would put zeros over the ends of the neighbouring parts,
 * unless it holds a lock on part of the file or writes synchronously. */
static void keep_to_part(const product_text *t, characters own) {
    size_t first = offset_of_character(t, own.at);
    struct flock part = {.l_type = F_WRLCK,
                         .l_whence = SEEK_SET,
                         .l_start = (off_t)first,
                         .l_len = (off_t)(offset_of_character(t, own.end) - first)};
    if (own.at == own.end || fcntl(fd, F_SETLK, &part) == 0)
        return;
    if (close(fd) != 0 || (fd = open(temporary, O_WRONLY | O_SYNC)) < 0)
        fail();
}

static void put_in_temporary(const char *bytes, size_t n, size_t offset, bool flush) {
    if (told_to_stop())
        meet();
    if (!bigmul_write_at(fd, offset, bytes, n))
        fail();
    if (flush)
        bigmul_write_soon(fd);
}

static void write_own_part(const product_text *t, const share *x) {
    const characters own = characters_of(t, x, ranks.own);
    keep_to_part(t, own);
    write_part(t, own, count_writers(own.end - own.at, bigmul_get_threads()), put_in_temporary);
    if (!bigmul_sync_to_drive(fd) || close(fd) != 0)
        fail();
}

/* The first rank may quit at any write, so there is a meeting before each message. */
static void relay_part(char *buffer, const product_text *t, const share *x, size_t rank) {
    for (characters c = characters_of(t, x, rank); c.at < c.end; c.at += next_count(c)) {
        int size = rank == ranks.own ? (int)print_chunk(buffer, t, c.at, next_count(c)) : 0;
        meet();
        MPI_Status received;
        if (rank != 0 && ranks.own == rank)
            MPI_Send(buffer, size, MPI_BYTE, 0, 0, MPI_COMM_WORLD);
        if (rank != 0 && ranks.own == 0) {
            MPI_Recv(buffer, CHUNK_BUFFER, MPI_BYTE, (int)rank, 0, MPI_COMM_WORLD, &received);
            MPI_Get_count(&received, MPI_BYTE, &size);
        }
        if (ranks.own == 0)
            write_output(buffer, (size_t)size);
        show_progress("writing", (double)c.at / (double)t->length);
    }
}

void write_shares(const share *x, size_t digits, size_t wrap) {
    static char buffer[CHUNK_BUFFER];
    own_digits own = {x, digits};
    const product_text t = text_of((digit_source){get_digits, &own, digits}, x->notation, wrap);
    if (ranks.own == 0)
        open_output();
    if (fd >= 0)
        write_own_part(&t, x);
    for (size_t rank = ranks.count; fd < 0 && rank-- > 0;)
        relay_part(buffer, &t, x, rank);
    ignore_stops();
    meet();
    if (ranks.own == 0)
        commit_output();
    else
        keep_temporary();
}
