#include "reader.h"

#include "digit_runs.h"
#include "layout.h"
#include "preamble.h"

#include <stdio.h>
#include <string.h>

/* So that an endless stream without a number is refused. */
enum { MAX_TITLES = 1000, MAX_BYTES_BEFORE = 16 << 20 };

typedef struct {
    text *t;
    file_form form;
    reading *result;
    bool started; /* a digit has been seen */

    /* Of the number being read. */
    layout layout;
    size_t digits, digits_before_point;
    size_t line_start;   /* the column of its first digit in this line */
    position last_digit; /* just after it */
    line_width width;    /* of its latest line */
    stage stage;
} reader;

/* Returns whether there is no cause. */
static bool allow(reader *r, const char *cause) {
    if (cause) {
        snprintf(r->result->cause, sizeof r->result->cause, "%s", cause);
        r->result->at = r->t->at;
    }
    return !cause;
}

static symbol_kind ahead(reader *r) {
    return peek(r->t, 0).kind;
}

static bool accept(reader *r, symbol_kind kind) {
    bool found = ahead(r) == kind;
    if (found)
        advance(r->t);
    return found;
}

static bool digit_at(reader *r, size_t offset) {
    read_ahead(r->t, offset + 1);
    return is_digit(r->t->next[offset], r->layout.hex);
}

static bool may_go_on(const reader *r) {
    return r->started || r->t->bytes_read < MAX_BYTES_BEFORE;
}

static void skip_blanks(reader *r) {
    for (symbol_kind kind; ((kind = ahead(r)) == SPACE || kind == BLANK) && may_go_on(r);)
        advance(r->t);
}

static void skip_to_line_end(reader *r) {
    for (symbol_kind kind; (kind = ahead(r)) != NEWLINE && kind != END && may_go_on(r);)
        advance(r->t);
}

/* Passes white space, comments and empty lines. */
static void skip_gap(reader *r) {
    do {
        skip_blanks(r);
        if (ahead(r) == HASH)
            skip_to_line_end(r);
    } while (may_go_on(r) && accept(r, NEWLINE));
}

static inline bool starts_with(const reader *r, const char *prefix) {
    read_ahead(r->t, strlen(prefix));
    return strncmp(r->t->next, prefix, strlen(prefix)) == 0;
}

static bool is_exponent(reader *r) {
    read_ahead(r->t, 16);
    const char *next = r->t->next;
    if (*next && strchr("eE", *next))
        return is_digit(next[next[1] == '+' || next[1] == '-' ? 2 : 1], false);
    return starts_with(r, "*10^") || starts_with(r, "*^") || starts_with(r, "\u00d710");
}

/* Refuses the symbol ahead. `apart` if white space or a line end parts it from a number before. */
static bool refuse_symbol(reader *r, bool apart) {
    symbol s = peek(r->t, 0);
    if (r->digits && is_exponent(r))
        return allow(r, "an exponent: digits are missing; save the number in full");
    if (s.kind == ELLIPSIS || starts_with(r, "[+++]") || starts_with(r, "<<"))
        return allow(r, "an ellipsis: digits are missing; save the number in full");
    if (s.kind == CONTROL)
        return allow(r, "binary data, not text");
    if (s.kind == END || s.kind == NEWLINE || !may_go_on(r))
        return allow(r, r->digits ? "the number breaks off here: digits are missing" : "no number");
    if (apart && (s.kind == DIGIT || s.kind == MINUS || s.kind == PLUS || s.kind == QUOTE ||
                  assignment_bytes(r->t)))
        return allow(r, r->form.listed ? "several numbers on one line" : SEVERAL_NUMBERS);
    char cause[sizeof r->result->cause];
    snprintf(cause, sizeof cause, "a stray '%.*s' %s", (int)s.bytes, r->t->next,
             apart ? "after the number"
             : r->digits
                 ? "among the digits"
                 : "where a number should start; a title that ends in a digit needs a # before it");
    return allow(r, cause);
}

static bool is_separator(symbol_kind kind) {
    return kind == COMMA || kind == APOSTROPHE || kind == UNDERSCORE;
}

/* Whether the number can go on with the symbol ahead, at the start of a line. */
static bool line_goes_on(reader *r) {
    symbol s = peek(r->t, 0);
    return digit_at(r, 0) ||
           ((s.kind == POINT || s.kind == r->layout.separator) && digit_at(r, s.bytes));
}

static bool pass_backslash(reader *r) {
    advance(r->t);
    skip_blanks(r);
    if (ahead(r) != NEWLINE && ahead(r) != END)
        return allow(r, "a stray backslash among the digits");
    advance(r->t);
    skip_blanks(r);
    r->line_start = r->t->at.column;
    if (!line_goes_on(r))
        return refuse_symbol(r, false);
    return r->form.joined || allow(r, layout_continuation(&r->layout, digit_at(r, 0)));
}

typedef enum { REFUSED, GOES_ON, ENDED } step;

static step step_if(bool allowed) {
    return allowed ? GOES_ON : REFUSED;
}

/* White space or a line end after digits. */
static step pass_gap(reader *r) {
    position start = r->t->at;
    skip_blanks(r);
    r->width = (line_width){start.column - r->line_start, r->t->at.column - 1};
    if (ahead(r) == BACKSLASH)
        return step_if(pass_backslash(r));
    if (!r->form.listed)
        skip_gap(r);
    if (!line_goes_on(r) || r->form.listed)
        return ENDED;
    r->line_start = r->t->at.column;
    if (r->form.joined)
        return GOES_ON;
    if (r->t->at.line != start.line + 1)
        return ENDED;
    return step_if(allow(r, layout_line_break(&r->layout, r->width, digit_at(r, 0))));
}

