/* printf with integers of any size. Every other conversion is passed to the C library. */
#include "runtime/memory.h"
#include "text/conversion.h"
#include "text/output.h"
#include "text/print.h"

#include <errno.h>
#include <limits.h>

typedef struct {
    bool left, zeros, prefix, grouped; /* the flags - 0 # and ' */
    char sign;                         /* the flag + or space, or 0 */
    int width, precision;              /* which is -1 if there is none */
    char type, letter;
    const char *start, *end; /* in the format */
} conversion;

static void read_flags(conversion *c, const char **format) {
    for (char flag; (flag = **format) && strchr("-0#'+ I", flag); ++*format) {
        c->left |= flag == '-';
        c->zeros |= flag == '0';
        c->prefix |= flag == '#';
        c->grouped |= flag == '\'';
        if (flag == '+' || (flag == ' ' && !c->sign))
            c->sign = flag;
    }
}

static bool read_size(int *size, const char **format, arguments *rest) {
    if (**format != '*')
        return bigmul_read_format_number(format, size);
    ++*format;
    *size = va_arg(rest->list, int);
    return *size != INT_MIN;
}

/* From just after the %. As in GMP, a point alone asks for all the digits of a long integer. */
static bool read_conversion(conversion *c, const char **format, arguments *rest) {
    *c = (conversion){.precision = -1, .start = *format - 1};
    read_flags(c, format);
    if (!read_size(&c->width, format, rest))
        return false;
    c->left |= c->width < 0;
    c->width = (int)magnitude(c->width);
    if (**format == '.' && *++*format != 'Z' && **format != 'N' &&
        !read_size(&c->precision, format, rest))
        return false;
    c->type = bigmul_read_format_type(format);
    c->letter = *(*format)++;
    c->end = *format;
    return c->letter != '\0';
}

/* It is signed in every base. The order is: spaces, sign, prefix, zeros, digits, spaces. */
static bigmul_status put_integer(output *out, const conversion *c, bigmul_z_srcptr a) {
    int base = c->letter == 'o' ? 8 : c->letter == 'x' ? 16 : c->letter == 'X' ? -16 : 10;
    const bigmul_z_struct size = z_magnitude(a);
    size_t room = bigmul_z_text_room(base, a), digits = 0, n = 0;
    TEMPORARY_LIMBS(text, room / 8 + 1);
    if (a->size || c->precision != 0)
        TRY(bigmul_z_to_text((char *)text, &digits, base, &size));
    char head[3];
    if (z_negative(a) || c->sign)
        head[n++] = (char)(z_negative(a) ? '-' : c->sign);
    if (c->prefix && base != 10 && (a->size || !digits)) {
        head[n++] = '0';
        if (base != 8)
            head[n++] = c->letter;
    }
    size_t padded = max_size(digits, c->precision < 0 ? 0 : (size_t)c->precision);
    size_t fill = max_size(n + padded, (size_t)c->width) - n - padded;
    TRY(bigmul_put_repeated(out, ' ', c->left || c->zeros ? 0 : fill));
    TRY(bigmul_put_text(out, head, n));
    TRY(bigmul_put_repeated(out, '0', padded - digits + (c->zeros && !c->left ? fill : 0)));
    TRY(bigmul_put_text(out, (char *)text, digits));
    return bigmul_put_repeated(out, ' ', c->left ? fill : 0);
}

/* The same conversion for the C library, with its sizes as arguments, and with the given type. */
static const char *spell(char text[12], const conversion *c, char type) {
    const char parts[] = {'%',
                          c->left ? '-' : 0,
                          c->zeros ? '0' : 0,
                          c->prefix ? '#' : 0,
                          c->grouped ? '\'' : 0,
                          c->sign,
                          '*',
                          '.',
                          '*',
                          type,
                          c->letter};
    size_t n = 0;
    for (size_t i = 0; i < sizeof parts; i++)
        if (parts[i])
            text[n++] = parts[i];
    text[n] = '\0';
    return text;
}

/* All the types beyond long are one word. */
static int64_t next_word(arguments *rest, char type, bool is_signed) {
    if (type && !strchr("hHl", type))
        return va_arg(rest->list, int64_t);
    size_t bits = type == 'H' ? 8 : type == 'h' ? 16 : type ? 8 * sizeof(long) : 32;
    uint64_t shifted = (uint64_t)(type == 'l' ? va_arg(rest->list, long) : va_arg(rest->list, int))
                       << (64 - bits);
    return is_signed ? (int64_t)shifted >> (64 - bits) : (int64_t)(shifted >> (64 - bits));
}

#define PUT_STANDARD(type, value)                                                                  \
    bigmul_put_formatted(out, spell(text, c, type), c->width, c->precision, value)

