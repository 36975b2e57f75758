/* A text is titles, and then one number or a list of them. A number is a label, a prefix, digits
 * and an ending, of which only the digits are needed. */
#include "reader.h"

#include "digit_lines.h"
#include "preamble.h"
#include "tokens.h"

#include <stdio.h>

/* So that an endless stream of words is refused. */
enum { MAX_TITLES = 1000 };

static void advance_bytes(reader *r, size_t bytes) {
    for (; bytes; advance(r->t))
        bytes -= peek(r->t, 0).bytes;
}

/* Passes a label and the gap after it. In a list, a label with another below it lacks its value. */
static bool read_label(reader *r) {
    position start = r->t->at;
    size_t bytes = label_bytes(r->t, r->form);
    if (bytes) {
        advance_bytes(r, bytes);
        skip_gap(r);
        if (r->form.listed && (ahead(r) == END || label_bytes(r->t, r->form)))
            return refuse_at(r, r->started || ahead(r) != END ? MISSING_VALUE : NO_NUMBER, start);
    }
    r->layout.labelled = bytes && r->t->at.line == start.line;
    r->text_start = r->layout.labelled ? start.column : r->t->at.column;
    return true;
}

/* Passes the opening quote, the sign and the 0x. A sign on a line of its own may as well be the
 * dash of a missing value, so it needs --join unless the 0x after it is wrapped too. */
static bool read_prefix(reader *r, notation *n) {
    r->quote = accept(r, QUOTE) ? QUOTE : accept(r, APOSTROPHE) ? APOSTROPHE : END;
    skip_blanks(r);
    prefix p = {0};
    if (digit_at(r, 0) && *r->t->next != '0') /* a shortcut for the rows of long lists */
        return true;
    bool found = starts_number(r->t, 0, r->form.hex, &p);
    if (p.wrapped && r->form.listed)
        return refuse(r, MISSING_VALUE);
    if (found && p.wrapped && !p.wrapped_0x && !r->form.joined)
        return refuse(r, LONE_SIGN);
    advance_bytes(r, p.bytes);
    n->negative = p.negative;
    n->hex = r->layout.hex = r->form.hex || p.has_0x;
    r->layout.wrapped_0x = p.wrapped_0x;
    r->layout.needs_0x = p.has_0x && (!r->form.hex || p.wrapped_0x);
    r->text_start = p.wrapped ? 1 : r->text_start;
    return found || refuse(r, UNEXPECTED_SYMBOL);
}

/* The closing quote, the end of a statement and a row's empty cells; then only the line's end. */
static bool read_ending(reader *r) {
    r->closed = r->quote != END && accept(r, r->quote);
    if (r->quote == QUOTE && !r->closed)
        return refuse(r, UNEXPECTED_SYMBOL);
    bool cells =
        r->quote != END || (r->layout.separator == END && r->digits > 3) || starts_with(r->t, ",,");
    while (r->t->at.line == r->last_digit.line &&
           (ahead(r) == STOP || (cells && ahead(r) == COMMA))) {
        r->gaps += ahead(r) == COMMA;
        r->closed = true;
        advance(r->t);
        skip_blanks(r);
    }
    skip_blanks(r);
    symbol_kind kind = ahead(r);
    return kind == END || kind == NEWLINE || kind == HASH || refuse(r, UNEXPECTED_SYMBOL);
}

/* A fault that only the number's end shows is blamed on its last group or line. */
static bool check_layout(reader *r) {
    fault f = layout_end(&r->layout, r->width);
    if (f == NO_FAULT)
        return true;
    position at = r->t->at = r->last_digit;
    r->closed = false; /* the doubt is about what stands before the end */
    return refuse_at(
        r, f, (position){at.line, r->layout.run < at.column ? at.column - r->layout.run : 1});
}

static void add_row(table *rows, size_t gaps) {
    if (rows->rows++ == 0)
        rows->gaps = gaps;
    rows->ragged |= gaps != rows->gaps;
}

static bool read_number(reader *r) {
    r->layout = (layout){.hex = r->form.hex, .separator = END};
    r->digits = r->gaps = 0;
    r->closed = false;
    notation n = {.hex = r->form.hex};
    if (!read_label(r) || !read_prefix(r, &n) || !read_digits(r) || !read_ending(r) ||
        !check_layout(r))
        return false;
    if (r->quote == END)
        add_row(&r->table, r->gaps);
    n.places = r->layout.has_point ? r->digits - r->digits_before_point : 0;
    flush_stage(&r->stage);
    r->stage.sink.end_number(r->stage.sink.context, n);
    return true;
}

/* Whether the line is only a label, and so stands above what it names. One that ends in = above a
 * list belongs to its first row. */
static bool is_heading(reader *r) {
    size_t bytes = label_bytes(r->t, r->form);
    if (!bytes || token_at(r->t, bytes, false).kind != LINE_END)
        return false;
    return !r->form.listed || (r->t->next[bytes - 1] == ':' &&
                               peek(r->t, token_at(r->t, bytes, false).start).kind != HASH);
}

/* Passes the titles and headings. In a list, one word right under another is the first cell under
 * the head of a column, and so is a value that is missing. */
static bool skip_titles(reader *r) {
    size_t line_of_cell = 0;
    skip_gap(r);
    for (size_t lines = 0; lines < MAX_TITLES; lines++) {
        bool heading = is_heading(r);
        if (!heading && !is_title(r->t, r->form))
            return true;
        if (r->form.listed && !heading && is_one_word(r->t)) {
            if (r->t->at.line == line_of_cell)
                return refuse(r, UNEXPECTED_SYMBOL);
            line_of_cell = r->t->at.line + 1;
        }
        r->result->titles += !heading;
        skip_to_line_end(r);
        skip_gap(r);
    }
    return refuse(r, TOO_MANY_TITLES);
}

static bool check_columns(reader *r) {
    const table *rows = &r->table;
    bool doubtful = r->form.listed && !r->form.joined && rows->inner_gap.line && !rows->ragged;
    return !doubtful || refuse_at(r, COLUMNS, rows->inner_gap);
}

bool read_numbers(text *t, file_form form, number_sink sink, reading *result) {
    reader r = {.t = t, .form = form, .result = result, .stage.sink = sink};
    *result = (reading){.at = t->at};
    const char *format = foreign_format(t);
    if (format) {
        snprintf(result->cause, sizeof result->cause, "%s", format);
        return false;
    }
    if (!skip_titles(&r))
        return false;
    do {
        if (!read_number(&r))
            return false;
        skip_gap(&r);
    } while (form.listed && ahead(&r) != END);
    return ahead(&r) == END ? check_columns(&r) : refuse(&r, UNEXPECTED_SYMBOL);
}
