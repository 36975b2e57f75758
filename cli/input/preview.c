#include "preview.h"

#include "files/system.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

enum { SAMPLE_BYTES = 4096 };

static bool contains_any(const char *sample, size_t n, const char *characters) {
    for (; *characters; characters++)
        if (memchr(sample, *characters, n) || memchr(sample, toupper(*characters), n))
            return true;
    return false;
}

/* Those after a colon between spaces are the running count of a listing. */
static double count_digits(const char *sample, size_t n) {
    double digits = 0;
    bool in_count = false;
    for (size_t i = 0; i < n; i++) {
        in_count |= i > 1 && memcmp(sample + i - 2, " : ", 3) == 0;
        in_count &= sample[i] != '\n' && sample[i] != '\r';
        digits += !in_count && isxdigit((unsigned char)sample[i]);
    }
    return digits;
}

/* A line adds its logarithm to the length of a list's product, which for a short line is much less
 * than its count of digits. */
static double sum_logarithms(const char *sample, size_t n, double base) {
    double sum = 0, value = 0; /* of the line's first few digits */
    for (size_t i = 0; i < n; i++) {
        int c = tolower((unsigned char)sample[i]);
        if (c == '\n' || c == '\r') {
            sum += value > 0 ? log(value) / log(base) : 0;
            value = 0;
        } else if (isxdigit(c) && value < 1e6) {
            value = value * base + (isdigit(c) ? c - '0' : c - 'a' + 10);
        } else {
            sum += isxdigit(c) != 0;
        }
    }
    return sum;
}

preview preview_file(int fd, size_t size, file_form form, int base) {
    char sample[SAMPLE_BYTES];
    size_t offset = size > sizeof sample ? (size - sizeof sample) / 2 : 0;
    ptrdiff_t count = bigmul_read_some_at(fd, offset, sample, sizeof sample);
    size_t n = count > 0 ? (size_t)count : 0;
    if (n == 0 || contains_any(sample, n, "ghijklmnopqrstuvw")) /* words, and not digits alone */
        return (preview){0};
    bool hex = form.hex || contains_any(sample, n, "abcdefx");
    double scale = (double)size / (double)n, written_base = hex ? 16 : 10;
    if (!form.listed || !contains_any(sample, n, "\r\n"))
        return (preview){1, (size_t)(scale * count_digits(sample, n)), hex, false};
    double digits = sum_logarithms(sample, n, written_base) * log(written_base) / log(base);
    return (preview){2, (size_t)(scale * digits), base == 16, hex == (base == 16)};
}
