/* Each rank reads its own part of a tidy file: a sign, 0x, digits with at most one point among
 * them, and a line end. The functions are collective, and quit on any other file. */
#ifndef CLI_MPI_PARTS_IN_H
#define CLI_MPI_PARTS_IN_H

#include "files/system.h"
#include "options.h"
#include "share.h"

typedef struct {
    const char *path;
    const options *options;
    int fd;
    file_info info;
    notation notation;
    size_t start, end; /* the bytes of its digits */
    size_t point;      /* where that is, or else at the end */
} number_file;

number_file open_number_file(const char *path, const options *o);

static inline size_t words_in_file(const number_file *f) {
    size_t digits = f->end - f->start - (f->point < f->end);
    return (digits - 1) / BIGMUL_WORD_DIGITS(kind_of(f->notation)) + 1;
}

/* Whether both are the same file on every rank. */
bool is_same_on_all_ranks(const number_file *a, const number_file *b);

/* Closes the file. */
share read_share(number_file *f);

#endif