/* A percent sign that starts no conversion stands for itself, as with GMP on glibc. */
static bigmul_status put_standard(output *out, const conversion *c, arguments *rest) {
    char text[12];
    if (strchr("diouxXbB", c->letter))
        return PUT_STANDARD('j', next_word(rest, c->type, c->letter == 'd' || c->letter == 'i'));
    if (strchr("aAeEfFgG", c->letter))
        return c->type == 'L' ? PUT_STANDARD('L', va_arg(rest->list, long double))
                              : PUT_STANDARD(0, va_arg(rest->list, double));
    if (c->letter == 'c' || c->letter == 'C')
        return PUT_STANDARD(c->type, va_arg(rest->list, int));
    if (c->letter == 's' || c->letter == 'S' || c->letter == 'p')
        return PUT_STANDARD(c->type, va_arg(rest->list, void *));
    return c->letter == 'm' ? PUT_STANDARD(0, 0)
                            : bigmul_put_text(out, c->start, (size_t)(c->end - c->start));
}

static bigmul_status put_conversion(output *out, const conversion *c, char next, arguments *rest) {
    if (c->letter == '%')
        return bigmul_put_text(out, "%", 1);
    if (c->letter == 'n')
        return bigmul_store_count(rest, c->type, out->length);
    if (next && strchr(c->letter == 'F' ? "aAeEfgGn" : c->letter == 'Q' ? "diouxXn" : "", next))
        return BIGMUL_BAD_ARGUMENT; /* GMP's mpf_t or mpq_t */
    if (c->type != 'Z' && c->type != 'N')
        return put_standard(out, c, rest);
    if (!strchr("diouxX", c->letter)) {
        conversion plain = *c;
        plain.type = 0;
        return put_standard(out, &plain, rest);
    }
    if (c->type == 'Z')
        return put_integer(out, c, va_arg(rest->list, bigmul_z_srcptr));
    const uint64_t *limbs = va_arg(rest->list, const uint64_t *);
    bigmul_z_t view;
    return put_integer(out, c, bigmul_z_roinit_n(view, limbs, va_arg(rest->list, ptrdiff_t)));
}

/* With numbered arguments, as in %2$d, the C library takes the rest of the format. It cannot take
 * an integer of ours. */
static bigmul_status put_numbered(output *out, const char *format, arguments *rest) {
    for (const char *next = format; (next = strchr(next, '%')); next += *next != '\0') {
        next += 1 + strspn(next + 1, "0123456789$-+ #'.*");
        if (*next == 'Z' || *next == 'N')
            return BIGMUL_BAD_ARGUMENT;
    }
    return bigmul_put_listed(out, format, rest->list);
}

static bigmul_status put_all(output *out, const char *format, arguments *rest) {
    for (int errno_for_m = errno;; errno = errno_for_m) {
        size_t n = strcspn(format, "%");
        TRY(bigmul_put_text(out, format, n));
        if (!format[n])
            return BIGMUL_OK;
        format += n + 1;
        conversion c;
        if (!read_conversion(&c, &format, rest))
            return BIGMUL_BAD_ARGUMENT;
        if (c.letter == '$' && c.width)
            return put_numbered(out, c.start, rest);
        TRY(put_conversion(out, &c, *format, rest));
    }
}

static int print(output *out, const char *format, va_list list) {
    arguments rest;
    va_copy(rest.list, list);
    bigmul_status status = put_all(out, format, &rest);
    va_end(rest.list);
    if (status == BIGMUL_OK && out->length <= INT_MAX)
        return (int)out->length;
    if (status != BIGMUL_OK)
        return bigmul_fail_as_stdio(status);
    errno = EOVERFLOW;
    return -1;
}

int bigmul_z_vfprintf(FILE *stream, const char *format, va_list list) {
    flockfile(stream);
    int result = print(&(output){.stream = stream}, format, list);
    funlockfile(stream);
    return result;
}

int bigmul_z_vprintf(const char *format, va_list list) {
    return bigmul_z_vfprintf(stdout, format, list);
}

int bigmul_z_vsnprintf(char *text, size_t size, const char *format, va_list list) {
    return print(&(output){.text = text, .room = size}, format, list);
}

int bigmul_z_vsprintf(char *text, const char *format, va_list list) {
    return bigmul_z_vsnprintf(text, SIZE_MAX, format, list);
}

int bigmul_z_vasprintf(char **text, const char *format, va_list list) {
    output out = {.grows = true};
    int result = print(&out, format, list), cause = errno;
    *text = result < 0 ? NULL : out.text;
    if (result < 0)
        bigmul_free(out.text);
    errno = cause;
    return result;
}

int bigmul_z_printf(const char *format, ...) {
    va_list list;
    va_start(list, format);
    int result = bigmul_z_vprintf(format, list);
    va_end(list);
    return result;
}

int bigmul_z_fprintf(FILE *stream, const char *format, ...) {
    va_list list;
    va_start(list, format);
    int result = bigmul_z_vfprintf(stream, format, list);
    va_end(list);
    return result;
}

int bigmul_z_sprintf(char *text, const char *format, ...) {
    va_list list;
    va_start(list, format);
    int result = bigmul_z_vsprintf(text, format, list);
    va_end(list);
    return result;
}

int bigmul_z_snprintf(char *text, size_t size, const char *format, ...) {
    va_list list;
    va_start(list, format);
    int result = bigmul_z_vsnprintf(text, size, format, list);
    va_end(list);
    return result;
}

int bigmul_z_asprintf(char **text, const char *format, ...) {
    va_list list;
    va_start(list, format);
    int result = bigmul_z_vasprintf(text, format, list);
    va_end(list);
    return result;
}
