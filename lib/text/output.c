#include "text/output.h"

#include "runtime/memory.h"

/* Counts n more bytes, and ends a buffer's text after them. *fit of them may be written at *to. */
static bigmul_status extend(output *out, size_t n, char **to, size_t *fit) {
    if (out->grows && out->length + n >= out->room) {
        size_t room = max_size(out->length + n + 1, out->room + out->room / 2 + 64);
        char *text = bigmul_reallocate(out->text, room);
        if (!text)
            return BIGMUL_OUT_OF_MEMORY;
        out->text = text;
        out->room = room;
    }
    *fit = 0;
    if (out->length < out->room) {
        *to = out->text + out->length;
        *fit = min_size(n, out->room - out->length - 1);
        (*to)[*fit] = '\0';
    }
    out->length += n;
    return BIGMUL_OK;
}

bigmul_status bigmul_put_text(output *out, const char *text, size_t n) {
    char *to;
    size_t fit;
    TRY(extend(out, n, &to, &fit));
    if (fit)
        memcpy(to, text, fit);
    return out->stream && n && fwrite(text, 1, n, out->stream) != n ? BIGMUL_IO_ERROR : BIGMUL_OK;
}

bigmul_status bigmul_put_repeated(output *out, char c, size_t n) {
    char run[256];
    memset(run, c, min_size(n, sizeof run));
    for (size_t part; n > 0; n -= part)
        TRY(bigmul_put_text(out, run, part = min_size(n, sizeof run)));
    return BIGMUL_OK;
}

/* Text that is too long for the first buffer is formatted again, in its place. */
bigmul_status bigmul_put_listed(output *out, const char *format, va_list list) {
    char few[128], *to;
    va_list copy;
    va_copy(copy, list);
    int n = out->stream ? vfprintf(out->stream, format, copy)
                        : vsnprintf(few, sizeof few, format, copy);
    va_end(copy);
    if (n < 0)
        return BIGMUL_IO_ERROR;
    size_t fit;
    TRY(extend(out, (size_t)n, &to, &fit));
    if (fit >= sizeof few)
        return vsnprintf(to, fit + 1, format, list) < 0 ? BIGMUL_IO_ERROR : BIGMUL_OK;
    if (fit)
        memcpy(to, few, fit);
    return BIGMUL_OK;
}

bigmul_status bigmul_put_formatted(output *out, const char *format, ...) {
    va_list list;
    va_start(list, format);
    bigmul_status status = bigmul_put_listed(out, format, list);
    va_end(list);
    return status;
}
