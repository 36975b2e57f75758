/* Spellings that hold colons, brackets or words, and so could pass for a label or a title. The
 * reader and the preamble both ask here. These functions only look ahead. */
#ifndef CLI_READ_SHAPES_H
#define CLI_READ_SHAPES_H

#include "tokens.h"

/* Whether exactly two hexadecimal digits stand at that offset. */
bool is_pair(text *t, size_t offset);

/* Whether three or more pairs start there, as in 33:5f:97. Unless `hex`, there must be a letter
 * among them, for 12:30:45 is a time. */
bool starts_pairs(text *t, size_t offset, bool hex);

/* Whether a row of digits with a running count is ahead, perhaps after a whole part such as `3.` */
bool starts_listing(text *t, bool hex);

/* Whether the token is the mpz of mpz(123), or another name that only makes an integer. */
bool is_constructor(text *t, token x);

/* Whether the { of {"n": 123} is ahead. */
bool starts_object(text *t);

/* Whether the [1] that R prints before a value is ahead. */
bool starts_index(text *t);

/* Whether the bracket of [2, 3, 5] or {2, 3, 5} is ahead. */
bool starts_array(text *t);

/* Markdown's line above or below a block: ``` or ~~~, and perhaps the name of a language. */
bool is_fence(text *t);

#endif
