#include "text.h"

#include <errno.h>
#include <string.h>

void start_text(text *t, size_t block, read_fn *read, void *context) {
    memset(t, 0, offsetof(text, raw));
    t->next = t->end = t->buffer;
    t->at = (position){1, 1};
    t->block = block, t->read = read, t->context = context;
}

static size_t read_some(text *t, void *to, size_t room) {
    ptrdiff_t count = t->read(t->context, to, room);
    t->error = count < 0 ? errno : 0;
    t->ended = count <= 0;
    if (t->ended)
        return 0;
    t->bytes_read += (size_t)count;
    return (size_t)count;
}

/* By the byte-order mark, or else by the zero bytes of a first character in ASCII. */
static void detect_encoding(text *t) {
    while (t->pending < 4 && !t->ended)
        t->pending += read_some(t, t->raw + t->pending, TEXT_LOOKAHEAD);
    const uint8_t *b = t->raw;
    bool four = t->pending >= 4, two = t->pending >= 2;
    if (four && (memcmp(b, "\xff\xfe\0\0", 4) == 0 || memcmp(b, "\0\0\xfe\xff", 4) == 0))
        t->unit = 4;
    else if (two && (memcmp(b, "\xff\xfe", 2) == 0 || memcmp(b, "\xfe\xff", 2) == 0))
        t->unit = 2;
    else
        t->unit = four && !b[0] != !b[1] && !b[0] == !b[2] && !b[1] == !b[3] ? 2 : 1;
    t->big_endian = two && (b[0] == 0 || b[0] == 0xfe);
}

/* Characters past U+FFFF can only be in titles or errors, so they become U+FFFD. */
static char *put_utf8(char *to, uint32_t code) {
    if (code > 0xffff || code >> 11 == 0x1b)
        code = 0xfffd;
    if (code >= 0x800)
        *to++ = (char)(0xe0 | code >> 12);
    if (code >= 0x80)
        *to++ = (char)(code >= 0x800 ? 0x80 | (code >> 6 & 0x3f) : 0xc0 | code >> 6);
    *to++ = (char)(code >= 0x80 ? 0x80 | (code & 0x3f) : code);
    return to;
}

/* Moves the whole code units in `raw` to the buffer. Half a unit at the file's end is an error. */
static char *transcode(text *t, char *to) {
    size_t at = 0, unit = t->unit, pending = t->pending;
    for (; at + unit <= pending; at += unit) {
        uint32_t code = 0;
        for (size_t i = 0; i < unit; i++)
            code = code << 8 | t->raw[at + (t->big_endian ? i : unit - 1 - i)];
        if (unit == 1)
            *to++ = (char)code;
        else
            to = put_utf8(to, code);
    }
    memmove(t->raw, t->raw + at, t->pending -= at);
    return t->ended && t->pending ? put_utf8(to, 0xfffd) : to;
}

/* Reads once, and returns the end of the new text. */
static char *decode_some(text *t, char *to) {
    if (t->unit == 1)
        return to + read_some(t, to, t->block);
    if (t->unit)
        t->pending += read_some(t, t->raw + t->pending, sizeof t->raw - t->pending);
    else
        detect_encoding(t);
    return transcode(t, to);
}

/* The same without colour codes. Half a code at the end is held back until the next read. */
static char *append_some(text *t, char *to) {
    memcpy(to, t->code, t->held);
    char *end = decode_some(t, to + t->held);
    end = remove_colours(to, end, &t->held);
    if (t->ended)
        t->held = 0;
    memcpy(t->code, end - t->held, t->held);
    return end - t->held;
}

void refill(text *t, size_t bytes) {
    size_t kept = (size_t)(t->end - t->next);
    char *end = (char *)memmove(t->buffer, t->next, kept) + kept;
    while ((size_t)(end - t->buffer) < bytes && !t->ended)
        end = append_some(t, end);
    memset(end, 0, TEXT_PADDING);
    t->next = t->buffer;
    t->end = end;
}

/* Longer spellings come before their beginnings. */
symbol peek_at_sequence(const char *here) {
    static const struct {
        const char *bytes;
        symbol_kind kind;
    } spellings[] = {
        {"\r\n", NEWLINE},      {"\r\r\n", NEWLINE}, {"\r", NEWLINE},   {"...", ELLIPSIS},
        {".", POINT},           {"\u00a0", SPACE},   {"\u202f", SPACE}, {"\u2009", SPACE},
        {"\u2007", SPACE},      {"\u200a", SPACE},   {"\ufeff", BLANK}, {"\u3000", BLANK},
        {"\u2019", APOSTROPHE}, {"\u201c", QUOTE},   {"\u201d", QUOTE}, {"\u2212", MINUS},
        {"\u2026", ELLIPSIS},   {"\xa0", SPACE}, /* the last is Latin-1's */
    };
    for (size_t i = 0; i < sizeof spellings / sizeof *spellings; i++) {
        size_t length = 0;
        while (spellings[i].bytes[length] && spellings[i].bytes[length] == here[length])
            length++;
        if (!spellings[i].bytes[length])
            return (symbol){spellings[i].kind, length};
    }
    size_t length = 1;
    while ((*here & 0xc0) == 0xc0 && length < 4 && (here[length] & 0xc0) == 0x80)
        length++;
    return (symbol){LETTER, length};
}

const char *foreign_format(text *t) {
    static const struct {
        const char *magic, *name;
    } formats[] = {
        {"\x1f\x8b", "gzip-compressed data; unpack it first: gzip -dc FILE >PLAIN"},
        {"BZh", "bzip2-compressed data; unpack it first: bzip2 -dc FILE >PLAIN"},
        {"\xfd\x37zXZ", "xz-compressed data; unpack it first: xz -dc FILE >PLAIN"},
        {"\x28\xb5\x2f\xfd", "zstd-compressed data; unpack it first: zstd -dc FILE >PLAIN"},
        {"\x04\x22\x4d\x18", "lz4-compressed data; unpack it first"},
        {"7z\xbc\xaf", "a compressed 7z archive; unpack it first"},
        {"PK\x03\x04", "a compressed zip archive or office document; save it as plain text"},
        {"%PDF-", "a PDF document; save it as plain text"},
        {"{\\rtf", "an RTF document; save it as plain text"},
        {"#Compressed Digit File", "y-cruncher's compressed digits; convert them to text"},
    };
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++)
        if (starts_with(t, formats[i].magic))
            return formats[i].name;
    return NULL;
}
