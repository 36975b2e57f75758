/* bigmul A B: prints the product of two signed decimal files. */
#include <bigmul.h>
#include <ctype.h>
#include <errno.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static char buffer[1 << 18];

static void fail(const char *subject, const char *cause) {
    fprintf(stderr, "bigmul: %s: %s\n", subject, cause);
    exit(1);
}

static void check(bigmul_status status, const char *subject) {
    if (status != BIGMUL_OK)
        fail(subject, bigmul_strerror(status));
}

static void refuse(const char *path, size_t offset, const char *cause) {
    fprintf(stderr, "bigmul: %s: byte %zu: %s\n", path, offset + 1, cause);
    exit(1);
}

/* An optional sign, digits, and white space after them. Returns whether the sign is a minus. */
static bool read_number(bigmul_decimal *x, const char *path) {
    FILE *file = fopen(path, "rb");
    struct stat info;
    if (!file || fstat(fileno(file), &info) != 0)
        fail(path, strerror(errno));
    check(bigmul_decimal_reserve(x, (size_t)info.st_size), path);
    bool negative = false, ended = false;
    size_t offset = 0, digits = 0;
    for (size_t size; (size = fread(buffer, 1, sizeof buffer, file)) > 0; offset += size) {
        size_t at = !offset && (buffer[0] == '-' || buffer[0] == '+'), taken = 0;
        negative |= at && buffer[0] == '-';
        if (!ended)
            check(bigmul_decimal_append(x, buffer + at, size - at, &taken), path);
        digits += taken;
        for (at += taken; at < size; at++, ended = true)
            if (!isspace((unsigned char)buffer[at]))
                refuse(path, offset + at, ended ? "text after the number" : "not a digit");
    }
    if (ferror(file))
        fail(path, strerror(errno));
    if (!digits)
        refuse(path, offset, "no number");
    fclose(file);
    return negative;
}

static void write_number(const bigmul_decimal *x, bool negative) {
    size_t length = bigmul_decimal_length(x);
    fputs(!length ? "0" : negative ? "-" : "", stdout);
    for (size_t done = 0, count; done < length; done += count) {
        count = length - done < sizeof buffer ? length - done : sizeof buffer;
        bigmul_decimal_get_digits(buffer, x, done, count);
        fwrite(buffer, 1, count, stdout);
    }
    if (putchar('\n') == EOF || fflush(stdout) != 0 || ferror(stdout))
        fail("standard output", strerror(errno));
}

int main(int argc, char **argv) {
    if (argc != 3) {
        fputs("usage: bigmul A B\nPrints the product of the integers in files A and B.\n", stderr);
        return 2;
    }
    bigmul_decimal *a, *b;
    check(bigmul_decimal_new(&a), argv[1]);
    check(bigmul_decimal_new(&b), argv[2]);
    bool negative = read_number(a, argv[1]);
    negative ^= read_number(b, argv[2]);
    check(bigmul_decimal_mul(a, a, b), "multiplying");
    write_number(a, negative);
    bigmul_decimal_free(a);
    bigmul_decimal_free(b);
    return 0;
}
