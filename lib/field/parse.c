/* The grammar, by recursive descent:
 *
 *   sum     = product {("+" | "-") product}
 *   product = factor {("*" | "/") factor}
 *   factor  = {"+" | "-"} atom ["^" exponent]
 *   atom    = integer | name | "(" sum ")"
 *
 * An exponent is a signed integer, which may be in parentheses. */
#include "field/term.h"

typedef struct {
    const char *text, *next;
    const bigmul_field *field;
    char *variable;
    size_t nesting;
    bigmul_text_error *error;
} parser;

static bigmul_status refuse(parser *p, const char *at, bigmul_status status, const char *cause) {
    p->error->position = (size_t)(at - p->text);
    p->error->cause = cause;
    return status;
}

/* Gives a failure of the arithmetic its place. */
static bigmul_status blame(parser *p, const char *at, bigmul_status status) {
    if (status == BIGMUL_OK)
        return status;
    return refuse(p, at, status,
                  status == BIGMUL_TOO_LARGE  ? "the degree or the coefficients would be too large"
                  : status == BIGMUL_BAD_TEXT ? "division by a polynomial that is not constant"
                                              : bigmul_strerror(status));
}

static char peek(parser *p) {
    p->next += strspn(p->next, " \t\r\n");
    return *p->next;
}

static bool accept(parser *p, char c) {
    bool found = peek(p) == c;
    p->next += found;
    return found;
}

/* Returns whether they make a minus. */
static bool read_signs(parser *p) {
    bool negative = false;
    for (char c; (c = peek(p)) == '+' || c == '-'; p->next++)
        negative ^= c == '-';
    return negative;
}

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static bool is_letter(char c) {
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
}

NEVER_INLINE bigmul_status read_integer(parser *p, term *t) {
    size_t length = strspn(p->next, "0123456789");
    TEMPORARY_LIMBS(room, length / 8 + 1);
    char *digits = memcpy(room, p->next, length);
    digits[length] = '\0';
    p->next += length;
    TRY(bigmul_z_set_str(&t->scalar.numerator, digits, 10));
    return bigmul_rational_set(&t->scalar, &t->scalar.numerator, Z_OF_WORD(1, false), p->field);
}

/* A generator of degree 1 is minus its minimal polynomial's constant. */
static bigmul_status set_generator(term *t, size_t i, const bigmul_field *field) {
    const tower_level *level = &field->tower.level[i];
    if (level->degree > 1) {
        t->index = level->stride;
        return BIGMUL_OK;
    }
    const rational minus_one = {Z_OF_WORD(1, true)[0], {NULL, 0, 0}};
    t->general = true;
    TRY(bigmul_field_poly_lengthen(&t->rest, 1));
    for (size_t e = 0; e < level->stride; e++)
        TRY(bigmul_rational_addmul(&t->rest.coordinates[e], &minus_one,
                                   &field->generators[i].minimal.coordinates[e], field));
    bigmul_field_poly_trim(&t->rest);
    return BIGMUL_OK;
}

NEVER_INLINE bigmul_status read_name(parser *p, term *t) {
    const char *start = p->next;
    char name[NAME_SIZE] = {0};
    for (; is_letter(*p->next) || is_digit(*p->next) || *p->next == '_'; p->next++) {
        if (p->next - start == NAME_SIZE - 1)
            return refuse(p, start, BIGMUL_BAD_TEXT, "a name of more than 31 characters");
        name[p->next - start] = *p->next;
    }
    TRY(bigmul_z_set_ui(&t->scalar.numerator, 1));
    for (size_t i = 0; i < p->field->tower.levels; i++)
        if (strcmp(name, p->field->generators[i].name) == 0)
            return set_generator(t, i, p->field);
    if (!*p->variable && strcmp(name, "x") == 0)
        return refuse(p, start, BIGMUL_BAD_TEXT,
                      "x is the polynomials' variable; give the generator another name");
    if (!*p->variable)
        memcpy(p->variable, name, sizeof name);
    t->power = 1;
    return strcmp(name, p->variable) == 0
               ? BIGMUL_OK
               : refuse(p, start, BIGMUL_BAD_TEXT, "an unknown variable");
}

static bigmul_status read_sum(parser *p, field_poly *sum);

