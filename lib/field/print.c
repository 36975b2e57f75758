#include "field/print.h"

#include "runtime/memory.h"
#include "text/output.h"

typedef struct {
    const bigmul_field *field;
    output out;
} printer;

/* A polynomial in the one variable `name`, which is x or a generator. It has `terms` coefficients.
 * Each is `stride` coordinates long, and involves only the first `level` generators. */
typedef struct {
    const rational *at;
    size_t terms, stride, level;
    const char *name;
} univariate;

static bigmul_status put(printer *p, const char *text) {
    return bigmul_put_text(&p->out, text, strlen(text));
}

static bigmul_status put_magnitude(printer *p, bigmul_z_srcptr x) {
    const bigmul_z_struct size = z_magnitude(x);
    size_t room = bigmul_z_sizeinbase(x, 10) / 8 + 2;
    TEMPORARY_LIMBS(digits, room);
    return bigmul_z_get_str((char *)digits, 10, &size) ? put(p, (char *)digits)
                                                       : BIGMUL_OUT_OF_MEMORY;
}

static univariate coefficient_of(const printer *p, univariate n, size_t power) {
    const tower_level *level = &p->field->tower.level[n.level - 1];
    return (univariate){n.at + power * n.stride, level->degree, level->stride, n.level - 1,
                        p->field->generators[n.level - 1].name};
}

typedef enum { ZERO, SUM, POSITIVE, NEGATIVE } shape;

/* Whether a coefficient prints as nothing, as a sum, or as a single term with that sign. A single
 * term needs no parentheses, and its sign is printed in front of the whole product. */
static shape shape_of(const printer *p, univariate n, size_t power) {
    if (!n.level)
        return !n.at[power].numerator.size          ? ZERO
               : z_negative(&n.at[power].numerator) ? NEGATIVE
                                                    : POSITIVE;
    univariate c = coefficient_of(p, n, power);
    shape result = ZERO;
    for (size_t k = 0; k < c.terms; k++) {
        shape each = shape_of(p, c, k);
        if (each != ZERO)
            result = result != ZERO ? SUM : each == SUM && k > 0 ? POSITIVE : each;
    }
    return result;
}

/* With `omit_sign`, n is a single term whose sign the caller has already printed. */
static bigmul_status put_univariate(printer *p, univariate n, bool omit_sign);

static bigmul_status put_coefficient(printer *p, univariate n, size_t power, bool omit_sign) {
    if (n.level)
        return put_univariate(p, coefficient_of(p, n, power), omit_sign);
    TRY(put_magnitude(p, &n.at[power].numerator));
    if (!n.at[power].denominator.size)
        return BIGMUL_OK;
    TRY(put(p, "/"));
    return put_magnitude(p, &n.at[power].denominator);
}

static bigmul_status put_term(printer *p, univariate n, size_t power, bool is_single) {
    if (!power || !is_plus_or_minus_one(n.at + power * n.stride, n.stride)) {
        TRY(put(p, is_single ? "" : "("));
        TRY(put_coefficient(p, n, power, is_single));
        TRY(put(p, is_single ? "" : ")"));
        TRY(put(p, power ? "*" : ""));
    }
    TRY(put(p, power ? n.name : ""));
    TRY(put(p, power > 1 ? "^" : ""));
    return power > 1 ? put_magnitude(p, Z_OF_WORD(power, false)) : BIGMUL_OK;
}

static bigmul_status put_univariate(printer *p, univariate n, bool omit_sign) {
    bool first = true;
    for (size_t power = n.terms; power-- > 0;) {
        shape s = shape_of(p, n, power);
        if (s == ZERO)
            continue;
        if (first && !power && s == SUM) /* the variable does not occur, so no parentheses */
            return put_coefficient(p, n, 0, false);
        bool negative = s == NEGATIVE && !omit_sign;
        TRY(put(p, first ? negative ? "-" : "" : negative ? " - " : " + "));
        TRY(put_term(p, n, power, s != SUM));
        first = false;
    }
    return first ? put(p, "0") : BIGMUL_OK;
}

char *bigmul_field_print(const field_poly *f, const char *variable) {
    printer p = {f->field, {.grows = true}};
    univariate whole = {f->coordinates, f->length, degree_of(f->field), f->field->tower.levels,
                        variable};
    if (put_univariate(&p, whole, false) == BIGMUL_OK)
        return p.out.text;
    bigmul_free(p.out.text);
    return NULL;
}

char *bigmul_field_poly_get_str(const bigmul_field_poly *f) {
    return bigmul_field_print(f, "x");
}
