/* A file as a stream of symbols. This is the one place that knows about encodings and line ends.
 * Colour codes are gone from the stream, and take no columns. */
#ifndef CLI_READ_TEXT_H
#define CLI_READ_TEXT_H

#include "colours.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

enum {
    TEXT_BLOCK = 1 << 18,
    TEXT_LOOKAHEAD = 4096,
    TEXT_PADDING = 64 /* zero bytes after `end`, so that scanning may overshoot */
};

typedef struct {
    size_t line, column; /* from 1, in characters */
} position;

/* As `read`, of the C library. */
typedef ptrdiff_t read_fn(void *context, char *to, size_t room);

/* The bytes from `next` to `end` are UTF-8, or any other superset of ASCII. */
typedef struct {
    const char *next, *end;
    position at;
    size_t bytes_read; /* from the file */
    int error;         /* the errno of a failed read, which also ends the text */

    /* Only digit_runs.c moves on without `advance`, and it gives the sink every digit that it
     * passes. So `advance` can count all the others, whatever form they are a part of. */
    size_t skipped;
    bool hex; /* a to f count as digits too */

    read_fn *read;
    void *context;
    size_t block; /* the most bytes for one read */
    bool ended, big_endian;
    size_t unit;                /* bytes in a code unit: 1, 2 or 4; 0 before the first read */
    size_t pending;             /* bytes in `raw` */
    size_t held;                /* bytes in `code` */
    char code[MAX_COLOUR_CODE]; /* the start of a colour code that a read has cut in two */
    uint8_t raw[TEXT_BLOCK / 2];
    char buffer[];
} text;

/* The size of a text with blocks of that many bytes, which are at least TEXT_BLOCK. */
static inline size_t size_of_text(size_t block) {
    return sizeof(text) + TEXT_LOOKAHEAD + MAX_COLOUR_CODE + block + TEXT_PADDING;
}

typedef enum {
    END,
    NEWLINE,
    DIGIT, /* 0 to 9 */
    SPACE, /* of any width */
    BLANK, /* a tab, or another space that never separates groups */
    COMMA,
    APOSTROPHE,
    UNDERSCORE,
    POINT,
    BACKSLASH,
    QUOTE,
    PLUS,
    MINUS,
    HASH,
    STOP, /* ; or :, which end a statement */
    ELLIPSIS,
    CONTROL,
    LETTER, /* and any other character outside ASCII */
    OTHER
} symbol_kind;

typedef struct {
    symbol_kind kind;
    size_t bytes;
} symbol;

static inline bool is_digit(char c, bool hex) {
    return (c >= '0' && c <= '9') || (hex && (c | 0x20) >= 'a' && (c | 0x20) <= 'f');
}

/* Whether it can stand between groups of digits, and has no other use there. */
static inline bool is_separator(symbol_kind kind) {
    return kind == COMMA || kind == APOSTROPHE || kind == UNDERSCORE;
}

void start_text(text *t, size_t block, read_fn *read, void *context);

/* The slow halves of the two functions below. */
void refill(text *t, size_t bytes);
symbol peek_at_sequence(const char *here);

/* Reads until that many bytes, at most TEXT_LOOKAHEAD, are ahead or the file ends. */
static inline void read_ahead(text *t, size_t bytes) {
    if ((size_t)(t->end - t->next) < bytes && !t->ended)
        refill(t, bytes);
}

/* The symbol `offset` bytes ahead, for offsets well within TEXT_LOOKAHEAD. */
static inline symbol peek(text *t, size_t offset) {
    static const uint8_t marks[128] = {
        ['\n'] = NEWLINE,   [' '] = SPACE,      ['\t'] = BLANK, ['\f'] = BLANK,
        ['\v'] = BLANK,     ['\x1a'] = BLANK,   [','] = COMMA,  ['\''] = APOSTROPHE,
        ['_'] = UNDERSCORE, ['\\'] = BACKSLASH, ['"'] = QUOTE,  ['+'] = PLUS,
        ['-'] = MINUS,      ['#'] = HASH,       [';'] = STOP,   [':'] = STOP,
        [0x7f] = CONTROL};
    read_ahead(t, offset + 4);
    if ((size_t)(t->end - t->next) <= offset)
        return (symbol){END, 0};
    unsigned char c = (unsigned char)t->next[offset];
    if (c >= '0' && c <= '9')
        return (symbol){DIGIT, 1};
    if (c >= 0x80 || c == '\r' || c == '.')
        return peek_at_sequence(t->next + offset);
    bool letter = (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
    return (symbol){marks[c]  ? (symbol_kind)marks[c]
                    : letter  ? LETTER
                    : c < ' ' ? CONTROL
                              : OTHER,
                    1};
}

static inline bool starts_with(text *t, const char *spelling) {
    read_ahead(t, strlen(spelling));
    return strncmp(t->next, spelling, strlen(spelling)) == 0;
}

/* Passes the next symbol. A byte-order mark takes no column. */
static inline void advance(text *t) {
    symbol s = peek(t, 0);
    t->skipped += is_digit(*t->next, t->hex);
    if (s.kind == NEWLINE)
        t->at = (position){t->at.line + 1, 1};
    else if (s.kind != END && !(s.kind == BLANK && *t->next == *"\ufeff"))
        t->at.column++;
    t->next += s.bytes;
}

/* Passes digits that have gone to the sink. */
static inline void advance_ascii(text *t, size_t bytes) {
    t->next += bytes;
    t->at.column += bytes;
}

/* The kind of file, if its first bytes show that it is no plain text; otherwise NULL. */
const char *foreign_format(text *t);

#endif
