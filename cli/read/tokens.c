#include "tokens.h"

#include <string.h>
#include <strings.h>

/* What is out of reach looks like a control code, which ends every token. */
static symbol symbol_at(text *t, size_t offset) {
    return offset < TOKEN_REACH ? peek(t, offset) : (symbol){CONTROL, 1};
}

char byte_at(text *t, size_t offset) {
    symbol_kind kind = symbol_at(t, offset).kind;
    return (char)(kind == END || kind == CONTROL ? '\0' : t->next[offset]);
}

static bool is_ascii_letter(char c) {
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
}

size_t after_blanks(text *t, size_t offset) {
    for (symbol s; (s = symbol_at(t, offset)).kind == SPACE || s.kind == BLANK;)
        offset += s.bytes;
    return offset;
}

/* Passes the line end at *offset, if there is one. */
static bool pass_line_end(text *t, size_t *offset) {
    symbol s = symbol_at(t, *offset);
    *offset += s.kind == NEWLINE ? s.bytes : 0;
    return s.kind == NEWLINE;
}

/* Wrapping at a very small width can end a line after any character of "-0x". */
bool starts_number(text *t, size_t offset, bool hex, prefix *p) {
    symbol sign = symbol_at(t, offset);
    size_t at = offset;
    *p = (prefix){.negative = sign.kind == MINUS};
    if (sign.kind == MINUS || sign.kind == PLUS) {
        at += sign.bytes;
        p->wrapped = pass_line_end(t, &at);
    }
    if (byte_at(t, at) == '0') {
        size_t x = at + 1;
        bool wrapped = pass_line_end(t, &x);
        size_t digit = x + 1;
        if ((byte_at(t, x) | 0x20) == 'x') {
            wrapped |= pass_line_end(t, &digit);
            p->has_0x = is_digit(byte_at(t, digit), true);
            p->wrapped_0x = p->has_0x && wrapped;
            p->wrapped |= p->wrapped_0x;
        }
        at = p->has_0x ? digit : at;
    }
    p->bytes = at - offset;
    hex |= p->has_0x;
    return is_digit(byte_at(t, at + (!hex && byte_at(t, at) == '.')), hex);
}

/* The digits of other scripts are not read, but a line of them must not pass for words. These are
 * the Arabic, Persian, Devanagari, Bengali, Thai and full-width ones. */
static bool is_foreign_digit(const char *bytes, size_t length) {
    static const char *const zeros[] = {"\u0660", "\u06f0", "\u0966", "\u09e6", "\u0e50", "\uff10"};
    for (size_t i = 0; i < sizeof zeros / sizeof *zeros; i++)
        if (strlen(zeros[i]) == length && memcmp(bytes, zeros[i], length - 1) == 0 &&
            (uint8_t)(bytes[length - 1] - zeros[i][length - 1]) < 10)
            return true;
    return false;
}

/* The bytes of the digit at that offset, or 0. */
static size_t digit_bytes(text *t, size_t offset, bool hex) {
    symbol s = symbol_at(t, offset);
    bool digit = is_digit(byte_at(t, offset), hex) ||
                 (s.kind == LETTER && is_foreign_digit(t->next + offset, s.bytes));
    return digit ? s.bytes : 0;
}

/* Digits and the separators between them, whether the groups are regular or not. */
static token scan_digits(text *t, size_t start, bool hex) {
    token number = {NUMBER, start, start, 0, true};
    for (;;) {
        symbol s = symbol_at(t, number.end);
        bool separates = is_separator(s.kind) || s.kind == POINT || s.kind == SPACE;
        size_t gap = separates ? s.bytes : 0;
        size_t bytes = digit_bytes(t, number.end + gap, hex && s.kind != SPACE);
        if (!bytes)
            return number;
        number.end += gap + bytes;
        number.digits++;
    }
}

/* Letters and digits, and the marks that join them, as in RSA-250, N/A or y_1. A word of ASCII
 * letters may hold digits; after other letters a digit starts a new token, since scripts without
 * spaces and signs such as the euro's stand right before numbers. */
