#include "preamble.h"

#include "missing.h"
#include "shapes.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum {
    YEAR_DIGITS = 4,  /* a number this short is taken for a part of the sentence round it */
    DATA_DIGITS = 13, /* from this length on, digits are data even within a word or a formula */
};

static bool is_last(token x) {
    return x.kind == LINE_END || x.kind == UNREADABLE;
}

static bool has_spelling(text *t, size_t offset, const char *spelling) {
    read_ahead(t, offset + strlen(spelling));
    return strncmp(t->next + offset, spelling, strlen(spelling)) == 0;
}

/* Whether the number says how many there are of something, as in "1000 decimal places". */
static bool is_count(text *t, token number) {
    token x = token_at(t, number.end + has_spelling(t, number.end, "-"), false);
    while (is_one_of(t, x, "k m thousand million billion decimal hex hexadecimal binary prime "))
        x = token_at(t, x.end, false);
    return is_one_of(t, x,
                     "digit digits places decimals bit bits bytes primes factors numbers terms ");
}

/* Labels */

/* The bytes of the =, :=, : or <- that ends a label at this token, or 0. The = of a comparison or
 * of += does not end one. */
static size_t label_end_bytes(text *t, token x) {
    if (x.kind != MARK)
        return 0;
    if (has_spelling(t, x.start, ":=") || (x.start && has_spelling(t, x.start, "<- ")))
        return 2;
    if (has_spelling(t, x.start, ":"))
        return x.start > 0;
    bool compound = (x.start > 0 && strchr("<>~=*/+-", t->next[x.start - 1])) ||
                    (x.start > 1 && has_spelling(t, x.start - 2, " !"));
    return has_spelling(t, x.start, "=") && !has_spelling(t, x.start, "==") && !compound;
}

/* Bytes are often written as ab:cd:12, which is not 12 with two labels. */
static bool is_hex_byte(text *t, token x) {
    return x.could_be_hex && x.end - x.start == 2 && has_spelling(t, x.end, ":") &&
           token_at(t, x.end + 1, false).start == x.end + 1 && is_digit(t->next[x.end + 1], true);
}

/* Whether the colon at that offset has hexadecimal digits before it and pairs after it, in its line
 * or the next. */
static bool joins_pairs(text *t, size_t colon) {
    size_t start = colon;
    while (start && isxdigit((uint8_t)t->next[start - 1]))
        start--;
    if (start == colon || (start && isalpha((uint8_t)t->next[start - 1])))
        return false;
    if (colon - start != 2)
        return is_pair(t, colon + 1) && byte_at(t, colon + 3) == ':';
    bool ends_row = start && t->next[start - 1] == ':' && is_last(token_at(t, colon + 1, false));
    return is_pair(t, colon + 1) || ends_row || starts_pairs(t, start, true) ||
           starts_pairs(t, after_blanks(t, colon + 1), false);
}

/* Whether the text is only hexadecimal digits, blanks and colons, and too long to be a name. One
 * letter with an index, as in F1000000, is a name at any length. */
static bool is_row_of_digits(text *t, size_t start, size_t end) {
    token first = token_at(t, start, false);
    if (first.digits + 1 == first.end - first.start && after_blanks(t, first.end) == end)
        return false;
    size_t digits = 0;
    for (size_t at = start; at < end; at++) {
        if (!isxdigit((uint8_t)t->next[at]) && !is_among(t->next[at], " \t:"))
            return false;
        digits += is_digit(t->next[at], true);
    }
    return digits >= HEX_WORD;
}

/* Data has colons too. Its digits split into tokens in any way, as 5f does into 5 and f, so this
 * judges by the characters. */
static bool is_colon_of_data(text *t, size_t start, size_t at) {
    return t->next[at] == ':' && !has_spelling(t, at, ":=") &&
           (joins_pairs(t, at) || is_row_of_digits(t, start, at));
}

/* A number at the start of a line is data, unless it is plainly a name or a part of one: the a of
 * `a = ff` in hexadecimal, `%1`, `[1]`, `2p+1` or `1000 digits`. */
