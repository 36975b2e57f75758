/* What may stand before a number on its line, or above it: labels and titles. They are skipped, so
 * nothing that could be data may pass for one. These functions look at the line ahead. */
#ifndef CLI_READ_PREAMBLE_H
#define CLI_READ_PREAMBLE_H

#include "sink.h"

/* A label names the value after it: `%1 =`, `x :=`, `RSA-250:`, `2^p-1 =`. Returns the bytes of the
 * labels that the line starts with, or 0. */
size_t label_bytes(text *t, file_form form);

/* A title is a line of words in which nothing could be the number, a part of it or a row of a list.
 * The rule of dashes under such words counts as one too. */
bool is_title(text *t, file_form form);

/* Whether the line is a rule of dashes or the like. */
bool is_rule(text *t);

/* The base that the line's first bytes name, as `Key (hex):` does, or 0. Of several, it is one
 * other than `usual`. */
unsigned base_named(text *t, size_t bytes, unsigned usual);

/* What would part the columns, if a title were the header of a table. */
typedef struct {
    size_t commas, spaces;
} header;

/* Of the line's first bytes. The spaces and commas of a sentence do not count. */
header header_of(text *t, size_t bytes);

/* Whether the line is a single word, like the head of a column or a cell in it. */
bool is_one_word(text *t);

#endif
