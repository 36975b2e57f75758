/* scanf with integers of any size. Every other conversion is passed to the C library. Here
 * BIGMUL_BAD_TEXT stands for input that does not match the format. */
#include "text/conversion.h"
#include "text/input.h"

#include <errno.h>

typedef struct {
    input in;
    arguments rest;
    int fields; /* assigned so far */
    bool ended; /* the input did, before a directive that needed more */
} scanner;

typedef struct {
    const char *start, *end; /* in the format */
    bool ignored;
    int width; /* or 0 */
    char type, letter;
} conversion;

/* In a set, a ] that comes first is a member. */
static bool read_conversion(conversion *c, const char *format) {
    *c = (conversion){.start = format++};
    for (; *format == '*' || *format == '\''; format++)
        c->ignored |= *format == '*';
    if (!bigmul_read_format_number(&format, &c->width))
        return false;
    c->type = bigmul_read_format_type(&format);
    c->letter = *format;
    if (c->letter == '[') {
        format += 1 + (format[1] == '^');
        format = *format ? strchr(format + 1, ']') : NULL;
    }
    c->end = format && *format ? format + 1 : NULL;
    return c->end != NULL;
}

/* Where a character was wanted, but c came. */
static bigmul_status mismatch(scanner *s, int c) {
    put_back(&s->in, c);
    s->ended = c == EOF;
    return end_of_input(&s->in);
}

/* As in GMP, a sign is allowed in every base, and only %i knows prefixes. r may be NULL. */
static bigmul_status read_integer(bigmul_z_ptr r, input *in, int c, char letter) {
    bool negative = c == '-', has_digit = false;
    unsigned base = letter == 'o' ? 8 : letter == 'x' || letter == 'X' ? 16 : 10;
    if (c == '-' || c == '+')
        c = take(in);
    if (letter == 'i' && c == '0') {
        c = take(in);
        has_digit = c != 'x' && c != 'X';
        base = has_digit ? 8 : 16;
        c = has_digit ? c : take(in);
    }
    if (has_digit || is_digit(c, bigmul_text_base(base)))
        return bigmul_z_read_digits(r, in, c, bigmul_text_base(base), negative);
    put_back(in, c);
    return end_of_input(in);
}

static bigmul_status scan_integer(scanner *s, const conversion *c) {
    if (!strchr("diouxX", c->letter))
        return BIGMUL_BAD_ARGUMENT;
    int first = take_after_spaces(&s->in);
    if (first == EOF)
        return mismatch(s, first);
    s->in.limit = c->width ? s->in.taken - 1 + (size_t)c->width : SIZE_MAX;
    bigmul_z_ptr r = c->ignored ? NULL : va_arg(s->rest.list, bigmul_z_ptr);
    bigmul_status status = read_integer(r, &s->in, first, c->letter);
    s->in.limit = SIZE_MAX;
    return status;
}

/* A %n after the conversion tells whether it matched, and how much it took. */
static bigmul_status scan_standard(scanner *s, const conversion *c) {
    bool is_mpf = c->letter == 'F' && *c->end && strchr("aAeEfgGn", *c->end);
    if (!strchr("diouxXaAeEfFgGcsp[", c->letter) || c->type == 'N' || c->type == 'M' || is_mpf)
        return BIGMUL_BAD_ARGUMENT;
    size_t length = (size_t)(c->end - c->start);
    TEMPORARY_LIMBS(room, length / 8 + 2);
    char *format = memcpy(room, c->start, length);
    memcpy(format + length, "%n", sizeof "%n");
    int taken = -1;
    void *first = c->ignored ? &taken : va_arg(s->rest.list, void *);
    int result = s->in.stream ? fscanf(s->in.stream, format, first, &taken)
                              : sscanf(s->in.text + s->in.taken, format, first, &taken);
    if (taken < 0) {
        s->ended = result == EOF;
        return end_of_input(&s->in);
    }
    s->in.taken += (size_t)taken;
    return BIGMUL_OK;
}

static bigmul_status scan_conversion(scanner *s, const conversion *c) {
    if (c->letter == 'n' && c->ignored)
        return BIGMUL_OK;
    if (c->letter == 'n')
        return bigmul_store_count(&s->rest, c->type, s->in.taken);
    TRY(c->type == 'Z' ? scan_integer(s, c) : scan_standard(s, c));
    s->fields += !c->ignored;
    return BIGMUL_OK;
}

static bigmul_status scan_all(scanner *s, const char *format) {
    while (*format) {
        conversion c;
        if (is_space(*format)) {
            put_back(&s->in, take_after_spaces(&s->in));
            format++;
        } else if (*format != '%' || format[1] == '%') {
            int next = take(&s->in);
            if (next != (uint8_t)*format)
                return mismatch(s, next);
            format += 1 + (*format == '%');
        } else if (read_conversion(&c, format)) {
            TRY(scan_conversion(s, &c));
            format = c.end;
        } else {
            return BIGMUL_BAD_ARGUMENT;
        }
    }
    return BIGMUL_OK;
}

static int scan(FILE *stream, const char *text, const char *format, va_list list) {
    scanner s = {.in = {.stream = stream, .text = text, .limit = SIZE_MAX}};
    va_copy(s.rest.list, list);
    bigmul_status status = scan_all(&s, format);
    va_end(s.rest.list);
    if (status != BIGMUL_OK && status != BIGMUL_BAD_TEXT && status != BIGMUL_IO_ERROR)
        return bigmul_fail_as_stdio(status);
    if (s.fields > 0 || (!s.ended && status != BIGMUL_IO_ERROR))
        return s.fields;
    if (status != BIGMUL_IO_ERROR) /* so that the caller can tell this from a failure */
        errno = 0;
    return EOF;
}

int bigmul_z_vfscanf(FILE *stream, const char *format, va_list list) {
    flockfile(stream);
    int result = scan(stream, NULL, format, list);
    funlockfile(stream);
    return result;
}

int bigmul_z_vscanf(const char *format, va_list list) {
    return bigmul_z_vfscanf(stdin, format, list);
}

int bigmul_z_vsscanf(const char *text, const char *format, va_list list) {
    return scan(NULL, text, format, list);
}

int bigmul_z_scanf(const char *format, ...) {
    va_list list;
    va_start(list, format);
    int result = bigmul_z_vscanf(format, list);
    va_end(list);
    return result;
}

int bigmul_z_fscanf(FILE *stream, const char *format, ...) {
    va_list list;
    va_start(list, format);
    int result = bigmul_z_vfscanf(stream, format, list);
    va_end(list);
    return result;
}

int bigmul_z_sscanf(const char *text, const char *format, ...) {
    va_list list;
    va_start(list, format);
    int result = bigmul_z_vsscanf(text, format, list);
    va_end(list);
    return result;
}
