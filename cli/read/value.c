#include "value.h"

#include "digit_lines.h"
#include "listing.h"
#include "pairs.h"
#include "shapes.h"

void begin_number(reader *r) {
    r->layout = (layout){.hex = r->form.hex, .separator = END};
    r->digits = r->digits_before_point = r->digits_above = r->gaps = 0;
    r->quote = END;
    r->negative = r->has_0x = r->closed = r->parted = false;
}

static bool open_constructor(reader *r) {
    token name = token_at(r->t, 0, false);
    if (!is_constructor(r->t, name))
        return false;
    advance_bytes(r, name.end + 1);
    skip_blanks(r);
    r->in_code = true;
    return true;
}

static bool close_constructor(reader *r) {
    skip_blanks(r);
    r->closed = true;
    return (!r->layout.has_point && accept_mark(r, ')')) || refuse(r, UNEXPECTED_SYMBOL);
}

/* Passes the opening quote, the sign and the 0x. A sign on a line of its own may as well be the
 * dash of a missing value, so it needs --join unless the 0x after it is wrapped too. */
static bool read_prefix(reader *r) {
    r->quote = accept(r, QUOTE) ? QUOTE : accept(r, APOSTROPHE) ? APOSTROPHE : END;
    skip_blanks(r);
    prefix p = {0};
    bool found = starts_number(r->t, 0, r->form.hex, &p);
    if (p.wrapped && r->form.listed)
        return refuse(r, MISSING_VALUE);
    if (found && p.wrapped && !p.wrapped_0x && !r->form.joined)
        return refuse(r, LONE_SIGN);
    advance_bytes(r, p.bytes);
    r->t->skipped -= p.has_0x; /* its 0 is no digit of the number */
    r->negative = p.negative;
    r->has_0x = p.has_0x;
    r->layout.hex = r->form.hex || p.has_0x;
    r->layout.wrapped_0x = p.wrapped_0x;
    r->layout.needs_0x = p.has_0x && (!r->form.hex || p.wrapped_0x);
    r->text_start = p.wrapped ? 1 : r->text_start;
    return found || (!p.bytes && starts_pairs(r->t, 0, false)) || refuse(r, UNEXPECTED_SYMBOL);
}

/* Whether a label or a title names another base than the one in force, and the digits could be in
 * it. */
static bool may_be_in_other_base(reader *r) {
    if (!r->base || r->base == (r->layout.hex ? 16U : 10U))
        return false;
    size_t end = token_at(r->t, 0, r->layout.hex).end;
    for (size_t at = 0; r->base <= 10 && at < end; at++)
        if (is_digit(r->t->next[at], r->layout.hex) && (unsigned)(r->t->next[at] - '0') >= r->base)
            return false;
    return true;
}

static bool read_body(reader *r) {
    bool pairs = peek(r->t, 2).kind == STOP && starts_pairs(r->t, 0, true);
    if (pairs && !starts_pairs(r->t, 0, r->layout.hex))
        return refuse(r, TIME_OR_PAIRS);
    if (!pairs && !r->has_0x && may_be_in_other_base(r))
        return refuse(r, OTHER_BASE);
    r->layout.hex |= pairs;
    r->stage.hex = r->layout.hex;
    r->first_line = r->t->at.line;
    r->started = true;
    if (pairs)
        return read_pairs(r);
    return !r->form.listed && starts_listing(r->t, r->layout.hex) ? read_listing(r)
                                                                  : read_digits(r);
}

/* Where 123n or 123L is an integer, it has no point or commas, and 0123L is octal. */
static bool may_have_suffix(const reader *r) {
    const layout *l = &r->layout;
    bool octal = l->starts_with_zero && !l->hex && r->digits > 1;
    return !l->has_point && !octal && (l->separator == END || l->separator == UNDERSCORE);
}

/* Passes the suffix and the closing quote. A spreadsheet's apostrophe is never closed. */
static bool read_suffix(reader *r) {
    symbol_kind touching = at_last_digit(r) ? ahead(r) : END;
    if (touching == HASH)
        return refuse(r, TOUCHING_HASH);
    if (touching == LETTER && is_among(*r->t->next, "nL") && token_at(r->t, 0, false).end == 1 &&
        may_have_suffix(r)) {
        advance(r->t);
        r->closed = true;
    }
    if (r->quote == END)
        return true;
    r->closed = accept(r, r->quote);
    return r->closed || (r->quote == APOSTROPHE && !r->in_code) || refuse(r, UNEXPECTED_SYMBOL);
}

bool read_value(reader *r) {
    bool bare = digit_at(r, 0) && *r->t->next != '0'; /* a shortcut for the rows of long lists */
    bool constructed = !bare && open_constructor(r);
    return (bare || read_prefix(r)) && read_body(r) && read_suffix(r) &&
           (!constructed || close_constructor(r));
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

/* Only a short last line, or a short group, shows that the pieces are not numbers of their own. */
static void count_joins(const reader *r, tally *t) {
    const layout *l = &r->layout;
    if (l->breaks && r->digits - r->digits_above >= r->line_above)
        t->joined_lines += l->breaks + 1;
    else if (r->parted && layout_has_equal_groups(l))
        t->joined_groups += l->groups + 1;
}

bool end_number(reader *r) {
    if (!check_layout(r))
        return false;
    tally *t = &r->result->tally;
    t->numbers++;
    t->digits += r->digits;
    if (!r->form.joined)
        count_joins(r, t);
    size_t places = r->layout.has_point ? r->digits - r->digits_before_point : 0;
    flush_stage(&r->stage);
    r->stage.sink.end_number(r->stage.sink.context, (notation){r->negative, r->layout.hex, places});
    return true;
}
