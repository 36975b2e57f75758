#include "preamble.h"

#include <string.h>

enum { MAX_NAME = 80, MAX_TITLE = TEXT_LOOKAHEAD - 8 };

static bool is_in_name(text *t, size_t offset) {
    symbol_kind kind = peek(t, offset).kind;
    return kind == LETTER || kind == DIGIT || kind == UNDERSCORE || kind == POINT ||
           (kind == OTHER && strchr("%$[]()", t->next[offset]));
}

static size_t skip_blanks(text *t, size_t offset) {
    for (symbol s;
         offset < 2 * MAX_NAME && ((s = peek(t, offset)).kind == SPACE || s.kind == BLANK);)
        offset += s.bytes;
    return offset;
}

size_t assignment_bytes(text *t) {
    symbol_kind first = peek(t, 0).kind;
    if (first == DIGIT || first == POINT)
        return 0;
    size_t name = 0;
    while (name < MAX_NAME && is_in_name(t, name))
        name += peek(t, name).bytes;
    size_t at = skip_blanks(t, name);
    read_ahead(t, at + 4);
    const char *rest = t->next + at;
    if (strncmp(rest, ":=", 2) == 0 || (name && strncmp(rest, "<- ", 3) == 0))
        return at + 2;
    if ((*rest == '=' && rest[1] != '=') || (*rest == ':' && strncmp(t->next, "Out[", 4) == 0))
        return at + 1;
    return strncmp(t->next, "(%o", 3) == 0 ? name : 0;
}

static bool starts_a_number(text *t, size_t offset) {
    symbol s = peek(t, offset);
    while (offset < 3 * MAX_NAME && (s.kind == QUOTE || s.kind == PLUS || s.kind == MINUS))
        s = peek(t, offset += s.bytes);
    return s.kind == DIGIT || s.kind == POINT || s.kind == NEWLINE;
}

bool is_title(text *t) {
    size_t assignment = assignment_bytes(t), letters = 0, digits = 0, symbols = 0, at = 0;
    if (assignment && starts_a_number(t, skip_blanks(t, assignment)))
        return false;
    symbol_kind first = peek(t, 0).kind, last = END, before_last = END;
    if (first == DIGIT && (t->next[1] | 0x20) == 'x')
        return false;
    for (symbol s; (s = peek(t, at)).kind != NEWLINE && s.kind != END && s.kind != HASH;
         at += s.bytes) {
        if (s.kind == CONTROL || at > MAX_TITLE)
            return false;
        letters += s.kind == LETTER;
        digits += s.kind == DIGIT;
        if (s.kind != SPACE && s.kind != BLANK) {
            symbols++;
            before_last = last;
            last = s.kind;
        }
    }
    if (letters == 0)
        return symbols >= 3 && strspn(t->next, "-=*_~ \t") == at;
    bool bare_hex = symbols >= 8 && strspn(t->next, "0123456789abcdefABCDEF") >= symbols;
    bool leads_on = last == DIGIT || last == BACKSLASH || (last == MINUS && before_last != MINUS);
    bool wordy =
        first == LETTER ? digits <= 2 * letters + 12 : letters >= 2 && digits <= 2 * letters;
    return wordy && !bare_hex && !leads_on;
}
