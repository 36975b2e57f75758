/* Integers as endless strings of bits, in two's complement: -x is the complement of x - 1. */
#include "z/integer.h"

/* Limb i of that string. */
static uint64_t limb_at(bigmul_z_srcptr a, size_t i) {
    uint64_t limb = i < z_size(a) ? a->limbs[i] : 0;
    if (!z_negative(a))
        return limb;
    return i < z_size(a) && n_trim(a->limbs, i) == 0 ? -limb : ~limb;
}

int bigmul_z_tstbit(bigmul_z_srcptr a, size_t bit) {
    return (limb_at(a, bit / 64) >> bit % 64 & 1) != 0;
}

/* Setting a clear bit adds its value. */
bigmul_status bigmul_z_setbit(bigmul_z_ptr x, size_t bit) {
    size_t n = z_size(x), i = bit / 64;
    uint64_t value = (uint64_t)1 << bit % 64;
    if (limb_at(x, i) & value)
        return BIGMUL_OK;
    if (z_negative(x)) {
        n_decrease(x->limbs + i, n - i, value);
    } else {
        TRY(z_reserve(x, i + 1));
        n_zero(x->limbs + n, max_size(n, i + 1) - n);
        x->limbs[i] |= value;
    }
    z_finish(x, max_size(n, i + 1), z_negative(x));
    return BIGMUL_OK;
}

size_t bigmul_z_scan1(bigmul_z_srcptr a, size_t bit) {
    size_t n = z_size(a);
    if (bit / 64 >= n)
        return z_negative(a) ? bit : SIZE_MAX;
    if (z_negative(a) && bit <= z_trailing_zeros(a))
        return z_trailing_zeros(a);
    uint64_t flip = -(uint64_t)z_negative(a), wanted = UINT64_MAX << bit % 64;
    for (size_t i = bit / 64; i < n; i++, wanted = UINT64_MAX)
        if ((a->limbs[i] ^ flip) & wanted)
            return 64 * i + (size_t)__builtin_ctzll((a->limbs[i] ^ flip) & wanted);
    return z_negative(a) ? 64 * n : SIZE_MAX;
}

/* The baseline x86-64 has no instruction for this. */
static inline limb_pair ones_in_each_byte(limb_pair x) {
    x -= x >> 1 & 0x5555555555555555U;
    x = (x & 0x3333333333333333U) + (x >> 2 & 0x3333333333333333U);
    return (x + (x >> 4)) & 0x0f0f0f0f0f0f0f0fU;
}

size_t bigmul_z_popcount(bigmul_z_srcptr a) {
    if (z_negative(a))
        return SIZE_MAX;
    size_t count = 0;
    for (size_t i = 0, n = z_size(a); i < n; i += 2) {
        limb_pair bytes =
            ones_in_each_byte(i + 1 < n ? load_pair(a->limbs + i) : (limb_pair){a->limbs[i], 0});
        count += (bytes[0] + bytes[1]) * 0x0101010101010101U >> 56;
    }
    return count;
}

typedef enum { AND, IOR, XOR } operation;

ALWAYS_INLINE limb_pair operate(operation op, limb_pair x, limb_pair y) {
    return op == AND ? x & y : op == IOR ? x | y : x ^ y;
}

/* A limb of the result from one of each operand; the three flips are all ones for a negative. */
ALWAYS_INLINE limb_pair combine(operation op, limb_pair x, limb_pair y, const uint64_t flips[3]) {
    return operate(op, x ^ flips[0], y ^ flips[1]) ^ flips[2];
}

/* x and y are the magnitudes, less 1 where they are negative; an >= bn. */
ALWAYS_INLINE void combine_limbs(operation op, bigmul_z_ptr r, const uint64_t *x, size_t an,
                                 const uint64_t *y, size_t bn, bool a_negative, bool b_negative) {
    uint64_t flips[3] = {-(uint64_t)a_negative, -(uint64_t)b_negative, 0}, *limbs = r->limbs;
    flips[2] = combine(op, (limb_pair){0}, (limb_pair){0}, flips)[0];
    size_t i = 0;
    for (; i + 2 <= bn; i += 2)
        store_pair(limbs + i, combine(op, load_pair(x + i), load_pair(y + i), flips));
    if (i < bn)
        limbs[i] = combine(op, (limb_pair){x[i]}, (limb_pair){y[i]}, flips)[0];
    /* Above b, the result is either a's limbs or nothing. */
    size_t n = combine(op, (limb_pair){1}, (limb_pair){0}, flips)[0] ? an : bn;
    n_copy(limbs + bn, x + bn, n - bn);
    limbs[n] = n_increase(limbs, n, flips[2] & 1);
    z_finish(r, n + 1, flips[2]);
}

NEVER_INLINE bigmul_status combine_signed(operation op, bigmul_z_ptr r, bigmul_z_srcptr a,
                                          bigmul_z_srcptr b) {
    size_t an = z_size(a), bn = z_size(b);
    TEMPORARY_LIMBS(x, an + bn);
    n_copy(x, a->limbs, an);
    n_copy(x + an, b->limbs, bn);
    n_decrease(x, an, z_negative(a));
    n_decrease(x + an, bn, z_negative(b));
    combine_limbs(op, r, x, an, x + an, bn, z_negative(a), z_negative(b));
    return BIGMUL_OK;
}

ALWAYS_INLINE bigmul_status logic(operation op, bigmul_z_ptr r, bigmul_z_srcptr a,
                                  bigmul_z_srcptr b) {
    bigmul_z_srcptr longer = z_size(a) >= z_size(b) ? a : b, shorter = longer == a ? b : a;
    bool signs = z_negative(a) || z_negative(b);
    TRY(z_reserve(r, z_size(op == AND && !signs ? shorter : longer) + 1));
    if (signs)
        return combine_signed(op, r, longer, shorter);
    combine_limbs(op, r, longer->limbs, z_size(longer), shorter->limbs, z_size(shorter), false,
                  false);
    return BIGMUL_OK;
}

bigmul_status bigmul_z_and(bigmul_z_ptr r, bigmul_z_srcptr a, bigmul_z_srcptr b) {
    return logic(AND, r, a, b);
}

bigmul_status bigmul_z_ior(bigmul_z_ptr r, bigmul_z_srcptr a, bigmul_z_srcptr b) {
    return logic(IOR, r, a, b);
}

bigmul_status bigmul_z_xor(bigmul_z_ptr r, bigmul_z_srcptr a, bigmul_z_srcptr b) {
    return logic(XOR, r, a, b);
}
