/* What reading a string and reading a stream share. */
#ifndef BIGMUL_TEXT_PARSE_H
#define BIGMUL_TEXT_PARSE_H

#include "text/base.h"

static inline bool is_input_base(int base) {
    return base == 0 || (base >= 2 && base <= MAX_BASE);
}

/* In the C locale. */
static inline bool is_space(int c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}

/* In base 0, the base that a leading 0 and this character announce. Only 8 has no letter. */
static inline unsigned announced_base(int c) {
    return c == 'x' || c == 'X' ? 16 : c == 'b' || c == 'B' ? 2 : 8;
}

static inline bool is_digit(int c, const text_base *base) {
    return c != EOF && base->values[(uint8_t)c] < base->base;
}

/* The n digits are valid. */
bigmul_status bigmul_z_from_digits(bigmul_z_ptr r, const char *digits, size_t n,
                                   const text_base *base, bool negative);

#endif
