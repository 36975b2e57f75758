/* A line as a row of words, numbers and marks. Whatever asks whether text may be skipped, or where
 * a number's digits start, asks here, so that nothing is a number in one place and a word in
 * another. These functions only look ahead; they do not move on in the text. */
#ifndef CLI_READ_TOKENS_H
#define CLI_READ_TOKENS_H

#include "text.h"

/* How far a token may reach, in bytes from the text's present place. */
enum { TOKEN_REACH = TEXT_LOOKAHEAD - 32 };

/* From this length on, letters from a to f are no word by chance. */
enum { HEX_WORD = 8 };

typedef enum {
    LINE_END,   /* or the start of a comment */
    UNREADABLE, /* a control code, or anything out of reach */
    NUMBER,     /* as in -0x1F, .5 or 1,234 */
    FORMULA,    /* a number with operators, as in 2^p-1, 100! or 2024-01-05 */
    WORD,       /* it may hold digits, as in RSA-250 or 230th */
    MARK        /* any other single character */
} token_kind;

typedef struct {
    token_kind kind;
    size_t start, end; /* in bytes from the text's present place */
    size_t digits;     /* in a formula, those of its longest number */
    bool could_be_hex; /* it is hexadecimal digits, perhaps in groups */
} token;

/* The byte at that offset, or 0 if it is past the end, out of reach or a control code. */
char byte_at(text *t, size_t offset);

size_t after_blanks(text *t, size_t offset);

static inline bool is_among(char c, const char *set) {
    return c && strchr(set, c);
}

/* The first token from that offset on. If `hex`, a word such as ff is a number. */
token token_at(text *t, size_t offset, bool hex);

/* Whether the token is in a list of words, in either case. Each word of the list is followed by a
 * space. */
bool is_one_of(const text *t, token word, const char *list);

/* What stands before a number's first digit or point. */
typedef struct {
    size_t bytes;
    bool negative, has_0x;
    bool wrapped;    /* a line ends within it, or just after it */
    bool wrapped_0x; /* one does so within the 0x, or just after it */
} prefix;

/* Whether a number starts at that offset; if so, *p is its prefix. */
bool starts_number(text *t, size_t offset, bool hex, prefix *p);

#endif
