/* Between whole words of a decimal number and their WORD_DIGITS characters each. */
#ifndef BIGMUL_DECIMAL_CHARACTERS_H
#define BIGMUL_DECIMAL_CHARACTERS_H

#include "runtime/base.h"

typedef struct {
    /* Reads up to `count` words, and stops before one that is not all digits. Returns their count.
     */
    size_t (*parse)(uint64_t *to, const char *text, size_t count);
    void (*print)(char *text, const uint64_t *from, size_t count);
} character_kernels;

#endif