static bool may_start_label(text *t, token x) {
    if (x.kind != NUMBER)
        return !is_hex_byte(t, x);
    token next = token_at(t, x.end, false);
    if (peek(t, x.start).kind == LETTER)
        return x.digits == 1 || !has_spelling(t, next.start, ":") ||
               has_spelling(t, next.start, ":=");
    bool numbered = x.start > 0 && strchr("%$[(_", t->next[x.start - 1]);
    bool coefficient = x.start == 0 && next.kind == WORD && next.start == x.end;
    return (numbered && next.kind == MARK) || coefficient || is_count(t, x);
}

/* Returns where the label that starts at `start` ends, or 0 if none does. One that follows another
 * may hold no comma or semicolon, for what stands before that is the other's value. */
static size_t end_of_label(text *t, size_t start, bool hex) {
    bool named = false;
    for (token x = token_at(t, start, hex); !is_last(x); x = token_at(t, x.end, hex)) {
        size_t bytes = label_end_bytes(t, x);
        if (bytes)
            return (named || start == 0) && !is_colon_of_data(t, start, x.start) ? x.start + bytes
                                                                                 : 0;
        if (x.kind == MARK) {
            if (start > 0 && strchr(",;", t->next[x.start]))
                return 0;
            continue;
        }
        bool too_long = x.kind == NUMBER && x.digits >= DATA_DIGITS && !is_count(t, x);
        if (too_long || (!named && !may_start_label(t, x)))
            return 0;
        named = true;
    }
    return 0;
}

/* Maxima numbers its results as (%o1), with no = or : after that. */
static size_t maxima_label_bytes(text *t) {
    if (!has_spelling(t, 0, "(%o"))
        return 0;
    size_t end = token_at(t, 2, false).end;
    return has_spelling(t, end, ")") ? end + 1 : 0;
}

/* A shortcut for the rows of long lists: it is false if the line holds nothing that ends a
 * label. */
static bool may_have_label(const text *t) {
    const char *next = t->next;
    while (is_digit(*next, false))
        next++;
    next += *next == '\n' ? 0 : strcspn(next, "=:<)\r\n");
    return *next != '\n' && *next != '\r';
}

size_t label_bytes(text *t, file_form form) {
    if (!may_have_label(t))
        return 0;
    size_t bytes = 0;
    for (size_t end; (end = end_of_label(t, bytes, form.hex)) != 0;)
        bytes = end;
    if (!bytes)
        return maxima_label_bytes(t);
    return is_missing_value(t, 0) ? 0 : bytes;
}

/* Titles */

/* A number is within a sentence if a bracket closes after it, or more than marks follow it. */
static bool is_within_sentence(text *t, token x, bool hex) {
    if (has_spelling(t, x.end, ")") || has_spelling(t, x.end, "]"))
        return true;
    do
        x = token_at(t, x.end, hex);
    while (x.kind == MARK);
    return !is_last(x);
}

/* Whether a token of a title could be data. `before` is the latest token that is no mark; it is a
 * LINE_END at the start of the line and after a label, which is where a value would stand. */
static bool could_be_data(text *t, token before, token x, file_form form) {
    if (starts_pairs(t, x.start, form.hex && before.kind == LINE_END) || is_constructor(t, x))
        return true;
    if (x.kind == WORD)
        return x.digits >= DATA_DIGITS || (x.could_be_hex && x.end - x.start >= HEX_WORD);
    if (is_count(t, x))
        return false;
    if (x.digits >= DATA_DIGITS)
        return true;
    bool argument = before.kind == WORD && has_spelling(t, before.end, "("); /* as in sqrt(2) */
    bool described = argument || is_one_of(t, before, "of to below under in on at ");
    if (x.kind == FORMULA)
        return (form.listed && !described) || memchr(t->next + x.start, '#', x.end - x.start);
    if (before.kind == LINE_END || !is_within_sentence(t, x, form.hex))
        return true;
    bool announced = is_one_of(t, before, "is was equals ");
    return !described && (form.listed || announced || x.digits > YEAR_DIGITS);
}

/* Whether a line whose last token is x could go on in the number below it. */
static bool leads_on(text *t, token x) {
    symbol_kind first = peek(t, x.start).kind;
    if (x.kind != MARK)
        return is_digit(t->next[x.end - 1], false);
    return first == BACKSLASH || (first == MINUS && (!x.start || t->next[x.start - 1] != '-'));
}

