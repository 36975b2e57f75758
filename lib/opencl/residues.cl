/* Arithmetic modulo a prime p = P 2^32 + 1, between 2^49 - 2^40 and 2^49.
 *
 * A GPU multiplies 32-bit numbers, so products are made of those. Residues are not kept below p: a
 * word has room for 2^15 times that. */

#define INLINE static inline __attribute__((always_inline))
#define UNROLL _Pragma("unroll")

INLINE ulong low_half(ulong x) {
    return x & 0xffffffff;
}

/* Montgomery's product x y / 2^64, for x, y < 2^57. It is below p + x y / 2^64 + 2^18.
 *
 * As p is 1 modulo 2^32, taking off p times a number's low half clears that half. So each of the
 * two steps that divide by 2^32 takes one multiplication. Adding p keeps it from going below 0. */
INLINE ulong product(ulong x, ulong y, ulong p) {
    ulong low = low_half(x) * low_half(y);
    ulong middle = low_half(x) * (y >> 32) + (x >> 32) * low_half(y);
    middle += (low >> 32) + p - low_half(low) * (p >> 32);
    return (x >> 32) * (y >> 32) + (middle >> 32) + p - low_half(middle) * (p >> 32);
}

/* From any word to below 2^55 + 2^49, and from below 2^57 to below 2p. */
INLINE ulong shrink(ulong x, ulong p) {
    ulong quotient = x >> 49;
    return x - (quotient * (p >> 32) << 32) - quotient;
}

/* From below 2p to below p. */
INLINE ulong least_residue(ulong x, ulong p) {
    return min(x, x - p);
}
