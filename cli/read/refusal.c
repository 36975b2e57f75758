#include "refusal.h"

#include "missing.h"
#include "preamble.h"
#include "shapes.h"

#include <stdio.h>
#include <string.h>

/* The cause of a fault whose wording does not depend on the scene. */
static const char *fixed_cause(fault f) {
    switch (f) {
    case TOO_MANY_TITLES:
        return "no number in so many lines of text";
    case STRAY_BACKSLASH:
        return "a stray backslash among the digits";
    case TOUCHING_HASH:
        return "a '#' that touches the number, as in a primorial; write the value in "
               "digits, or put a space before a comment";
    case DECIMAL_COMMA:
        return "a decimal comma, or irregular groups; write a fraction with a point";
    case IRREGULAR_COMMAS:
        return "irregular groups of digits between commas";
    case IRREGULAR_POINTS:
        return "several points, with irregular groups of digits between them";
    case IRREGULAR_GROUPS:
        return "irregular groups of digits";
    case NARROW_WRAPPING:
        return "these lines may not belong together; use --join if they are one number";
    case LONE_SIGN:
        return "no number after the sign; use --join if it goes on in the next line";
    case HEADING_OR_START:
        return "this may be a heading or the start of the number; put a # before the "
               "line if it is a heading, or else use --join";
    case COLUMNS:
        return "these may be columns of several numbers; add --join if each line is one number, "
               "or else put each factor on a line of its own";
    case MISSING_VALUE:
        return "a missing value or an error, where a number should be";
    case TIME_OR_PAIRS:
        return "a time, or hexadecimal pairs without a letter; use --input-base 16 for pairs";
    case UNDER_HEADER:
        return "the header has as many columns as this row has groups; add --join if the row is "
               "one number, or else put each factor on a line of its own";
    case WRONG_COUNT:
        return "this count does not agree with the digits so far: digits are missing or repeated";
    case NO_COUNT:
        return "this row of the listing has no count: digits may be missing";
    case BROKEN_PAIRS:
        return "no pair of hexadecimal digits after the colon: digits are missing or misplaced";
    case MORE_MEMBERS:
        return "an object with several members; keep only the one that is the factor";
    case UNLISTED_ARRAY:
        return "an array, which may hold several numbers; use --list to multiply them";
    case UNCLOSED_BRACKET:
        return "the closing bracket should be here, or a comma between the numbers of an array";
    case AFTER_ARRAY:
        return "more follows the array; put all the factors in one array, or one on each line";
    default:
        return "no number";
    }
}

/* Whether all that can be seen ahead could be more of the number, as --join would need. */
static bool rest_could_be_joined(const scene *s) {
    bool has_point = s->has_point || s->hex, in_comment = false;
    symbol next;
    for (size_t at = 0; at < TOKEN_REACH && (next = peek(s->t, at)).kind != END; at += next.bytes) {
        symbol_kind kind = next.kind;
        if (kind == NEWLINE && s->form.listed)
            break;
        in_comment = kind == HASH || (in_comment && kind != NEWLINE);
        if (in_comment || kind == s->separator || is_digit(s->t->next[at], s->hex))
            continue;
        if (kind == POINT && !has_point)
            has_point = true;
        else if (kind != NEWLINE && kind != SPACE && kind != BLANK && kind != BACKSLASH &&
                 kind != QUOTE && kind != STOP)
            return false;
    }
    return true;
}

/* Rows with spaces or commas in them need --join too, or they would be refused as columns. */
static const char *advice_for_several(const scene *s) {
    if (s->form.listed)
        return "put each factor on a line of its own";
    if (!s->lower_line)
        return "put each factor on a line of its own and use --list";
    bool like_columns = (s->separator == SPACE || s->separator == COMMA) && !s->form.joined;
    return like_columns ? "use --list --join if each line is one factor"
                        : "use --list for one factor a line";
}

static void describe_several(bool may_be_one, const scene *s, char *cause, size_t size) {
    if (may_be_one && !s->form.joined && !s->closed && rest_could_be_joined(s))
        snprintf(cause, size, "this may be several numbers; %s, or %s",
                 s->form.listed ? "add --join if each line is one number"
                                : "use --join if it is one",
                 advice_for_several(s));
    else
        snprintf(cause, size, "several numbers; %s", advice_for_several(s));
}