static token scan_word(text *t, size_t start) {
    token word = {WORD, start, start, 0, true};
    for (bool ascii = true;;) {
        size_t at = word.end + (word.end > start && is_among(byte_at(t, word.end), "-/._"));
        symbol s = symbol_at(t, at);
        bool digit = digit_bytes(t, at, false) > 0;
        if (digit ? !ascii : s.kind != LETTER)
            return word;
        ascii = (uint8_t)t->next[at] < 0x80;
        word.could_be_hex &= is_digit(t->next[at], true);
        word.digits += digit;
        word.end = at + s.bytes;
    }
}

/* If an operator and an operand follow at that offset, returns where the operand starts; otherwise
 * returns 0. A dash before a word, as in "101 - prime", is no operator. */
static size_t next_operand(text *t, size_t offset) {
    if (byte_at(t, offset) == ':')
        return digit_bytes(t, offset + 1, false) ? offset + 1 : 0;
    size_t at = after_blanks(t, offset);
    symbol s = symbol_at(t, at);
    if (s.kind != MINUS && !is_among(byte_at(t, at), "^*/+"))
        return 0;
    bool tight = at == offset && s.kind != MINUS;
    at = after_blanks(t, at + s.bytes + (byte_at(t, at + s.bytes) == '*'));
    while (is_among(byte_at(t, at), "({"))
        at++;
    return digit_bytes(t, at, false) || (tight && is_ascii_letter(byte_at(t, at))) ? at : 0;
}

/* Extends a number over the operators and operands that follow it, if any do. */
static token scan_formula(text *t, token x) {
    for (;;) {
        size_t at = x.end;
        for (; is_among(byte_at(t, at), "!#)}"); at++)
            if (is_among(byte_at(t, at), "!#"))
                x = (token){FORMULA, x.start, at + 1, x.digits, false};
        at = next_operand(t, at);
        if (!at)
            return x;
        token operand = digit_bytes(t, at, false) ? scan_digits(t, at, false) : scan_word(t, at);
        size_t digits = operand.digits > x.digits ? operand.digits : x.digits;
        x = (token){FORMULA, x.start, operand.end, digits, false};
    }
}

/* A number, a formula, or an ordinal such as 230th, which is a word. */
static token scan_number(text *t, size_t start, size_t first_digit, bool hex) {
    token number = scan_digits(t, first_digit, hex);
    number.start = start;
    token suffix = scan_word(t, number.end);
    if (is_one_of(t, suffix, "st nd rd th "))
        return (token){WORD, start, suffix.end, number.digits, false};
    return scan_formula(t, number);
}

/* A # starts a comment unless it numbers something, as in "factor #2". */
static bool ends_line(text *t, size_t offset) {
    symbol_kind kind = symbol_at(t, offset).kind;
    return kind == END || kind == NEWLINE || (kind == HASH && !digit_bytes(t, offset + 1, false));
}

token token_at(text *t, size_t offset, bool hex) {
    size_t start = after_blanks(t, offset);
    symbol s = symbol_at(t, start);
    if (s.kind == CONTROL || ends_line(t, start))
        return (token){s.kind == CONTROL ? UNREADABLE : LINE_END, start, start, 0, false};
    prefix p;
    if (starts_number(t, start, false, &p) && !p.wrapped) {
        bool all_hex = hex && scan_word(t, start + p.bytes).could_be_hex;
        return scan_number(t, start, start + p.bytes, p.has_0x || all_hex);
    }
    if (digit_bytes(t, start, false))
        return scan_number(t, start, start, false);
    if (s.kind != LETTER)
        return (token){MARK, start, start + s.bytes, 0, false};
    token word = scan_word(t, start);
    return hex && word.could_be_hex ? scan_number(t, start, start, true) : word;
}

bool is_one_of(const text *t, token word, const char *list) {
    size_t length = word.end - word.start;
    for (size_t n; *list; list += n + 1) {
        n = strcspn(list, " ");
        if (n == length && strncasecmp(list, t->next + word.start, n) == 0)
            return true;
    }
    return false;
}
