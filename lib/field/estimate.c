#include "field/estimate.h"

#include "field/thresholds.h"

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
 * them as its own denominators. */
bigmul_status bigmul_estimate_factor(factor_size *size, const field_poly *f) {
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

static uint128 total_bits(uint128 degree, uint128 bits, const bigmul_field *field) {
    return (degree + 1) * field->tower.unreduced_size * (field->characteristic ? 64 : bits);
}

uint128 bigmul_estimate_product(factor_size a, factor_size b, const bigmul_field *field) {
    return total_bits(a.degree + b.degree, a.bits + b.bits, field);
}

uint128 bigmul_estimate_power(factor_size base, size_t exponent, const bigmul_field *field) {
    return total_bits(base.degree * exponent, base.bits * exponent, field);
}
