#include "product_text.h"

#include <string.h>

static size_t min_of(size_t a, size_t b) {
    return a < b ? a : b;
}

product_text text_of(digit_source digits, notation n, size_t wrap) {
    size_t after = min_of(digits.length, n.places), before = digits.length - after;
    const char *start = n.negative && digits.length ? "-0x" : "0x";
    product_text t = {digits,
                      {{strlen(start) - (n.hex ? 0 : 2), start, false, 0},
                       {before ? before : 1, NULL, before > 0, 0},
                       {n.places > 0, ".", false, 0},
                       {n.places - after, NULL, false, 0},
                       {after, NULL, true, before}},
                      .wrap = wrap};
    for (size_t i = 0; i < PIECES; i++)
        t.length += t.pieces[i].length;
    return t;
}

static void print_range(char *to, const product_text *t, size_t at, size_t count) {
    for (const piece *p = t->pieces; count; p++) {
        size_t skipped = min_of(at, p->length), n = min_of(count, p->length - skipped);
        if (p->text)
            memcpy(to, p->text + skipped, n);
        else if (p->has_digits && n)
            t->digits.get(t->digits.context, to, p->first + skipped, n);
        else
            memset(to, '0', n);
        at -= skipped;
        to += n;
        count -= n;
    }
}

/* Spreads the characters in the buffer's upper half over lines, from its start. */
static size_t break_lines(char *buffer, const product_text *t, size_t at, size_t count) {
    size_t size = 0;
    for (size_t done = 0, n; done < count; done += n) {
        n = min_of(count - done, t->wrap - (at + done) % t->wrap);
        memmove(buffer + size, buffer + CHUNK + 1 + done, n);
        size += n;
        if ((at + done + n) % t->wrap == 0 && at + done + n < t->length)
            buffer[size++] = '\n';
    }
    return size;
}

size_t print_chunk(char *buffer, const product_text *t, size_t at, size_t count) {
    print_range(t->wrap ? buffer + CHUNK + 1 : buffer, t, at, count);
    size_t size = t->wrap ? break_lines(buffer, t, at, count) : count;
    if (at + count == t->length)
        buffer[size++] = '\n';
    return size;
}

size_t character_of_digit(const product_text *t, size_t digit) {
    size_t at = 0;
    for (const piece *p = t->pieces; p < t->pieces + PIECES; at += p++->length)
        if (p->has_digits && digit < p->first + p->length)
            return at + (digit - p->first);
    return at;
}
