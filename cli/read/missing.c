#include "missing.h"

#include "tokens.h"

#include <string.h>

enum { MAX_CELL = 400 };

static const char NO_VALUE[] = "nan qnan snan na n/a n.a null none nil nothing missing unknown "
                               "undefined undef indeterminate inf infinity complexinfinity \u221e "
                               "\u2013 \u2014 err error overflow failed true false tbd ";

bool is_missing_value(text *t, size_t offset) {
    size_t words = 0;
    token x = token_at(t, offset, false);
    if (is_one_of(t, x, "err error ") && peek(t, x.end).kind == STOP)
        return true;
    for (; x.kind == MARK || is_one_of(t, x, NO_VALUE); x = token_at(t, x.end, false))
        words += x.kind == WORD;
    return words > 0 && x.kind == LINE_END;
}

static bool is_in_error_name(char c) {
    return (c >= 'A' && c <= 'Z') || (uint8_t)c >= 0x80 || (c && strchr("/0_.", c));
}

bool is_error_cell(text *t) {
    read_ahead(t, MAX_CELL + 4);
    size_t end = 1;
    while (end < MAX_CELL && is_in_error_name(t->next[end]))
        end++;
    token name = {.kind = WORD, .start = 1, .end = end};
    bool exclaims = end > 2 && (t->next[end] == '!' || t->next[end] == '?');
    if (!exclaims && !is_one_of(t, name, "n/a n/d n/b nv getting_data \u041d/\u0414 "))
        return false;
    return token_at(t, end + exclaims, false).kind != WORD;
}

bool is_overflowed_cell(text *t) {
    size_t hashes = 0;
    while (hashes < MAX_CELL && peek(t, hashes).kind == HASH)
        hashes++;
    symbol after = peek(t, hashes);
    if (hashes < 3 || (after.kind != NEWLINE && after.kind != END))
        return false;
    symbol_kind below = peek(t, hashes + after.bytes).kind;
    return below != HASH && below != LETTER;
}
