/* The text of a product: its sign, its point or 0x, its digits and its lines. Any part of it can be
 * printed on its own. */
#ifndef CLI_OUTPUT_PRODUCT_TEXT_H
#define CLI_OUTPUT_PRODUCT_TEXT_H

#include "read/sink.h"

/* Writes n digits from digit `first` on, or quits. Several threads may call it at once. */
typedef void digits_fn(void *context, char *text, size_t first, size_t n);

typedef struct {
    digits_fn *get;
    void *context;
    size_t length; /* without leading zeros: 0 for the number 0 */
} digit_source;

/* Characters from `text`; or if that is NULL, zeros or the digits from `first` on. */
typedef struct {
    size_t length;
    const char *text;
    bool has_digits;
    size_t first;
} piece;

enum { PIECES = 5, CHUNK = 1 << 18, CHUNK_BUFFER = 2 * CHUNK + 2 };

/* Characters are counted without the newlines. */
typedef struct {
    digit_source digits;
    piece pieces[PIECES];
    size_t length, wrap;
} product_text;

product_text text_of(digit_source digits, notation n, size_t wrap);

/* Prints up to CHUNK characters from `at` on, each with the newline after it if there is one, in a
 * buffer of CHUNK_BUFFER bytes. Returns the count of bytes. */
size_t print_chunk(char *buffer, const product_text *t, size_t at, size_t count);

/* The character that a digit is; past the last digit, the text's length. */
size_t character_of_digit(const product_text *t, size_t digit);

/* The bytes before a character. */
static inline size_t offset_of_character(const product_text *t, size_t at) {
    return at + (t->wrap ? at / t->wrap : 0);
}

#endif
