#include "digit_lines.h"

#include "preamble.h"
#include "tokens.h"

/* Whether the number can go on with the symbol ahead, after a gap. A point may have a line to
 * itself, as it does after --wrap 1. */
static bool line_goes_on(reader *r) {
    if (digit_at(r, 0))
        return true;
    symbol s = peek(r->t, 0);
    if (s.kind == POINT && peek(r->t, 1).kind == NEWLINE)
        return true;
    return (s.kind == POINT || s.kind == r->layout.separator) && digit_at(r, s.bytes);
}

/* Whether the line ahead starts with a digit that belongs to a 0x or a label, as in `b = 0xFF`.
 * Long wrapped numbers are spared the search; such a line is refused there as a stray character. */
static bool starts_anew(reader *r) {
    if (r->digits > TEXT_LOOKAHEAD)
        return false;
    size_t label = label_bytes(r->t, r->form);
    return starts_with(r->t, "0x") || starts_with(r->t, "0X") ||
           (label && token_at(r->t, label, false).kind != LINE_END);
}

static bool has_hex_letter_ahead(reader *r) {
    for (size_t at = 0; at < TOKEN_REACH && digit_at(r, at); at++)
        if (!is_digit(r->t->next[at], false))
            return true;
    return false;
}

/* In a terminal, Mathematica puts an empty line and a > after the backslash. */
static bool pass_backslash(reader *r) {
    advance(r->t);
    skip_blanks(r);
    if (ahead(r) != NEWLINE && ahead(r) != END)
        return refuse(r, STRAY_BACKSLASH);
    advance(r->t);
    skip_blanks(r);
    if (accept(r, NEWLINE))
        skip_blanks(r);
    if (accept_mark(r, '>'))
        skip_blanks(r);
    r->text_start = r->line_start = r->t->at.column;
    if (!line_goes_on(r)) {
        r->last_digit = r->t->at; /* what is ahead stands among the digits, not apart from them */
        return refuse(r, UNEXPECTED_SYMBOL);
    }
    return r->form.joined || allow(r, layout_continuation(&r->layout, digit_at(r, 0)));
}

typedef enum { REFUSED, GOES_ON, ENDED } step;

static step step_if(bool allowed) {
    return allowed ? GOES_ON : REFUSED;
}

static void measure_line(reader *r) {
    size_t end = r->t->at.column;
    r->width = (line_width){end - r->line_start, end - r->text_start, end - 1};
}

/* The number goes on in the line ahead, which is the next that holds anything. */
static step pass_line_break(reader *r) {
    layout *l = &r->layout;
    bool plainly_wrapped = l->breaks > 2 && !l->misfit;
    if (l->needs_0x && !l->letters_below && !plainly_wrapped)
        l->letters_below = has_hex_letter_ahead(r);
    r->line_above = r->digits - r->digits_above;
    r->digits_above = r->digits;
    fault f = layout_line_break(l, r->width, digit_at(r, 0));
    return step_if(f == HEADING_OR_START ? refuse_at(r, f, (position){r->first_line, 1})
                                         : allow(r, f));
}

/* Files of constants, such as Super PI's, have an empty line after the point and after every
 * thousand places. */
static bool may_skip_line(const reader *r) {
    return r->layout.has_point && (r->digits - r->digits_before_point) % 1000 == 0;
}

/* White space or a line end after digits. */
static step pass_gap(reader *r) {
    size_t line = r->t->at.line;
    measure_line(r);
    skip_blanks(r);
    r->width.whole = r->t->at.column - 1;
    if (ahead(r) == BACKSLASH)
        return step_if(pass_backslash(r));
    if (!r->form.listed)
        skip_gap(r);
    if (!line_goes_on(r) || starts_anew(r))
        return ENDED;
    r->text_start = r->line_start = r->t->at.column;
    if (r->form.joined)
        return GOES_ON;
    size_t lines = r->t->at.line - line;
    return lines == 1 || (lines == 2 && may_skip_line(r)) ? pass_line_break(r) : ENDED;
}

/* Counts the separator ahead, that many times, if it is one that also parts columns. */
static void count_gaps(reader *r, char separator, size_t count) {
    if (separator != ' ' && separator != ',')
        return;
    r->gaps += count;
    r->parted = r->quote == END;
    if (r->parted && !r->table.inner_gap.line)
        r->table.inner_gap = r->t->at;
}

static step pass_separator(reader *r, symbol_kind kind) {
    layout *l = &r->layout;
    char separator = *r->t->next;
    if (l->groups > 1 && l->run == l->middle && kind == l->separator && !l->hex) {
        size_t groups = take_groups(&r->stage, r->t, l->middle);
        l->groups += groups;
        l->groups_in_line += groups;
        r->digits += groups * l->middle;
        count_gaps(r, separator, groups);
        if (groups)
            return GOES_ON;
    }
    bool had_point = l->has_point;
    if (!allow(r, kind == POINT ? layout_point(l) : layout_separator(l, kind)))
        return REFUSED;
    count_gaps(r, separator, 1);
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
    bool wrapped = s.kind == r->layout.separator &&
                   ((after == NEWLINE && !r->form.listed) || after == BACKSLASH);
    bool parts_numbers = r->in_code && r->quote == END && (s.kind == COMMA || s.kind == SPACE);
    bool separates = (is_separator(s.kind) && (digit_follows || wrapped)) ||
                     (s.kind == SPACE && digit_follows && !r->form.joined);
    if ((s.kind == POINT && !r->layout.hex) || (separates && !parts_numbers))
        return pass_separator(r, s.kind);
    if (s.kind == SPACE || s.kind == BLANK || s.kind == NEWLINE)
        return pass_gap(r);
    if (s.kind == BACKSLASH)
        return step_if(pass_backslash(r));
    measure_line(r);
    return ENDED;
}

bool read_digits(reader *r) {
    r->layout.starts_with_zero = starts_with(r->t, "0");
    r->line_start = r->t->at.column;
    step next;
    do
        r->layout.run += take_digits_ahead(r);
    while ((next = pass_delimiter(r)) == GOES_ON);
    return next == ENDED;
}