/* Letters from a to f may be hexadecimal, unless there is one alone or they look like a name. */
static bool is_plain_word(const text *t, token x) {
    const char *letters = t->next + x.start;
    if (x.kind != WORD || !x.could_be_hex || x.end - x.start == 1)
        return x.kind == WORD;
    return x.digits == 0 && isupper((uint8_t)letters[0]) && islower((uint8_t)letters[1]);
}

bool is_rule(text *t) {
    size_t marks = 0;
    token x = token_at(t, 0, false);
    for (; x.kind == MARK && strchr("-=*_~", t->next[x.start]); x = token_at(t, x.end, false))
        marks++;
    return marks >= 3 && x.kind == LINE_END;
}

bool is_title(text *t, file_form form) {
    size_t label = label_bytes(t, form), words = 0;
    if (is_missing_value(t, form.listed ? label : 0))
        return false;
    token before = {.kind = LINE_END}, last = before, x = token_at(t, label, form.hex);
    for (; !is_last(x); last = x, x = token_at(t, x.end, form.hex)) {
        if (x.kind != MARK && could_be_data(t, before, x, form))
            return false;
        words += is_plain_word(t, x);
        before = x.kind == MARK ? before : x;
    }
    return words ? x.kind == LINE_END && !leads_on(t, last) : is_rule(t);
}

/* A word such as "the" shows a sentence, and so does a small word after a capitalised first. */
static bool shows_sentence(const text *t, token x) {
    bool small = x.kind == WORD && x.end - x.start > 1 && islower((uint8_t)t->next[x.start]);
    return is_one_of(t, x, "the an of in to for is and ") || (small && isupper((uint8_t)*t->next));
}

header header_of(text *t, size_t bytes) {
    size_t commas = 0, spaced_commas = 0, gaps = 0, end = 0;
    bool sentence = false, in_brackets = false;
    for (token x; !is_last(x = token_at(t, end, false)) && x.end <= bytes; end = x.end) {
        char first = t->next[x.start];
        in_brackets = first == '(' || (in_brackets && first != ')');
        commas += first == ',' && !in_brackets;
        spaced_commas += first == ',' && !in_brackets && t->next[x.end] == ' ';
        gaps += x.start > end;
        sentence |= shows_sentence(t, x);
    }
    return sentence ? (header){commas - spaced_commas, 0} : (header){commas, gaps};
}

/* The short forms are other words too, and so count only alone in brackets. */
static unsigned base_of_word(text *t, token word) {
    static const struct {
        const char *names, *short_name;
        unsigned base;
    } bases[] = {{"hex hexadecimal ", "", 16},
                 {"decimal ", "dec ", 10},
                 {"octal ", "oct ", 8},
                 {"binary ", "bin ", 2}};
    bool bracketed = word.start && is_among(t->next[word.start - 1], "([") &&
                     is_among(byte_at(t, word.end), ")]");
    for (size_t i = 0; i < sizeof bases / sizeof *bases; i++)
        if (is_one_of(t, word, bases[i].names) ||
            (bracketed && is_one_of(t, word, bases[i].short_name)))
            return bases[i].base;
    size_t at = word.end + is_among(byte_at(t, word.end), " -_");
    bool numbered = is_one_of(t, word, "base radix ") && is_digit(byte_at(t, at), false) &&
                    !(is_digit(byte_at(t, at + 1), false) && is_digit(byte_at(t, at + 2), false));
    return numbered ? (unsigned)strtoul(t->next + at, NULL, 10) : 0;
}

/* A word here is a run of letters, so that key_hex and keyHex have two. */
unsigned base_named(text *t, size_t bytes, unsigned usual) {
    unsigned named = 0;
    for (size_t at = 0, end; at < bytes && byte_at(t, at) && !is_among(t->next[at], "#\r\n");
         at = end) {
        for (end = at + 1; isalpha((uint8_t)t->next[at]) && isalpha((uint8_t)byte_at(t, end));
             end++)
            if (islower((uint8_t)t->next[end - 1]) && isupper((uint8_t)t->next[end]))
                break;
        unsigned base = base_of_word(t, (token){.start = at, .end = end});
        named = base > 1 && (!named || named == usual) ? base : named;
    }
    return named;
}

bool is_one_word(text *t) {
    size_t words = 0;
    for (token x = token_at(t, 0, false); !is_last(x); x = token_at(t, x.end, false))
        words += x.kind != MARK;
    return words == 1;
}
