/* What the parts of the reader share: its state, the steps that move it through the text, and how
 * it gives up. */
#ifndef CLI_READ_READER_STATE_H
#define CLI_READ_READER_STATE_H

#include "digit_runs.h"
#include "layout.h"
#include "preamble.h"

/* So that an endless stream without a number is refused. */
enum { MAX_BYTES_BEFORE = 16 << 20 };

/* A list may be a table, if its unquoted rows all have the same count of spaces and commas. */
typedef struct {
    size_t rows, gaps;  /* the unquoted rows so far, and the count in the first of them */
    bool ragged;        /* some row has another count */
    position inner_gap; /* the first that stands between digits; line 0 if none does */
} table;

static inline void add_rows(table *t, size_t rows, size_t gaps) {
    t->gaps = t->rows ? t->gaps : gaps;
    t->ragged |= gaps != t->gaps;
    t->rows += rows;
}

typedef struct {
    text *t;
    file_form form;
    reading *result;
    bool started; /* a digit has been seen */
    table table;
    header header;              /* of the latest title or label */
    unsigned titles_base, base; /* that the titles name, and the row's label or else they; or 0 */
    bool in_code; /* the row is in a language's syntax, where commas and spaces part numbers */

    /* Of the number being read. */
    layout layout;
    symbol_kind quote; /* that opened it, or END */
    bool closed;       /* by a quote, a bracket, a suffix, a semicolon or a comma */
    bool negative, has_0x;
    bool parted; /* it is unquoted, and has a plain space or a comma between its digits */
    size_t digits, digits_before_point;
    size_t digits_above, line_above; /* the digits in all its earlier lines, and in the latest */
    size_t gaps;                     /* the plain spaces and commas in it and after it */
    size_t first_line;               /* the line of its first digit */
    size_t text_start;   /* the column of the first thing in this line, be it a label or a sign */
    size_t line_start;   /* the column of its first digit in this line */
    position last_digit; /* just after it */
    line_width width;    /* of its latest line */
    stage stage;
} reader;

/* Records why the text is refused at its present place, and returns false. */
bool refuse(reader *r, fault f);

/* The same, but blames an earlier place. */
bool refuse_at(reader *r, fault f, position at);

/* Returns true if there is no fault, and otherwise refuses the text. */
static inline bool allow(reader *r, fault f) {
    return f == NO_FAULT || refuse(r, f);
}

static inline symbol_kind ahead(reader *r) {
    return peek(r->t, 0).kind;
}

static inline bool accept(reader *r, symbol_kind kind) {
    bool found = ahead(r) == kind;
    if (found)
        advance(r->t);
    return found;
}

static inline bool accept_mark(reader *r, char mark) {
    read_ahead(r->t, 1);
    return *r->t->next == mark && accept(r, ahead(r));
}

/* Whether only a comment is left of the line. */
static inline bool at_line_end(reader *r) {
    symbol_kind kind = ahead(r);
    return kind == END || kind == NEWLINE || kind == HASH;
}

static inline bool at_last_digit(const reader *r) {
    return r->t->at.line == r->last_digit.line && r->t->at.column == r->last_digit.column;
}

/* Adds the run of digits ahead to the number, and returns their count. */
static inline size_t take_digits_ahead(reader *r) {
    size_t run = take_run(&r->stage, r->t);
    r->digits += run;
    r->last_digit = r->t->at;
    return run;
}

static inline bool digit_at(reader *r, size_t offset) {
    read_ahead(r->t, offset + 1);
    return is_digit(r->t->next[offset], r->layout.hex);
}

/* Before the first digit, there is a limit to how much is skipped. */
static inline bool may_go_on(const reader *r) {
    return r->started || r->t->bytes_read < MAX_BYTES_BEFORE;
}

static inline void skip_blanks(reader *r) {
    for (symbol_kind kind; ((kind = ahead(r)) == SPACE || kind == BLANK) && may_go_on(r);)
        advance(r->t);
}

void advance_bytes(reader *r, size_t bytes);
void skip_to_line_end(reader *r);

/* Passes a count such as 1,050, and returns it, or SIZE_MAX if it is too large. */
size_t pass_count(reader *r);

/* Passes white space, comments, empty lines and Markdown's fences. */
void skip_gap(reader *r);

#endif