static bigmul_status read_atom(parser *p, term *t) {
    char c = peek(p);
    if (is_digit(c) || is_letter(c))
        return (is_digit(c) ? read_integer : read_name)(p, t);
    if (c != '(')
        return refuse(p, p->next, BIGMUL_BAD_TEXT, "expected a number, a variable or '('");
    if (p->nesting++ == BIGMUL_FIELD_MAX_NESTING)
        return refuse(p, p->next, BIGMUL_TOO_LARGE, "parentheses are nested too deeply");
    p->next++;
    t->general = true;
    TRY(bigmul_z_set_ui(&t->scalar.numerator, 1));
    TRY(read_sum(p, &t->rest));
    p->nesting--;
    return accept(p, ')') ? BIGMUL_OK
                          : refuse(p, p->next, BIGMUL_BAD_TEXT, "expected an operator or ')'");
}

static bigmul_status read_exponent(parser *p, term *t) {
    const char *start = p->next - 1;
    bool enclosed = accept(p, '('), negative = read_signs(p);
    if (!is_digit(peek(p)))
        return refuse(p, p->next, BIGMUL_BAD_TEXT, "expected an integer as the exponent");
    size_t exponent = 0;
    for (; is_digit(*p->next); p->next++)
        if ((exponent = 10 * exponent + (size_t)(*p->next - '0')) > BIGMUL_FIELD_MAX_EXPONENT)
            return refuse(p, start, BIGMUL_TOO_LARGE, "the exponent is too large");
    if (enclosed && !accept(p, ')'))
        return refuse(p, p->next, BIGMUL_BAD_TEXT, "expected ')' after the exponent");
    if (negative)
        TRY(blame(p, start, bigmul_term_invert(t)));
    return blame(p, start, bigmul_term_pow(t, exponent));
}

static bigmul_status read_factor(parser *p, term *t) {
    bool negative = read_signs(p);
    TRY(read_atom(p, t));
    if (accept(p, '^'))
        TRY(read_exponent(p, t));
    const rational minus_one = {Z_OF_WORD(1, true)[0], {NULL, 0, 0}};
    return negative ? bigmul_rational_scale(&t->scalar, &minus_one, p->field) : BIGMUL_OK;
}

static bigmul_status read_product(parser *p, term *t) {
    TRY(read_factor(p, t));
    while (peek(p) == '*' || peek(p) == '/') {
        const char *at = p->next++;
        LOCAL_TERM(factor, p->field);
        TRY(read_factor(p, &factor));
        if (*at == '/')
            TRY(blame(p, at, bigmul_term_invert(&factor)));
        TRY(blame(p, at, bigmul_term_mul(t, &factor)));
    }
    return BIGMUL_OK;
}

/* The sign between two products is read as the second one's own. */
static bigmul_status read_sum(parser *p, field_poly *sum) {
    do {
        LOCAL_TERM(product, p->field);
        TRY(read_product(p, &product));
        TRY(bigmul_term_add_to(sum, &product));
    } while (peek(p) == '+' || peek(p) == '-');
    bigmul_field_poly_trim(sum);
    return BIGMUL_OK;
}

bigmul_status bigmul_field_parse(field_poly *f, const char *text, char variable[NAME_SIZE],
                                 bigmul_text_error *error) {
    parser p = {text, text, f->field, variable, 0, error};
    p.next += strncmp(text, "\ufeff", 3) == 0 ? 3 : 0;
    TRY(read_sum(&p, f));
    accept(&p, ';');
    if (peek(&p) == '.')
        return refuse(&p, p.next, BIGMUL_BAD_TEXT, "a decimal point; write a fraction with '/'");
    return peek(&p) ? refuse(&p, p.next, BIGMUL_BAD_TEXT, "expected an operator") : BIGMUL_OK;
}

bigmul_status bigmul_field_poly_set_str(bigmul_field_poly *f, const char *text,
                                        bigmul_text_error *error) {
    LOCAL_FIELD_POLY(value, f->field);
    bigmul_text_error found = {0, 0, NULL};
    char variable[NAME_SIZE] = "x";
    bigmul_status status = bigmul_field_parse(&value, text, variable, &found);
    if (status == BIGMUL_OK)
        field_poly_swap(f, &value);
    else if (error)
        *error = (bigmul_text_error){0, found.position,
                                     found.cause ? found.cause : bigmul_strerror(status)};
    return status;
}
