#include "field/parse.h"

#include "field/modulus.h"
#include "field/term.h"
#include "runtime/memory.h"

#define SPACES " \t\r\n"

static const char OTHER_INTEGER[] = "the modulus is not the field's characteristic";
static const char OTHER_POLYNOMIAL[] = "the modulus is not one of the field's minimal polynomials";

typedef struct {
    const char *text, *next;
    const bigmul_field *field;
    char *variable; /* empty until a minimal polynomial has shown its new name */
    size_t nesting;
    footprint limit; /* on one value */
    footprint held;  /* by the unfinished sums and products around the present one */
    bigmul_text_error *error;
} parser;

static bigmul_status refuse(parser *p, const char *at, bigmul_status status, const char *cause) {
    p->error->position = (size_t)(at - p->text);
    p->error->cause = cause;
    return status;
}

/* Passes on the status of some arithmetic, and records a failure as being at that place. */
static bigmul_status blame(parser *p, const char *at, bigmul_status status) {
    if (status == BIGMUL_OK)
        return status;
    return refuse(p, at, status,
                  status == BIGMUL_TOO_LARGE  ? "the degree or the coefficients would be too large"
                  : status == BIGMUL_BAD_TEXT ? "division by a polynomial that is not constant"
                                              : bigmul_strerror(status));
}

static footprint add_footprints(footprint a, footprint b) {
    return (footprint){a.coordinates + b.coordinates, a.bits + b.bits};
}

static char peek(parser *p) {
    p->next += strspn(p->next, SPACES);
    return *p->next;
}

static bool accept(parser *p, char c) {
    bool found = peek(p) == c;
    p->next += found;
    return found;
}

/* Skips any signs, and returns whether an odd number of them were minus. */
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

/* The length of the name that starts here, or 0. */
static size_t name_length(const char *at) {
    size_t n = 0;
    while (is_letter(at[n]) || (n && (is_digit(at[n]) || at[n] == '_')))
        n++;
    return n;
}

static bool is_name(const char *at, size_t length, const char *name) {
    return strncmp(at, name, length) == 0 && !name[length];
}

/* The index of the generator with that name, or the count of generators if there is none. */
static size_t find_generator(const bigmul_field *field, const char *at, size_t length) {
    size_t i = 0;
    while (i < field->tower.levels && !is_name(at, length, field->generators[i].name))
        i++;
    return i;
}

static bool starts_mod(const char *at) {
    return *at == 'M' && strncmp(at, "Mod", 3) == 0 && at[3 + strspn(at + 3, SPACES)] == '(';
}

/* NEVER_INLINE keeps a function's variables out of the frames that recurse. */
NEVER_INLINE bigmul_status read_integer(parser *p, term *t) {
    size_t length = strspn(p->next, "0123456789");
    TEMPORARY_LIMBS(room, length / 8 + 1);
    char *digits = memcpy(room, p->next, length);
    digits[length] = '\0';
    p->next += length;
    TRY(bigmul_z_set_str(&t->scalar.numerator, digits, 10));
    return bigmul_rational_set(&t->scalar, &t->scalar.numerator, Z_OF_WORD(1, false),
                               p->field->characteristic);
}

/* A generator of degree 1 is not a basis element. If its minimal polynomial is a + c, it is -c. */
static bigmul_status set_generator(term *t, size_t i, const bigmul_field *field) {
    const tower_level *level = &field->tower.level[i];
    if (level->degree > 1) {
        t->index = level->stride;
        return BIGMUL_OK;
    }
    const rational minus_one = {Z_OF_WORD(1, true)[0], {NULL, 0, 0}};
    t->has_rest = true;
    TRY(bigmul_field_poly_lengthen(&t->rest, 1));
    for (size_t e = 0; e < level->stride; e++)
        TRY(bigmul_rational_addmul(&t->rest.coordinates[e], &minus_one,
                                   &field->generators[i].minimal.coordinates[e],
                                   field->characteristic));
    bigmul_field_poly_trim(&t->rest);
    return BIGMUL_OK;
}

