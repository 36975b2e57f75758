#include "field/term.h"

#include "field/arithmetic.h"
#include "field/thresholds.h"

/* As the limit on a product's bits, this skips the estimate. */
#define KNOWN_TO_FIT SIZE_MAX

void bigmul_term_clear(term *t) {
    bigmul_rational_clear(&t->scalar);
    bigmul_field_poly_clear(&t->rest);
}

static size_t rest_count(const term *t) {
    return t->rest.length * degree_of(t->rest.field);
}

static size_t degree_in_x(const term *t) {
    return t->power + (t->rest.length ? t->rest.length - 1 : 0);
}

footprint bigmul_term_footprint(const term *t) {
    footprint size = {rest_count(t), rational_bits(&t->scalar)};
    for (size_t i = 0; i < size.coordinates; i++)
        size.bits += rational_bits(&t->rest.coordinates[i]);
    return size;
}

bigmul_status bigmul_term_simplify(term *t) {
    const bigmul_field *field = t->rest.field;
    size_t found = SIZE_MAX;
    for (size_t i = 0; i < rest_count(t); i++) {
        if (!t->rest.coordinates[i].numerator.size)
            continue;
        if (found != SIZE_MAX)
            return BIGMUL_OK;
        found = i;
    }
    if (found == SIZE_MAX)
        return BIGMUL_OK;
    TRY(bigmul_rational_scale(&t->scalar, &t->rest.coordinates[found], field->characteristic));
    t->power += found / degree_of(field);
    t->index = found % degree_of(field);
    t->has_rest = false;
    bigmul_field_poly_clear(&t->rest);
    return BIGMUL_OK;
}

/* Moves a monomial's basis element into its rest. */
static bigmul_status give_rest(term *t) {
    if (!t->has_rest)
        TRY(bigmul_field_poly_set_coeff(&t->rest, 0, t->index, Z_OF_WORD(1, false), NULL));
    t->has_rest = true;
    t->index = 0;
    return BIGMUL_OK;
}

/* Whether the product of basis elements i and j needs no reduction. It is then element i + j. */
static bool stays_in_basis(size_t i, size_t j, const tower *t) {
    for (const tower_level *level = t->level; level < t->level + t->levels; level++)
        if (i / level->stride % level->degree + j / level->stride % level->degree >= level->degree)
            return false;
    return true;
}

/* Multiplies t by a basis element if that only moves coordinates, and returns whether it did. */
static bool try_shift(term *t, size_t index) {
    const tower *basis = &t->rest.field->tower;
    rational *q = t->rest.coordinates;
    if (!index)
        return true;
    if (!stays_in_basis(t->index, index, basis))
        return false;
    for (size_t i = 0; i < rest_count(t); i++)
        if (q[i].numerator.size && !stays_in_basis(i, index, basis))
            return false;
    for (size_t i = rest_count(t); i-- > 0;)
        if (q[i].numerator.size)
            rational_swap(&q[i], &q[i + index]);
    t->index += t->has_rest ? 0 : index;
    return true;
}

/* What one factor adds to the size of a product. */
typedef struct {
    uint128 degree; /* in x */
    uint128 bits;   /* in each coordinate, over Q */
} factor_size;

/* The bits in the least common multiple of the denominators. It stops early once the coordinates,
 * written over that denominator, are sure to pass every limit. */
static bigmul_status common_denominator_bits(size_t *bits, const rational *q, size_t count) {
    LOCAL_INTEGER(multiple);
    *bits = 0;
    for (size_t i = 0; i < count && *bits <= FIELD_MAX_TABLE_BITS / count; i++) {
        if (!q[i].denominator.size)
            continue;
        TRY(multiple.size ? bigmul_z_lcm(&multiple, &multiple, &q[i].denominator)
                          : bigmul_z_set(&multiple, &q[i].denominator));
        *bits = z_bit_length(&multiple);
    }
    return BIGMUL_OK;
}

/* Denominators and scales count twice: clearing them enlarges the numerators, and the result has
 * them as its own denominators. An f that is 0 is given the size of a single basis element. */
static bigmul_status estimate_factor(factor_size *size, const field_poly *f) {
    const bigmul_field *field = f->field;
    size_t count = f->length * degree_of(field), degree = f->length ? f->length - 1 : 0;
    size_t numerator = 1, denominator;
    for (size_t i = 0; i < count; i++)
        numerator = max_size(numerator, z_bit_length(&f->coordinates[i].numerator));
    TRY(common_denominator_bits(&denominator, f->coordinates, count));
    size_t growth = z_bit_length(&field->tower.growth) + bit_length(degree);
    *size =
        (factor_size){degree, numerator + growth + 2 * (denominator + z_array_bits(field->scales))};
    return BIGMUL_OK;
}

/* Estimates the bits in all coordinates of a result, before it is reduced. */
static uint128 total_bits(uint128 degree, uint128 bits, const bigmul_field *field) {
    return (degree + 1) * field->tower.unreduced_size * (field->characteristic ? 64 : bits);
}

static bigmul_status multiply_rests(term *t, term *y, size_t max_bits) {
    TRY(give_rest(t));
    TRY(give_rest(y));
    if (max_bits != KNOWN_TO_FIT) {
        factor_size a, b;
        TRY(estimate_factor(&a, &t->rest));
        TRY(estimate_factor(&b, &y->rest));
        if (total_bits(a.degree + b.degree, a.bits + b.bits, t->rest.field) > max_bits)
            return BIGMUL_TOO_LARGE;
    }
    return bigmul_field_poly_mul(&t->rest, &t->rest, &y->rest);
}

