#include "shapes.h"

#include <ctype.h>

/* With fewer digits, as in `7: 1`, a count would too often agree by chance. */
enum { MIN_ROW = 10 };

static size_t after_any(text *t, size_t offset, const char *set) {
    while (is_among(byte_at(t, offset), set))
        offset++;
    return offset;
}

bool is_pair(text *t, size_t offset) {
    return is_digit(byte_at(t, offset), true) && is_digit(byte_at(t, offset + 1), true) &&
           !isalnum((uint8_t)byte_at(t, offset + 2));
}

bool starts_pairs(text *t, size_t offset, bool hex) {
    for (size_t pairs = 1; is_pair(t, offset); pairs++) {
        hex |= !is_digit(t->next[offset], false) || !is_digit(t->next[offset + 1], false);
        if (hex && pairs >= 3)
            return true;
        if (byte_at(t, offset + 2) != ':')
            break;
        size_t end = after_any(t, offset + 3, " \t");
        offset = is_among(byte_at(t, end), "\r\n") ? after_any(t, end, " \t\r\n") : offset + 3;
    }
    return false;
}

/* The `factor` command writes N: p q, or N: N for a prime. */
bool starts_listing(text *t, bool hex) {
    size_t at = after_any(t, 0, "0123456789"), digits = 0;
    at = !hex && byte_at(t, at) == '.' ? after_any(t, at + 1, " \t\r\n") : 0;
    for (; is_digit(byte_at(t, at), hex); at = after_blanks(t, at + 1))
        digits++;
    size_t count = after_blanks(t, at + 1), end = after_any(t, count, "0123456789,");
    return digits >= MIN_ROW && byte_at(t, at) == ':' && is_digit(byte_at(t, count), false) &&
           end - count != at && token_at(t, end, false).kind == LINE_END;
}

bool is_fence(text *t) {
    size_t marks = after_any(t, 0, *t->next == '`' ? "`" : "~");
    token language = token_at(t, marks, false);
    bool is_name = language.kind == WORD && !language.digits && !language.could_be_hex;
    return marks >= 3 && token_at(t, is_name ? language.end : marks, false).kind == LINE_END;
}

bool is_constructor(text *t, token x) {
    return is_one_of(t, x, "mpz gmpy2.mpz bigint ") && byte_at(t, x.end) == '(';
}

bool starts_object(text *t) {
    if (byte_at(t, 0) != '{')
        return false;
    size_t key = after_any(t, 1, " \t\r\n");
    return is_among(byte_at(t, key), "\"'") && token_at(t, key + 1, false).kind == WORD;
}

bool starts_index(text *t) {
    if (byte_at(t, 0) != '[')
        return false;
    size_t end = after_any(t, 1, "0123456789");
    return end > 1 && byte_at(t, end) == ']' && byte_at(t, end + 1) == ' ' &&
           token_at(t, end + 1, false).kind != LINE_END;
}

bool starts_array(text *t) {
    return is_among(byte_at(t, 0), "[{") && !starts_index(t) && !starts_object(t);
}
