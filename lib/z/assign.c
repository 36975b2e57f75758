/* Copies, and conversions to and from C's numbers. */
#include "z/integer.h"

#include <limits.h>

_Static_assert(sizeof(long) == sizeof(uint64_t), "a long is one limb");

bigmul_status bigmul_z_set(bigmul_z_ptr r, bigmul_z_srcptr a) {
    return z_store(r, a->limbs, z_size(a), z_negative(a));
}

bigmul_status bigmul_z_neg(bigmul_z_ptr r, bigmul_z_srcptr a) {
    return z_store(r, a->limbs, z_size(a), !z_negative(a));
}

bigmul_status bigmul_z_abs(bigmul_z_ptr r, bigmul_z_srcptr a) {
    return z_store(r, a->limbs, z_size(a), false);
}

bigmul_status bigmul_z_set_ui(bigmul_z_ptr r, unsigned long a) {
    return z_store_word(r, a, false);
}

bigmul_status bigmul_z_set_si(bigmul_z_ptr r, long a) {
    return z_store_word(r, magnitude(a), a < 0);
}

bigmul_status bigmul_z_init_set(bigmul_z_ptr r, bigmul_z_srcptr a) {
    bigmul_z_init(r);
    return bigmul_z_set(r, a);
}

bigmul_status bigmul_z_init_set_ui(bigmul_z_ptr r, unsigned long a) {
    bigmul_z_init(r);
    return bigmul_z_set_ui(r, a);
}

bigmul_status bigmul_z_init_set_si(bigmul_z_ptr r, long a) {
    bigmul_z_init(r);
    return bigmul_z_set_si(r, a);
}

unsigned long bigmul_z_get_ui(bigmul_z_srcptr a) {
    return a->size ? a->limbs[0] : 0;
}

/* The low bits with a's sign, if it does not fit. */
long bigmul_z_get_si(bigmul_z_srcptr a) {
    unsigned long low = bigmul_z_get_ui(a);
    return z_negative(a) ? -1 - (long)((low - 1) & LONG_MAX) : (long)(low & LONG_MAX);
}

/* Built from bits, so that it truncates under any rounding mode. */
double bigmul_z_get_d(bigmul_z_srcptr a) {
    size_t length = z_bit_length(a);
    uint64_t bits = length > 1024 ? (uint64_t)0x7ff << 52 : 0;
    if (length && length <= 1024) {
        uint64_t top = length > 53 ? n_bits_at(a->limbs, z_size(a), length - 53)
                                   : a->limbs[0] << (53 - length);
        bits = (1022 + length) << 52 | (top & low_mask(52));
    }
    double result;
    store_word(&result, bits | (uint64_t)z_negative(a) << 63);
    return result;
}

int bigmul_z_fits_ulong_p(bigmul_z_srcptr a) {
    return a->size == 0 || a->size == 1;
}

int bigmul_z_fits_slong_p(bigmul_z_srcptr a) {
    return z_size(a) <= 1 && bigmul_z_get_ui(a) <= (unsigned long)LONG_MAX + z_negative(a);
}
