/* Integers and doubles. A double is handled as bits, so nothing depends on the rounding mode, and
 * no floating-point flag is raised. */
#include "z/integer.h"

enum { MANTISSA_BITS = 53, LONGEST_DOUBLE = 1024, EXPONENT_BIAS = 1022 };

/* mantissa 2^(length - 53). Its integer part has `length` bits; only a finite double has at most
 * LONGEST_DOUBLE. */
typedef struct {
    uint64_t mantissa;
    ptrdiff_t length;
    bool negative;
} double_parts;

static double_parts parts_of(double x) {
    uint64_t bits = load_word(&x), field = bits >> 52 & low_mask(11);
    return (double_parts){(bits & low_mask(52)) | (uint64_t)(field != 0) << 52,
                          (ptrdiff_t)field - EXPONENT_BIAS, bits >> 63};
}

static bool is_nan(double_parts x) {
    return x.length > LONGEST_DOUBLE && x.mantissa & low_mask(52);
}

/* The top 53 bits of a != 0. */
static uint64_t mantissa_of(bigmul_z_srcptr a) {
    size_t n = z_size(a);
    uint128 top = (uint128)a->limbs[n - 1] << 64 | (n > 1 ? a->limbs[n - 2] : 0);
    return (uint64_t)(top >> (bit_length(a->limbs[n - 1]) + 64 - MANTISSA_BITS));
}

/* With a's sign and top bits. */
static double scaled_to_length(bigmul_z_srcptr a, size_t length) {
    uint64_t bits = 0;
    if (length > LONGEST_DOUBLE)
        bits = low_mask(11) << 52;
    else if (a->size)
        bits = (EXPONENT_BIAS + length) << 52 | (mantissa_of(a) & low_mask(52));
    double result;
    store_word(&result, bits | (uint64_t)z_negative(a) << 63);
    return result;
}

double bigmul_z_get_d(bigmul_z_srcptr a) {
    return scaled_to_length(a, z_bit_length(a));
}

double bigmul_z_get_d_2exp(long *exponent, bigmul_z_srcptr a) {
    *exponent = (long)z_bit_length(a);
    return scaled_to_length(a, 0);
}

bigmul_status bigmul_z_set_d(bigmul_z_ptr r, double a) {
    const double_parts x = parts_of(a);
    if (x.length > LONGEST_DOUBLE)
        return BIGMUL_BAD_ARGUMENT;
    if (x.length <= MANTISSA_BITS)
        return z_store_word(r, x.length > 0 ? x.mantissa >> (MANTISSA_BITS - x.length) : 0,
                            x.negative);
    return bigmul_z_mul_2exp(r, Z_OF_WORD(x.mantissa, x.negative),
                             (size_t)x.length - MANTISSA_BITS);
}

bigmul_status bigmul_z_init_set_d(bigmul_z_ptr r, double a) {
    bigmul_z_init(r);
    return bigmul_z_set_d(r, a);
}

static int compare_magnitudes(bigmul_z_srcptr a, double_parts x) {
    ptrdiff_t length = (ptrdiff_t)z_bit_length(a);
    if (x.length > LONGEST_DOUBLE || length == 0)
        return x.mantissa ? -1 : 0;
    if (length != x.length)
        return length < x.length ? -1 : 1;
    if (mantissa_of(a) != x.mantissa)
        return mantissa_of(a) < x.mantissa ? -1 : 1;
    return (ptrdiff_t)z_trailing_zeros(a) + MANTISSA_BITS < length;
}

int bigmul_z_cmpabs_d(bigmul_z_srcptr a, double b) {
    const double_parts x = parts_of(b);
    return is_nan(x) ? BIGMUL_UNORDERED : compare_magnitudes(a, x);
}

int bigmul_z_cmp_d(bigmul_z_srcptr a, double b) {
    const double_parts x = parts_of(b);
    if (is_nan(x))
        return BIGMUL_UNORDERED;
    int order = z_negative(a) == (x.negative && x.mantissa) ? compare_magnitudes(a, x) : 1;
    return z_negative(a) ? -order : order;
}