static step pass_separator(reader *r, symbol_kind kind) {
    layout *l = &r->layout;
    if (l->groups > 1 && l->run == l->middle && kind == l->separator && !l->hex) {
        size_t groups = take_groups(&r->stage, r->t, l->middle);
        l->groups += groups;
        l->groups_in_line += groups;
        r->digits += groups * l->middle;
        if (groups)
            return GOES_ON;
    }
    bool had_point = l->has_point;
    if (!allow(r, kind == POINT ? layout_point(l) : layout_separator(l, kind)))
        return REFUSED;
    advance(r->t);
    if (l->has_point && !had_point) { /* files of constants often wrap the places alone */
        r->digits_before_point = r->digits;
        r->line_start = l->breaks ? r->line_start : r->t->at.column;
    }
    return GOES_ON;
}

/* Passes what stands after a run of digits. */
static step pass_delimiter(reader *r) {
    symbol s = peek(r->t, 0);
    symbol_kind after = peek(r->t, s.bytes).kind;
    bool digit_follows = digit_at(r, s.bytes);
    bool wrapped = s.kind == r->layout.separator && (after == NEWLINE || after == BACKSLASH);
    r->width.trimmed = r->t->at.column - r->line_start;
    if ((s.kind == POINT && !r->layout.hex) ||
        (is_separator(s.kind) && (digit_follows || wrapped)) ||
        (s.kind == SPACE && digit_follows && !r->form.joined))
        return pass_separator(r, s.kind);
    if (s.kind == BACKSLASH)
        return step_if(pass_backslash(r));
    return s.kind == SPACE || s.kind == BLANK || s.kind == NEWLINE ? pass_gap(r) : ENDED;
}

static bool read_digits(reader *r) {
    r->layout.starts_with_zero = starts_with(r, "0");
    r->line_start = r->t->at.column;
    r->stage.hex = r->layout.hex;
    r->started = true;
    step next;
    do {
        size_t run = take_run(&r->stage, r->t);
        r->layout.run += run;
        r->digits += run;
        r->last_digit = r->t->at;
    } while ((next = pass_delimiter(r)) == GOES_ON);
    return next == ENDED;
}

/* The closing quote, the end of a statement and a row's empty cells; then only the line's end. */
static bool read_ending(reader *r, symbol_kind quote) {
    position last_digit = r->last_digit;
    if (quote != END && !accept(r, quote) && quote == QUOTE)
        return refuse_symbol(r, false);
    bool cells =
        quote != END || starts_with(r, ",,") || (r->layout.separator == END && r->digits > 3);
    while (r->t->at.line == last_digit.line && (accept(r, STOP) || (cells && accept(r, COMMA))))
        skip_blanks(r);
    skip_blanks(r);
    symbol_kind kind = ahead(r);
    bool ends = kind == END || kind == NEWLINE || kind == HASH;
    bool apart = r->t->at.line != last_digit.line || r->t->at.column != last_digit.column;
    return ends || refuse_symbol(r, apart);
}

static void skip_assignment(reader *r) {
    size_t left = assignment_bytes(r->t);
    if (!left)
        return;
    for (; left; advance(r->t))
        left -= peek(r->t, 0).bytes;
    skip_gap(r);
}

static bool read_number(reader *r) {
    r->layout = (layout){.separator = END};
    r->digits = 0;
    skip_assignment(r);
    symbol_kind quote = accept(r, QUOTE) ? QUOTE : accept(r, APOSTROPHE) ? APOSTROPHE : END;
    skip_blanks(r);
    notation n = {.negative = !accept(r, PLUS) && accept(r, MINUS)};
    n.hex = r->layout.hex = starts_with(r, "0x") || starts_with(r, "0X");
    advance_ascii(r->t, n.hex ? 2 : 0);
    if (!digit_at(r, !n.hex && ahead(r) == POINT))
        return refuse_symbol(r, false);
    if (!read_digits(r) || !read_ending(r, quote))
        return false;
    if (!allow(r, layout_end(&r->layout, r->width))) { /* blame the last group or line */
        position at = r->last_digit;
        r->result->at =
            (position){at.line, r->layout.run < at.column ? at.column - r->layout.run : 1};
        return false;
    }
    n.places = r->layout.has_point ? r->digits - r->digits_before_point : 0;
    flush_stage(&r->stage);
    r->stage.sink.end_number(r->stage.sink.context, n);
    return true;
}

bool read_numbers(text *t, file_form form, number_sink sink, reading *result) {
    reader r = {.t = t, .form = form, .result = result, .stage.sink = sink};
    *result = (reading){0};
    if (!allow(&r, foreign_format(t)))
        return false;
    for (skip_gap(&r); result->titles < MAX_TITLES && is_title(t); skip_gap(&r)) {
        skip_to_line_end(&r);
        result->titles++;
    }
    if (result->titles == MAX_TITLES)
        return allow(&r, "no number in so many lines of text");
    do {
        if (!read_number(&r))
            return false;
        skip_gap(&r);
    } while (form.listed && ahead(&r) != END);
    return ahead(&r) == END || refuse_symbol(&r, true);
}
