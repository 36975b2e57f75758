/* A text is titles, and then one row or a list of them. A row is a label, a value or an array of
 * values, and an ending, of which only the value is needed. */
#include "reader.h"

#include "plain_rows.h"
#include "preamble.h"
#include "shapes.h"
#include "value.h"

#include <stdio.h>

/* So that an endless stream of words is refused. */
enum { MAX_TITLES = 1000 };

static void note_base(reader *r, size_t bytes) {
    unsigned base = base_named(r->t, bytes, r->form.hex ? 16 : 10);
    r->base = base ? base : r->base;
}

/* A label such as `p,q =` is a header too. */
static void pass_label(reader *r, size_t bytes) {
    r->header = (header){.commas = header_of(r->t, bytes).commas};
    note_base(r, bytes);
    advance_bytes(r, bytes);
}

/* Passes a label and the gap after it. In a list, a label with another below it lacks its value. */
static bool read_label(reader *r) {
    position start = r->t->at;
    size_t bytes = label_bytes(r->t, r->form);
    if (bytes) {
        pass_label(r, bytes);
        skip_gap(r);
        if (r->form.listed && (ahead(r) == END || label_bytes(r->t, r->form)))
            return refuse_at(r, r->started || ahead(r) != END ? MISSING_VALUE : NO_NUMBER, start);
    }
    r->layout.labelled = bytes && r->t->at.line == start.line;
    r->text_start = r->layout.labelled ? start.column : r->t->at.column;
    return true;
}

/* R numbers each line by its first value, so any other index shows that values are missing. */
static bool read_index(reader *r) {
    if (ahead(r) != OTHER || !starts_index(r->t))
        return true;
    position start = r->t->at;
    advance(r->t);
    size_t index = pass_count(r);
    advance(r->t);
    skip_blanks(r);
    r->in_code = true;
    return index == 1 || index == r->result->tally.numbers + 1 ||
           refuse_at(r, MISSING_VALUE, start);
}

/* The end of a statement and a row's empty cells; then only the line's end. A comma after groups,
 * as in 101,103, makes them look like cells too. */
static bool read_ending(reader *r) {
    if (at_line_end(r))
        return true;
    bool cells =
        r->quote != END || (r->layout.separator == END && r->digits > 3) || starts_with(r->t, ",,");
    if (r->form.listed && !cells && ahead(r) == COMMA && r->parted && !r->form.joined)
        return refuse(r, COLUMNS);
    while (r->t->at.line == r->last_digit.line &&
           (ahead(r) == STOP || ((cells || r->form.listed) && ahead(r) == COMMA))) {
        r->gaps += ahead(r) == COMMA;
        r->closed = true;
        advance(r->t);
        skip_blanks(r);
    }
    skip_blanks(r);
    return at_line_end(r) || refuse(r, UNEXPECTED_SYMBOL);
}

static bool close_object(reader *r) {
    skip_gap(r);
    bool comma = accept(r, COMMA);
    skip_gap(r);
    r->closed = true;
    return accept_mark(r, '}') ||
           refuse(r, comma && ahead(r) != END ? MORE_MEMBERS : UNCLOSED_BRACKET);
}

/* Its values are parted by commas, and one may follow the last. */
static bool read_array(reader *r) {
    if (!r->form.listed)
        return refuse(r, UNLISTED_ARRAY);
    char closer = *r->t->next == '[' ? ']' : '}';
    r->in_code = true;
    advance(r->t);
    skip_gap(r);
    for (bool more = true; more && (!r->started || byte_at(r->t, 0) != closer); skip_gap(r)) {
        begin_number(r);
        if (!read_value(r) || !end_number(r))
            return false;
        skip_gap(r);
        more = accept(r, COMMA);
    }
    if (!accept_mark(r, closer))
        return refuse(r, UNCLOSED_BRACKET);
    r->last_digit = r->t->at;
    r->closed = true;
    return true;
}

/* Spaces also part the words of any title, so in a list it is the rows that show columns. */
static bool check_header(reader *r) {
    bool commas = r->layout.separator == COMMA;
    size_t gaps = commas ? r->header.commas : r->form.listed ? 0 : r->header.spaces;
    bool doubtful = r->parted && !r->form.joined && !r->layout.breaks && r->gaps == gaps;
    return !doubtful || refuse_at(r, UNDER_HEADER, (position){r->first_line, r->text_start});
}

/* An array must be the only row, for several would be a matrix. */
static bool read_row(reader *r) {
    begin_number(r);
    r->base = r->titles_base;
    bool object = r->in_code = ahead(r) == OTHER && starts_object(r->t);
    if (object) {
        advance(r->t);
        skip_gap(r);
    }
    if (!read_label(r) || !read_index(r))
        return false;
    bool array = !r->started && starts_array(r->t);
    if (!(array ? read_array(r) : read_value(r)) || (object && !close_object(r)) || !read_ending(r))
        return false;
    if (array) {
        skip_gap(r);
        return ahead(r) == END || refuse(r, AFTER_ARRAY);
    }
    if (r->quote == END)
        add_rows(&r->table, 1, r->gaps);
    return end_number(r) && check_header(r);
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
        if (starts_object(r->t) || (!heading && !is_title(r->t, r->form)))
            return true;
        if (r->form.listed && !heading && is_one_word(r->t)) {
            if (r->t->at.line == line_of_cell)
                return refuse(r, UNEXPECTED_SYMBOL);
            line_of_cell = r->t->at.line + 1;
        }
        if (heading) {
            pass_label(r, label_bytes(r->t, r->form));
        } else {
            r->header = is_rule(r->t) ? r->header : header_of(r->t, SIZE_MAX);
            r->result->tally.titles++;
            note_base(r, SIZE_MAX);
            skip_to_line_end(r);
        }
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
    t->hex = form.hex;
    const char *format = foreign_format(t);
    if (format) {
        snprintf(result->cause, sizeof result->cause, "%s", format);
        return false;
    }
    if (!skip_titles(&r))
        return false;
    r.titles_base = r.base;
    do {
        if (!read_row(&r))
            return false;
        skip_gap(&r);
        if (form.listed)
            take_plain_rows(&r);
    } while (form.listed && ahead(&r) != END);
    if (ahead(&r) != END)
        return refuse(&r, UNEXPECTED_SYMBOL);
    result->tally.skipped = t->skipped;
    write_notice(&result->tally, result->notice);
    return check_columns(&r);
}
