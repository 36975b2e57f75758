/* Where formatted text goes: to a stream, to the caller's buffer, or to one that grows. */
#ifndef BIGMUL_TEXT_OUTPUT_H
#define BIGMUL_TEXT_OUTPUT_H

#include "runtime/base.h"

#include <stdarg.h>
#include <stdio.h>

typedef struct {
    FILE *stream; /* or NULL */
    char *text;
    size_t room; /* with the NUL. What does not fit is counted, and dropped. */
    bool grows;
    size_t length;
} output;

bigmul_status bigmul_put_text(output *out, const char *text, size_t n);
bigmul_status bigmul_put_repeated(output *out, char c, size_t n);

/* Through the C library. */
bigmul_status bigmul_put_formatted(output *out, const char *format, ...);
bigmul_status bigmul_put_listed(output *out, const char *format, va_list list);

#endif
