/* nfmul [-p PRIME] MINIMAL... -- F G: multiplies two polynomials in x over the number field that
 * the minimal polynomials give, or with -p over a finite field. @FILE is that file's text. */
#include <bigmul.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

static void fail(const char *subject, const char *cause) {
    fprintf(stderr, "nfmul: %s: %s\n", subject, cause);
    exit(1);
}

static void refuse(const char *what, size_t number, bigmul_text_error error) {
    fprintf(stderr, "nfmul: %s %zu, character %zu: %s\n", what, number, error.position + 1,
            error.cause);
    exit(1);
}

/* The text, to be freed. */
static char *text_of(const char *argument) {
    if (*argument != '@')
        return strdup(argument);
    FILE *file = fopen(argument + 1, "r");
    char *text = NULL;
    size_t room = 0;
    ssize_t length = file ? getdelim(&text, &room, '\0', file) : -1;
    if (length <= 0 || ferror(file))
        fail(argument + 1, file && feof(file) ? "it is empty" : strerror(errno));
    else if (!text[length - 1])
        fail(argument + 1, "it is not ASCII or UTF-8");
    fclose(file);
    return text;
}

/* strtoull alone would take -59 for 2^64 - 59, and a larger number for 2^64 - 1. */
static uint64_t read_prime(const char *text) {
    if (!*text || text[strspn(text, "0123456789")])
        fail("-p", "the prime must be written in decimal digits, without a sign");
    errno = 0;
    uint64_t p = strtoull(text, NULL, 10);
    if (errno == ERANGE)
        fail("-p", "the prime must be below 2^64");
    if (p == 0)
        fail("-p", "0 is not prime; leave -p out for a number field");
    bigmul_field *field = NULL;
    bigmul_text_error error;
    if (bigmul_field_new(&field, p, NULL, 0, &error))
        fail("-p", error.cause);
    bigmul_field_free(field);
    return p;
}

static bigmul_field *read_field(uint64_t characteristic, char **arguments, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (!(arguments[i] = text_of(arguments[i])))
            fail("reading", bigmul_strerror(BIGMUL_OUT_OF_MEMORY));
    bigmul_field *field = NULL;
    bigmul_text_error error;
    if (bigmul_field_new(&field, characteristic, (const char *const *)arguments, count, &error))
        refuse("minimal polynomial", error.index + 1, error);
    while (count)
        free(arguments[--count]);
    return field;
}

static bigmul_field_poly *read_polynomial(const bigmul_field *field, const char *argument,
                                          size_t number) {
    bigmul_field_poly *f = NULL;
    bigmul_text_error error;
    char *text = text_of(argument);
    if (!text || bigmul_field_poly_new(&f, field))
        fail("reading", bigmul_strerror(BIGMUL_OUT_OF_MEMORY));
    if (bigmul_field_poly_set_str(f, text, &error))
        refuse("polynomial", number, error);
    free(text);
    return f;
}

static void print_polynomial(const bigmul_field_poly *f) {
    char *text = bigmul_field_poly_get_str(f);
    if (!text)
        fail("printing", bigmul_strerror(BIGMUL_OUT_OF_MEMORY));
    else if (puts(text) < 0 || fflush(stdout) != 0)
        fail("standard output", strerror(errno));
    free(text);
}

int main(int argc, char **argv) {
    int first = argc > 2 && strcmp(argv[1], "-p") == 0 ? 3 : 1;
    if (argc < first + 3 || strcmp(argv[argc - 3], "--") != 0) {
        fputs("usage: nfmul [-p PRIME] MINIMAL... -- F G\n", stderr);
        return 2;
    }
    uint64_t characteristic = first == 3 ? read_prime(argv[2]) : 0;
    bigmul_field *field = read_field(characteristic, argv + first, (size_t)(argc - 3 - first));
    bigmul_field_poly *f = read_polynomial(field, argv[argc - 2], 1);
    bigmul_field_poly *g = read_polynomial(field, argv[argc - 1], 2);
    bigmul_status status = bigmul_field_poly_mul(f, f, g);
    if (status != BIGMUL_OK)
        fail("multiplying", bigmul_strerror(status));
    print_polynomial(f);
    bigmul_field_poly_free(f);
    bigmul_field_poly_free(g);
    bigmul_field_free(field);
    return 0;
}
