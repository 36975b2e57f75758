/* What may stand before a number on a line, or above it. Both look at the line ahead. */
#ifndef CLI_PREAMBLE_H
#define CLI_PREAMBLE_H

#include "text.h"

/* The bytes of `%1 =`, `x :=`, `Out[1]=` and their like, or 0. */
size_t assignment_bytes(text *t);

/* Whether the line is words that cannot be a damaged number, or a rule under such words. */
bool is_title(text *t);

#endif