static bool is_exponent(text *t) {
    read_ahead(t, 16);
    const char *next = t->next;
    if (*next && strchr("eE", *next))
        return is_digit(next[next[1] == '+' || next[1] == '-' ? 2 : 1], false);
    return starts_with(t, "*10^") || starts_with(t, "*^") || starts_with(t, "\u00d710");
}

/* Whether the rest of the line, as far as it can be seen, would be read with --input-base 16. A
 * lone e before a few digits is more likely an exponent, and a few letters below a number are a
 * word. */
static bool looks_hexadecimal(const scene *s) {
    if (s->hex || s->has_point || s->separator != END || (s->apart && !s->lower_line))
        return false;
    if (!s->form.listed && peek(s->t, 0).kind == LETTER && starts_listing(s->t, true))
        return true;
    token rest = token_at(s->t, 0, true), next = token_at(s->t, rest.end, true);
    size_t length = rest.end - rest.start;
    bool exponent = s->has_digits && is_exponent(s->t) && length <= 5 &&
                    strspn(s->t->next + 1, "0123456789") + 1 >= length;
    bool ends = next.kind == LINE_END || next.start >= TOKEN_REACH ||
                is_among(s->t->next[next.start], "\\\";");
    return rest.kind == NUMBER && peek(s->t, 0).kind == LETTER && is_digit(*s->t->next, true) &&
           !exponent && ends && !(s->apart && length < HEX_WORD);
}

/* The cause, if the symbol ahead is more than a stray character; otherwise NULL. */
static const char *known_cause(const scene *s) {
    text *t = s->t;
    symbol_kind kind = peek(t, 0).kind;
    if (looks_hexadecimal(s))
        return "no number in base 10; use --input-base 16 if it is hexadecimal";
    if (s->has_digits && is_exponent(t))
        return "an exponent: digits are missing; save the number in full";
    if (kind == ELLIPSIS || starts_with(t, "[+++]") || starts_with(t, "<<"))
        return "an ellipsis: digits are missing; save the number in full";
    if (kind == CONTROL)
        return "binary data, not text";
    if (kind == END || kind == NEWLINE)
        return s->has_digits ? "the number breaks off here: digits are missing" : "no number";
    if (!s->has_digits && (kind == HASH || kind == QUOTE || is_missing_value(t, 0)))
        return fixed_cause(MISSING_VALUE);
    return NULL;
}

/* A label with words after it, as in `Note: checked`, is a remark. */
static bool starts_another_number(const scene *s) {
    prefix p;
    size_t label = label_bytes(s->t, s->form);
    token x = token_at(s->t, label, s->hex);
    return peek(s->t, x.start).kind == QUOTE ||
           (label && (x.kind != WORD || is_constructor(s->t, x))) ||
           (starts_number(s->t, x.start, s->hex, &p) && x.kind != WORD);
}

static const char *place_of_stray(const scene *s) {
    if (s->apart)
        return "after the number; a title or a remark needs a # before it";
    if (!s->has_digits && s->after_a_row)
        return "where a number should start; a remark needs a # before it";
    if (!s->has_digits)
        return "where a number should start; a title that could be taken for data needs a # "
               "before it";
    return s->labelled && !s->lower_line
               ? "among the digits; if the line is a title, it needs a # before it"
               : "among the digits";
}

static void describe_symbol(const scene *s, char *cause, size_t size) {
    const char *known = known_cause(s);
    if (known) {
        snprintf(cause, size, "%s", known);
    } else if (s->apart && starts_another_number(s)) {
        describe_several(true, s, cause, size);
    } else {
        int bytes = (int)peek(s->t, 0).bytes;
        snprintf(cause, size, "a stray '%.*s' %s", bytes, s->t->next, place_of_stray(s));
    }
}

static void describe_other_base(const scene *s, char *cause, size_t size) {
    snprintf(
        cause, size,
        "a label or a title says that these digits are in base %u; %s, or else remove those words",
        s->base,
        s->base == 16   ? "use --input-base 16"
        : s->base == 10 ? "do not have them read as hexadecimal"
                        : "convert them to base 10 or 16");
}

void describe_fault(fault f, const scene *s, char *cause, size_t size) {
    if (f == UNEXPECTED_SYMBOL)
        describe_symbol(s, cause, size);
    else if (f == OTHER_BASE)
        describe_other_base(s, cause, size);
    else if (f == ONE_OR_SEVERAL || f == SEVERAL_NUMBERS)
        describe_several(f == ONE_OR_SEVERAL, s, cause, size);
    else
        snprintf(cause, size, "%s", fixed_cause(f));
}