NEVER_INLINE bigmul_status read_name(parser *p, term *t) {
    const char *start = p->next;
    size_t length = name_length(start);
    if (length >= NAME_SIZE)
        return refuse(p, start, BIGMUL_BAD_TEXT, "a name of more than 31 characters");
    p->next += length;
    TRY(bigmul_z_set_ui(&t->scalar.numerator, 1));
    size_t i = find_generator(p->field, start, length);
    if (i < p->field->tower.levels)
        return set_generator(t, i, p->field);
    if (!*p->variable && is_name(start, length, "x"))
        return refuse(p, start, BIGMUL_BAD_TEXT,
                      "x is the polynomials' variable; give the generator another name");
    if (!*p->variable) {
        memcpy(p->variable, start, length);
        p->variable[length] = '\0';
    }
    t->power = 1;
    return is_name(start, length, p->variable)
               ? BIGMUL_OK
               : refuse(p, start, BIGMUL_BAD_TEXT, "an unknown variable");
}

static bigmul_status read_sum(parser *p, field_poly *sum);

/* Looks ahead to the end of a modulus. Returns how many generators it takes to cover all the names
 * there: 0 for an integer, and more than the field has if a name is not a generator. */
static size_t generators_in_modulus(const parser *p) {
    size_t count = 0, depth = 1;
    for (const char *at = p->next; *at && depth;) {
        size_t length = name_length(at);
        if (length && !starts_mod(at))
            count = max_size(count, find_generator(p->field, at, length) + 1);
        depth += *at == '(';
        depth -= *at == ')';
        at += max_size(length, 1);
    }
    return count;
}

/* Reads a modulus as a polynomial over `below`, in the generator g. Without g it is an integer. */
static bigmul_status read_modulus_over(parser *p, const bigmul_field *below, const generator *g) {
    char variable[NAME_SIZE] = "x";
    if (g)
        memcpy(variable, g->name, NAME_SIZE);
    parser inner = *p;
    inner.field = below;
    inner.variable = variable;
    LOCAL_FIELD_POLY(modulus, below);
    TRY(read_sum(&inner, &modulus));
    const char *start = p->next;
    p->next = inner.next;
    bigmul_status status = g ? bigmul_match_minimal_polynomial(&modulus, g)
                             : bigmul_match_characteristic(&modulus, p->field);
    if (status != BIGMUL_BAD_TEXT)
        return blame(p, start, status);
    return refuse(p, start, status, g ? OTHER_POLYNOMIAL : OTHER_INTEGER);
}

NEVER_INLINE bigmul_status read_modulus(parser *p) {
    if (!accept(p, ','))
        return refuse(p, p->next, BIGMUL_BAD_TEXT, "expected an operator, or ',' and a modulus");
    peek(p);
    size_t count = generators_in_modulus(p);
    if (count > p->field->tower.levels)
        return refuse(p, p->next, BIGMUL_BAD_TEXT, OTHER_POLYNOMIAL);
    bigmul_field *below =
        count ? bigmul_borrow_subfield(p->field, count - 1, p->field->characteristic)
              : bigmul_borrow_subfield(p->field, 0, 0);
    if (!below)
        return BIGMUL_OUT_OF_MEMORY;
    bigmul_status status =
        read_modulus_over(p, below, count ? &p->field->generators[count - 1] : NULL);
    bigmul_free(below);
    return status;
}

/* Each level of parentheses may hold a large value while the next is read, so their total is
 * limited too. There is room for one value of the largest size, and some small ones. */
static bigmul_status open_parenthesis(parser *p) {
    if (p->nesting++ == BIGMUL_FIELD_MAX_NESTING)
        return refuse(p, p->next, BIGMUL_TOO_LARGE, "parentheses are nested too deeply");
    if (p->held.coordinates > p->limit.coordinates / 2 * 3 || p->held.bits > p->limit.bits / 2 * 3)
        return blame(p, p->next, BIGMUL_TOO_LARGE);
    p->next++;
    return BIGMUL_OK;
}

/* Reads "(" sum ")", or "(" sum "," modulus ")" after a Mod. */
static bigmul_status read_parentheses(parser *p, term *t, bool has_modulus) {
    TRY(open_parenthesis(p));
    t->has_rest = true;
    TRY(bigmul_z_set_ui(&t->scalar.numerator, 1));
    TRY(read_sum(p, &t->rest));
    TRY(bigmul_term_simplify(t));
    if (has_modulus) {
        p->held = add_footprints(p->held, bigmul_term_footprint(t));
        TRY(read_modulus(p));
    }
    p->nesting--;
    return accept(p, ')') ? BIGMUL_OK
                          : refuse(p, p->next, BIGMUL_BAD_TEXT, "expected an operator or ')'");
}

