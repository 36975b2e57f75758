#include "text/conversion.h"

#include <errno.h>

bool bigmul_read_format_number(const char **format, int *number) {
    for (*number = 0; **format >= '0' && **format <= '9'; ++*format)
        if (__builtin_mul_overflow(*number, 10, number) ||
            __builtin_add_overflow(*number, **format - '0', number))
            return false;
    return true;
}

char bigmul_read_format_type(const char **format) {
    char type = **format;
    if (!type || !strchr("hljztLqZNM", type))
        return 0;
    bool doubled = (type == 'h' || type == 'l') && (*format)[1] == type;
    *format += 1 + doubled;
    if (doubled || type == 'q')
        return type == 'h' ? 'H' : 'L';
    return type;
}

bigmul_status bigmul_store_count(arguments *rest, char type, size_t count) {
    void *to = va_arg(rest->list, void *);
    if (type == 'Z')
        return z_store_word(to, count, false);
    if (type == 'N') {
        size_t n = magnitude(va_arg(rest->list, ptrdiff_t));
        n_extend(to, n, (const uint64_t[]){count}, n > 0);
        return BIGMUL_OK;
    }
    size_t size = type == 'H'   ? 1
                  : type == 'h' ? sizeof(short)
                  : type == 'l' ? sizeof(long)
                  : type        ? sizeof(int64_t)
                                : sizeof(int);
    memcpy(to, &count, size); /* its low bytes */
    return BIGMUL_OK;
}

/* After a failure of the C library's own, errno is already set. */
int bigmul_fail_as_stdio(bigmul_status status) {
    if (status != BIGMUL_IO_ERROR)
        errno = status == BIGMUL_CANCELLED      ? ECANCELED
                : status == BIGMUL_BAD_ARGUMENT ? EINVAL
                                                : ENOMEM;
    return EOF;
}