/* t <- t y. y may be t. It keeps its value, though not its form. */
static bigmul_status multiply(term *t, term *y, size_t max_bits) {
    if (y->has_rest || !try_shift(t, y->index))
        TRY(multiply_rests(t, y, max_bits));
    t->power += y->power;
    return bigmul_rational_scale(&t->scalar, &y->scalar, t->rest.field->characteristic);
}

static bigmul_status check_result(uint128 degree, uint128 scalar_bits, const bigmul_field *field,
                                  footprint limit) {
    bool fits = (degree + 1) * degree_of(field) <= limit.coordinates &&
                (field->characteristic || scalar_bits <= limit.bits);
    return fits ? BIGMUL_OK : BIGMUL_TOO_LARGE;
}

bigmul_status bigmul_term_mul(term *t, term *y, footprint limit) {
    TRY(check_result(degree_in_x(t) + degree_in_x(y),
                     rational_bits(&t->scalar) + rational_bits(&y->scalar), t->rest.field, limit));
    if (y->has_rest && !t->has_rest) { /* the monomial goes second, where it may be a mere shift */
        term monomial = *t;
        *t = *y;
        *y = monomial;
    }
    return multiply(t, y, limit.bits);
}

/* *max_bits becomes KNOWN_TO_FIT if that power of t's rest, or of its basis element, surely
 * does. */
static bigmul_status review_power(size_t *max_bits, const term *t, size_t exponent,
                                  footprint limit) {
    if (*max_bits == KNOWN_TO_FIT || (!t->has_rest && !t->index))
        return BIGMUL_OK;
    factor_size size;
    TRY(estimate_factor(&size, &t->rest));
    if (total_bits(size.degree * exponent, size.bits * exponent, t->rest.field) <= limit.bits)
        *max_bits = KNOWN_TO_FIT;
    return BIGMUL_OK;
}

/* The estimate assumes the worst growth at every step, which is far too much for a root of unity,
 * say. So while it is over the limit, small products are still taken, and after each step the
 * estimate is made again from the power reached so far. */
bigmul_status bigmul_term_pow(term *t, size_t exponent, footprint limit) {
    if (exponent == 1)
        return BIGMUL_OK;
    TRY(check_result((uint128)degree_in_x(t) * exponent,
                     (uint128)rational_bits(&t->scalar) * exponent, t->rest.field, limit));
    size_t max_bits = FIELD_TRIAL_PRODUCT_BITS;
    TRY(review_power(&max_bits, t, exponent, limit));
    RELEASED_BY(bigmul_term_clear) term base = *t;
    *t = (term){.rest.field = base.rest.field};
    TRY(bigmul_z_set_ui(&t->scalar.numerator, 1));
    for (unsigned bit = bit_length(exponent); bit-- > 0;) {
        TRY(multiply(t, t, max_bits));
        if (exponent >> bit & 1)
            TRY(multiply(t, &base, max_bits));
        TRY(review_power(&max_bits, t, ceil_div(exponent, exponent >> bit), limit));
    }
    return BIGMUL_OK;
}

/* This only makes sure that the denominators can be cleared. The inverse then bounds its own work,
 * from the actual entries of its matrix. */
static bigmul_status invert_rest(term *t, footprint limit) {
    factor_size size;
    TRY(give_rest(t));
    TRY(estimate_factor(&size, &t->rest));
    if (size.bits * degree_of(t->rest.field) > limit.bits)
        return BIGMUL_TOO_LARGE;
    return bigmul_field_poly_invert(&t->rest);
}

bigmul_status bigmul_term_invert(term *t, footprint limit) {
    if (!t->scalar.numerator.size || (t->has_rest && !t->rest.length))
        return BIGMUL_DIVISION_BY_ZERO;
    if (degree_in_x(t) > 0)
        return BIGMUL_BAD_TEXT;
    if (t->has_rest || t->index)
        TRY(invert_rest(t, limit));
    RELEASED_BY(bigmul_rational_clear) rational old = t->scalar;
    bigmul_z_struct denominator = denominator_of(&old);
    memset(&t->scalar, 0, sizeof t->scalar);
    return bigmul_rational_set(&t->scalar, &denominator, &old.numerator,
                               t->rest.field->characteristic);
}

/* The bits in t once its scalar has been multiplied into every coordinate of its rest. */
static uint128 expanded_bits(const term *t) {
    size_t scalar_bits = rational_bits(&t->scalar);
    uint128 bits = t->has_rest ? 0 : scalar_bits;
    for (size_t i = 0; i < rest_count(t); i++)
        if (t->rest.coordinates[i].numerator.size)
            bits += scalar_bits + rational_bits(&t->rest.coordinates[i]);
    return bits;
}

bigmul_status bigmul_term_add_to(field_poly *sum, size_t *sum_bits, const term *t,
                                 footprint limit) {
    if (!sum->field->characteristic && *sum_bits + expanded_bits(t) > limit.bits)
        return BIGMUL_TOO_LARGE;
    TRY(bigmul_field_poly_lengthen(sum, degree_in_x(t) + 1));
    const rational one = {Z_OF_WORD(1, false)[0], {NULL, 0, 0}};
    const rational *from = t->has_rest ? t->rest.coordinates : &one;
    rational *to = sum->coordinates + t->power * degree_of(sum->field) + t->index;
    for (size_t i = 0, count = t->has_rest ? rest_count(t) : 1; i < count; i++) {
        if (!from[i].numerator.size)
            continue;
        *sum_bits -= rational_bits(&to[i]);
        TRY(bigmul_rational_addmul(&to[i], &t->scalar, &from[i], sum->field->characteristic));
        *sum_bits += rational_bits(&to[i]);
    }
    return BIGMUL_OK;
}