static bigmul_status read_atom(parser *p, term *t) {
    char c = peek(p);
    bool is_mod = starts_mod(p->next);
    if (is_mod)
        p->next = strchr(p->next, '(');
    if (is_mod || c == '(')
        return read_parentheses(p, t, is_mod);
    if (is_digit(c) || is_letter(c))
        return (is_digit(c) ? read_integer : read_name)(p, t);
    return refuse(p, p->next, BIGMUL_BAD_TEXT, "expected a number, a variable or '('");
}

/* A power of x is limited only by the coordinates that it needs, which is checked later. */
static size_t largest_exponent(const parser *p, const term *t) {
    bool is_power_of_x = t->power && !t->index && !t->has_rest && strcmp(p->variable, "x") == 0;
    return is_power_of_x ? BIGMUL_MAX_LIMBS : BIGMUL_FIELD_MAX_EXPONENT;
}

static bigmul_status read_exponent(parser *p, term *t) {
    const char *start = p->next - 1;
    bool enclosed = accept(p, '('), negative = read_signs(p);
    if (!is_digit(peek(p)))
        return refuse(p, p->next, BIGMUL_BAD_TEXT, "expected an integer as the exponent");
    size_t exponent = 0, largest = largest_exponent(p, t);
    for (; is_digit(*p->next); p->next++)
        if ((exponent = 10 * exponent + (size_t)(*p->next - '0')) > largest)
            return refuse(p, start, BIGMUL_TOO_LARGE, "the exponent is too large");
    if (enclosed && !accept(p, ')'))
        return refuse(p, p->next, BIGMUL_BAD_TEXT, "expected ')' after the exponent");
    if (negative)
        TRY(blame(p, start, bigmul_term_invert(t, p->limit)));
    return blame(p, start, bigmul_term_pow(t, exponent, p->limit));
}

static bigmul_status read_factor(parser *p, term *t) {
    bool negative = read_signs(p);
    TRY(read_atom(p, t));
    if (accept(p, '^'))
        TRY(read_exponent(p, t));
    const rational minus_one = {Z_OF_WORD(1, true)[0], {NULL, 0, 0}};
    return negative ? bigmul_rational_scale(&t->scalar, &minus_one, p->field->characteristic)
                    : BIGMUL_OK;
}

static bigmul_status read_product(parser *p, term *t) {
    footprint outside = p->held;
    TRY(read_factor(p, t));
    while (peek(p) == '*' || peek(p) == '/') {
        const char *at = p->next++;
        LOCAL_TERM(factor, p->field);
        p->held = add_footprints(outside, bigmul_term_footprint(t));
        TRY(read_factor(p, &factor));
        if (*at == '/')
            TRY(blame(p, at, bigmul_term_invert(&factor, p->limit)));
        TRY(blame(p, at, bigmul_term_mul(t, &factor, p->limit)));
    }
    p->held = outside;
    return BIGMUL_OK;
}

/* The sign between two products is read as the second one's own. */
static bigmul_status read_sum(parser *p, field_poly *sum) {
    footprint outside = p->held;
    size_t bits = 0;
    do {
        const char *at = p->next;
        LOCAL_TERM(product, p->field);
        TRY(read_product(p, &product));
        TRY(blame(p, at, bigmul_term_add_to(sum, &bits, &product, p->limit)));
        p->held = add_footprints(outside, (footprint){sum->length * degree_of(p->field), bits});
    } while (peek(p) == '+' || peek(p) == '-');
    p->held = outside;
    bigmul_field_poly_trim(sum);
    return BIGMUL_OK;
}

bigmul_status bigmul_field_parse(field_poly *f, const char *text, char variable[NAME_SIZE],
                                 size_t granted, bigmul_text_error *error) {
    parser p = {.text = text,
                .next = text,
                .field = f->field,
                .variable = variable,
                .limit = text_limit(strlen(text)),
                .error = error};
    p.limit.coordinates += granted;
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
    bigmul_status status =
        bigmul_field_parse(&value, text, variable, f->length * degree_of(f->field), &found);
    if (status == BIGMUL_OK)
        field_poly_swap(f, &value);
    else if (error)
        *error = (bigmul_text_error){0, found.position,
                                     found.cause ? found.cause : bigmul_strerror(status)};
    return status;
}
