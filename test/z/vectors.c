/* Results that other people computed. They are read from ../shared/vectors, beside the checkout. */
#include "support/shell.h"
#include "support/support.h"

#include <strings.h>

enum { KEYS = 12 };
static const char *const keys[KEYS] = {"A",      "B",       "N",        "E",
                                       "Square", "Product", "Quotient", "Remainder",
                                       "Sum",    "LShift1", "LShift",   "RShift"};
enum { A, B, N, E, SQUARE, PRODUCT, QUOTIENT, REMAINDER, SUM, DOUBLE, LEFT, RIGHT, POWER };

static bigmul_z_t value[KEYS + 1], r, s;

static bool holds(size_t key) {
    size_t n = bigmul_z_get_ui(value[key == POWER ? E : N]);
    // clang-format off
    switch (key) {
    case SQUARE: REQUIRE_OK(bigmul_z_mul(r, value[A], value[A])); break;
    case PRODUCT: REQUIRE_OK(bigmul_z_mul(r, value[A], value[B])); break;
    case QUOTIENT: REQUIRE_OK(bigmul_z_tdiv_q(r, value[A], value[B])); break;
    case REMAINDER: REQUIRE_OK(bigmul_z_tdiv_r(r, value[A], value[B])); break;
    case SUM: REQUIRE_OK(bigmul_z_add(r, value[A], value[B])); break;
    case DOUBLE: REQUIRE_OK(bigmul_z_mul_2exp(r, value[A], 1)); break;
    case LEFT: REQUIRE_OK(bigmul_z_mul_2exp(r, value[A], n)); break;
    case RIGHT: REQUIRE_OK(bigmul_z_tdiv_q_2exp(r, value[A], n)); break;
    default: REQUIRE_OK(bigmul_z_pow_ui(r, value[A], n));
    }
    // clang-format on
    return bigmul_z_cmp(r, value[key]) == 0;
}

/* A stanza is lines of `Key = signed hex`, up to an empty line. */
static void check_stanzas(const char *path) {
    char *text = read_shared(path), *rest = text;
    size_t checked = 0;
    unsigned given = 0;
    for (char *line = ""; line; line = strsep(&rest, "\n")) {
        char *equals = *line == '#' ? NULL : strstr(line, " = ");
        if (equals && strncmp(line, "Title", 5) != 0) {
            size_t key = 0;
            for (*equals = '\0'; key < KEYS && strcasecmp(line, keys[key]) != 0;)
                key++;
            REQUIRE(key < KEYS || strcmp(line, "Exp") == 0, "the key %s", line);
            REQUIRE_OK(bigmul_z_set_str(value[key], equals + 3, 16));
            given |= 1U << key;
        }
        for (size_t key = SQUARE; (!*line || !rest) && key <= POWER; given &= ~(1U << key++))
            REQUIRE(!(given >> key & 1) || (checked++, holds(key)), "result %zu of %s", checked,
                    path);
    }
    cr_assert_gt(checked, 0);
    free(text);
}

Test(z_vectors, openssl) {
    while (next_algorithm()) {
        check_stanzas("vectors/openssl/bnmul.txt");
        check_stanzas("vectors/openssl/bnsum.txt");
        check_stanzas("vectors/openssl/bnshift.txt");
        check_stanzas("vectors/openssl/bnexp.txt");
    }
}

Test(z_vectors, factored_rsa_numbers) {
    char *text = read_shared("vectors/rsa_factored.tsv"), n[700], p[700], q[700], product[1400];
    size_t rows = 0;
    for (char *line = text; (line = strstr(line + 1, "\nRSA-")); rows++) {
        cr_assert_eq(sscanf(line, "%*s %699s %699s %699s", n, p, q), 3);
        REQUIRE_OK(bigmul_decimal_mul_str(product, NULL, p, strlen(p), q, strlen(q)));
        cr_assert_str_eq(product, n);
        REQUIRE_OK(bigmul_z_set_str(r, p, 10));
        REQUIRE_OK(bigmul_z_set_str(s, q, 10));
        REQUIRE_OK(bigmul_z_mul(r, r, s));
        cr_assert_str_eq(bigmul_z_get_str(product, 10, r), n);
    }
    cr_assert_gt(rows, 20);
    free(text);
}

Test(z_vectors, a_square_root_of_minus_one) {
    char *text = read_shared("vectors/sqrtm1_p388342.txt");
    int divisible = 0;
    REQUIRE_OK(bigmul_z_set_str(r, text, 10));
    REQUIRE_OK(bigmul_z_mul(r, r, r));
    REQUIRE_OK(bigmul_z_add_ui(r, r, 1));
    REQUIRE_OK(bigmul_z_set_ui(s, 2996863034895));
    REQUIRE_OK(bigmul_z_mul_2exp(s, s, 1290000));
    REQUIRE_OK(bigmul_z_add_ui(s, s, 1));
    REQUIRE_OK(bigmul_z_divisible_p(r, s, &divisible));
    cr_assert(divisible);
    free(text);
}

static char *digits_of(char *text) {
    size_t n = 0;
    for (const char *c = text; *c; c++)
        if (*c >= '0' && *c <= '9')
            text[n++] = *c;
    text[n] = '\0';
    return text;
}

Test(z_vectors, the_square_root_of_two) {
    char *wrapped = digits_of(read_shared("vectors/sqrt2_80col.txt"));
    char *grouped = digits_of(read_shared("vectors/sqrt2_groups10.txt"));
    REQUIRE_OK(bigmul_z_ui_pow_ui(r, 100, strlen(wrapped) - 1));
    REQUIRE_OK(bigmul_z_mul_ui(r, r, 2));
    REQUIRE_OK(bigmul_z_sqrt(r, r));
    char *ours = bigmul_z_get_str(NULL, 10, r);
    cr_assert(strlen(wrapped) > 1000000 && strcmp(ours, wrapped) == 0);
    cr_assert(strlen(grouped) > 1000000 && strncmp(ours + 3, grouped, strlen(grouped)) == 0);
    free(wrapped), free(grouped), free(ours);
}

Test(z_vectors, lucas_lehmer, .init = enter_sandbox, .fini = leave_sandbox) {
    char *text = read_shared("vectors/lucas_lehmer.tsv"), p[20], steps[20], expected[80];
    size_t rows = 0;
    for (char *line = text;
         sscanf(line = strchr(line + 1, '\n'), "%19s %19s %79[^\n]", p, steps, expected) == 3;
         rows++) {
        for (char *tab; (tab = strchr(expected, '\t'));)
            *tab = ' ';
        while (next_isa())
            require_line(
                run("BIGMUL_ISA=%s $BUILD/examples/lucas_lehmer %s %s", bigmul_get_isa(), p, steps),
                expected);
    }
    cr_assert_gt(rows, 30);
    free(text);
}
