/* Between whole words of 17 or 18 decimal digits and their characters. The words lie `step` apart,
 * 1 or -1, from the most significant on. */
#ifndef BIGMUL_DECIMAL_CHARACTERS_H
#define BIGMUL_DECIMAL_CHARACTERS_H

#include "runtime/base.h"

typedef struct {
    /* Reads up to `count` words, and stops before one that is not all digits. Returns their count.
     */
    size_t (*parse)(uint64_t *to, ptrdiff_t step, const char *text, size_t count, size_t digits);
    void (*print)(char *text, const uint64_t *from, ptrdiff_t step, size_t count, size_t digits);
} character_kernels;

#endif
