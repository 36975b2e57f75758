/* AND, OR and XOR, in two's complement: -x is the complement of x - 1. */
#include "z/integer.h"

typedef enum { AND, IOR, XOR } operation;

ALWAYS_INLINE limb_pair operate(operation op, limb_pair x, limb_pair y) {
    return op == AND ? x & y : op == IOR ? x | y : x ^ y;
}

/* A limb of the result from one of each operand; the three flips are all ones for a negative. */
ALWAYS_INLINE limb_pair combine(operation op, limb_pair x, limb_pair y, const uint64_t flips[3]) {
    return operate(op, x ^ flips[0], y ^ flips[1]) ^ flips[2];
}

/* x and y are the magnitudes, less 1 where they are negative; an >= bn. Above y, the
 * result's magnitude has x's limbs. */
ALWAYS_INLINE void combine_limbs(operation op, bigmul_z_ptr r, const uint64_t *x, size_t an,
                                 const uint64_t *y, size_t bn, bool a_negative, bool b_negative) {
    uint64_t flips[3] = {-(uint64_t)a_negative, -(uint64_t)b_negative, 0}, *limbs = r->limbs;
    flips[2] = combine(op, (limb_pair){0}, (limb_pair){0}, flips)[0];
    size_t i = 0;
    for (; i + 2 <= bn; i += 2)
        store_pair(limbs + i, combine(op, load_pair(x + i), load_pair(y + i), flips));
    if (i < bn)
        limbs[i] = combine(op, (limb_pair){x[i]}, (limb_pair){y[i]}, flips)[0];
    n_copy(limbs + bn, x + bn, an - bn);
    if (flips[2])
        limbs[an] = n_increase(limbs, an, 1);
    z_finish(r, an + (flips[2] & 1), flips[2]);
}

/* Of a, only the low an limbs count. */
ALWAYS_INLINE bigmul_status combine_signed(operation op, bigmul_z_ptr r, bigmul_z_srcptr a,
                                           size_t an, bigmul_z_srcptr b) {
    size_t bn = z_size(b);
    bool a_negative = z_negative(a), b_negative = z_negative(b);
    TEMPORARY_LIMBS(y, bn);
    n_copy(y, b->limbs, bn);
    n_decrease(y, bn, b_negative);
    n_copy(r->limbs, a->limbs, an);
    n_decrease(r->limbs, an, a_negative);
    combine_limbs(op, r, r->limbs, an, y, bn, a_negative, b_negative);
    return BIGMUL_OK;
}

ALWAYS_INLINE bigmul_status any_logic(operation op, bigmul_z_ptr r, bigmul_z_srcptr a,
                                      bigmul_z_srcptr b) {
    bigmul_z_srcptr longer = z_size(a) >= z_size(b) ? a : b, shorter = longer == a ? b : a;
    bool ends_with_shorter = op == (z_negative(shorter) ? IOR : AND);
    size_t n = z_size(ends_with_shorter ? shorter : longer);
    TRY(z_reserve(r, n + 1));
    if (z_negative(a) || z_negative(b))
        return combine_signed(op, r, longer, n, shorter);
    combine_limbs(op, r, longer->limbs, n, shorter->limbs, z_size(shorter), false, false);
    return BIGMUL_OK;
}

/* Positive numbers of one size need no call, if r has room. */
ALWAYS_INLINE bigmul_status logic(operation op, bigmul_z_ptr r, bigmul_z_srcptr a,
                                  bigmul_z_srcptr b,
                                  bigmul_status (*any)(bigmul_z_ptr, bigmul_z_srcptr,
                                                       bigmul_z_srcptr)) {
    size_t n = (size_t)a->size;
    if (a->size != b->size || n >= r->capacity)
        return any(r, a, b);
    combine_limbs(op, r, a->limbs, n, b->limbs, n, false, false);
    return BIGMUL_OK;
}

NEVER_INLINE bigmul_status any_and(bigmul_z_ptr r, bigmul_z_srcptr a, bigmul_z_srcptr b) {
    return any_logic(AND, r, a, b);
}
NEVER_INLINE bigmul_status any_ior(bigmul_z_ptr r, bigmul_z_srcptr a, bigmul_z_srcptr b) {
    return any_logic(IOR, r, a, b);
}
NEVER_INLINE bigmul_status any_xor(bigmul_z_ptr r, bigmul_z_srcptr a, bigmul_z_srcptr b) {
    return any_logic(XOR, r, a, b);
}

bigmul_status bigmul_z_and(bigmul_z_ptr r, bigmul_z_srcptr a, bigmul_z_srcptr b) {
    return logic(AND, r, a, b, any_and);
}

bigmul_status bigmul_z_ior(bigmul_z_ptr r, bigmul_z_srcptr a, bigmul_z_srcptr b) {
    return logic(IOR, r, a, b, any_ior);
}

bigmul_status bigmul_z_xor(bigmul_z_ptr r, bigmul_z_srcptr a, bigmul_z_srcptr b) {
    return logic(XOR, r, a, b, any_xor);
}
