/* Characters from a stream or from a string, for the functions that read integers among other
 * text. */
#ifndef BIGMUL_TEXT_INPUT_H
#define BIGMUL_TEXT_INPUT_H

#include "text/parse.h"

typedef struct {
    FILE *stream;     /* which the caller has locked, or NULL */
    const char *text; /* if there is no stream */
    size_t taken;
    size_t limit; /* the input seems to end when this many are taken */
} input;

static inline int take(input *in) {
    assert(in->stream || in->text);
    if (in->taken == in->limit || (!in->stream && !in->text[in->taken]))
        return EOF;
    int c = in->stream ? getc_unlocked(in->stream) : (uint8_t)in->text[in->taken];
    in->taken += c != EOF;
    return c;
}

/* For the last character that was taken, which may be EOF. */
static inline void put_back(input *in, int c) {
    in->taken -= c != EOF;
    if (in->stream && c != EOF)
        (void)ungetc(c, in->stream);
}

/* Returns the first other character. */
static inline int take_after_spaces(input *in) {
    int c = take(in);
    while (is_space(c))
        c = take(in);
    return c;
}

/* For the end of the input where more was expected. */
static inline bigmul_status end_of_input(const input *in) {
    return in->stream && ferror(in->stream) ? BIGMUL_IO_ERROR : BIGMUL_BAD_TEXT;
}

/* Takes all the digits from c on, and puts back what follows them. r may be NULL. */
bigmul_status bigmul_z_read_digits(bigmul_z_ptr r, input *in, int c, const text_base *base,
                                   bool negative);

#endif
