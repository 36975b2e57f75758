#include "field/term.h"

void bigmul_term_clear(term *t) {
    bigmul_rational_clear(&t->scalar);
    bigmul_field_poly_clear(&t->rest);
}

static size_t rational_bits(const rational *q) {
    return z_bit_length(&q->numerator) + z_bit_length(&q->denominator);
}

/* What bounds a product's size: these add up over its factors. */
typedef struct {
    uint128 degree, spread, bits; /* in x; of `rest`; of one coordinate */
    bool dense;
} extent;

static extent extent_of(const term *t) {
    const bigmul_field *field = t->rest.field;
    size_t length = t->general ? t->rest.length : 0, count = length * degree_of(field);
    size_t numerator = 0, denominators = 0, spread = length ? length - 1 : 0;
    for (const rational *q = t->rest.coordinates; count && q < t->rest.coordinates + count; q++) {
        numerator = max_size(numerator, z_bit_length(&q->numerator));
        denominators += z_bit_length(&q->denominator);
    }
    bool dense = t->general || t->index;
    size_t growth = dense ? z_bit_length(&field->tower.growth) + bit_length(spread) +
                                2 * z_array_bits(field->scales)
                          : 0;
    return (extent){t->power + spread, spread,
                    rational_bits(&t->scalar) + numerator + 2 * denominators + growth, dense};
}

static bigmul_status check_extent(extent e, const bigmul_field *field) {
    uint128 d = degree_of(field), bits = field->characteristic ? 64 : e.bits;
    bool fits = (e.degree + 1) * d <= BIGMUL_FIELD_MAX_COORDINATES &&
                bits * (e.dense ? (e.spread + 1) * field->tower.wide : 1) <= BIGMUL_FIELD_MAX_BITS;
    return fits ? BIGMUL_OK : BIGMUL_TOO_LARGE;
}

static bigmul_status make_general(term *t) {
    if (!t->general)
        TRY(bigmul_field_poly_set_coeff(&t->rest, 0, t->index, Z_OF_WORD(1, false), NULL));
    t->general = true;
    t->index = 0;
    return BIGMUL_OK;
}

/* Whether the product of two basis elements is another. */
static bool stays_in_basis(size_t i, size_t j, const tower *t) {
    for (const tower_level *level = t->level; level < t->level + t->levels; level++)
        if (i / level->stride % level->degree + j / level->stride % level->degree >= level->degree)
            return false;
    return true;
}

static bigmul_status multiply(term *t, term *y) {
    const bigmul_field *field = t->rest.field;
    if (!t->general && !y->general && stays_in_basis(t->index, y->index, &field->tower)) {
        t->index += y->index;
    } else if (y->general || y->index) {
        TRY(make_general(t));
        TRY(make_general(y));
        TRY(bigmul_field_poly_mul(&t->rest, &t->rest, &y->rest));
    }
    t->power += y->power;
    return bigmul_rational_scale(&t->scalar, &y->scalar, field);
}

bigmul_status bigmul_term_mul(term *t, term *y) {
    extent a = extent_of(t), b = extent_of(y);
    TRY(check_extent(
        (extent){a.degree + b.degree, a.spread + b.spread, a.bits + b.bits, a.dense && b.dense},
        t->rest.field));
    return multiply(t, y);
}

bigmul_status bigmul_term_pow(term *t, size_t exponent) {
    extent e = extent_of(t);
    TRY(check_extent((extent){e.degree * exponent, e.spread * exponent, e.bits * exponent, e.dense},
                     t->rest.field));
    RELEASED_BY(bigmul_term_clear) term base = *t;
    *t = (term){.rest.field = base.rest.field};
    TRY(bigmul_z_set_ui(&t->scalar.numerator, 1));
    for (unsigned bit = bit_length(exponent); bit-- > 0;) {
        TRY(multiply(t, t));
        if (exponent >> bit & 1)
            TRY(multiply(t, &base));
    }
    return BIGMUL_OK;
}

bigmul_status bigmul_term_invert(term *t) {
    if (!t->scalar.numerator.size || (t->general && !t->rest.length))
        return BIGMUL_DIVISION_BY_ZERO;
    extent e = extent_of(t);
    if (e.degree > 0)
        return BIGMUL_BAD_TEXT;
    if (e.dense) {
        e.bits *= 2 * degree_of(t->rest.field) * degree_of(t->rest.field); /* the cost of its CRT */
        TRY(check_extent(e, t->rest.field));
        TRY(make_general(t));
        TRY(bigmul_field_poly_invert(&t->rest));
    }
    RELEASED_BY(bigmul_rational_clear) rational old = t->scalar;
    bigmul_z_struct denominator = denominator_of(&old);
    memset(&t->scalar, 0, sizeof t->scalar);
    return bigmul_rational_set(&t->scalar, &denominator, &old.numerator, t->rest.field);
}

bigmul_status bigmul_term_add_to(field_poly *sum, const term *t) {
    size_t d = degree_of(sum->field), length = t->general ? t->rest.length : 1;
    TRY(bigmul_field_poly_lengthen(sum, t->power + length));
    const rational one = {Z_OF_WORD(1, false)[0], {NULL, 0, 0}};
    for (size_t i = 0; i < (t->general ? length * d : 1); i++) {
        const rational *q = t->general ? &t->rest.coordinates[i] : &one;
        if (q->numerator.size)
            TRY(bigmul_rational_addmul(&sum->coordinates[t->power * d + t->index + i], &t->scalar,
                                       q, sum->field));
    }
    return BIGMUL_OK;
}
