/* The product of many integers, by a tree that is balanced by their lengths. */
#include "z/integer.h"

/* Up to this many bits, factors of one limb are taken one by one. */
enum { LEAF_BITS = 64 * 24 };

static size_t room_for(size_t bits) {
    return bits / 64 + 2;
}

static size_t multiply_words(uint64_t *r, bigmul_z_srcptr factors, size_t count) {
    size_t n = 1;
    r[0] = 1;
    for (size_t i = 0; i < count; i++) {
        r[n] = bigmul_n_mul_1(r, r, n, factors[i].limbs[0], 0);
        n += r[n] != 0;
    }
    return n;
}

static bool all_words(bigmul_z_srcptr factors, size_t count) {
    while (count && z_size(&factors[count - 1]) == 1)
        count--;
    return count == 0;
}

/* *product <- the absolute value of the product, in `room` or in a lone factor's own limbs. No
 * factor is 0, and their lengths sum to `bits`. */
static bigmul_status multiply_range(bigmul_z_struct *product, uint64_t *room,
                                    bigmul_z_srcptr factors, size_t count, size_t bits) {
    if (count == 1) {
        *product = z_view(factors->limbs, z_size(factors), false);
        return BIGMUL_OK;
    }
    if (bits <= LEAF_BITS && all_words(factors, count)) {
        *product = z_view(room, multiply_words(room, factors, count), false);
        return BIGMUL_OK;
    }
    size_t split = 1, left_bits = z_bit_length(factors);
    for (; split + 1 < count && 2 * left_bits + z_bit_length(&factors[split]) <= bits; split++)
        left_bits += z_bit_length(&factors[split]);
    TEMPORARY_LIMBS(halves, room_for(bits) + 2);
    bigmul_z_struct left, right;
    TRY(multiply_range(&left, halves, factors, split, left_bits));
    TRY(multiply_range(&right, halves + room_for(left_bits), factors + split, count - split,
                       bits - left_bits));
    TRY(bigmul_n_mul(room, left.limbs, z_size(&left), right.limbs, z_size(&right)));
    *product = z_view(room, z_size(&left) + z_size(&right), false);
    return BIGMUL_OK;
}

bigmul_status bigmul_z_product(bigmul_z_ptr r, bigmul_z_srcptr factors, size_t count) {
    uint128 bits = 0;
    bool negative = false;
    for (size_t i = 0; i < count; i++) {
        if (factors[i].size == 0)
            return bigmul_z_set_ui(r, 0);
        bits += z_bit_length(&factors[i]);
        negative ^= z_negative(&factors[i]);
    }
    if (bits / 64 > BIGMUL_MAX_LIMBS)
        return BIGMUL_TOO_LARGE;
    TEMPORARY_LIMBS(room, room_for((size_t)bits));
    bigmul_z_struct product;
    TRY(multiply_range(&product, room, factors, count, (size_t)bits));
    return z_store(r, product.limbs, z_size(&product), negative);
}
