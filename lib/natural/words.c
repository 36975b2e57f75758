#include "natural/words.h"

/* The binary algorithm, as for the gcd. Bit 1 of `flips` holds the sign, where twos_flip and
 * reciprocity_flips find it. */
int bigmul_word_jacobi(uint64_t a, uint64_t b, bool flipped) {
    uint64_t flips = 2 * (uint64_t)flipped;
    for (unsigned zeros = a ? (unsigned)__builtin_ctzll(a) : 0; a > 1 && b != 1;) {
        a >>= zeros;
        uint64_t less = -(uint64_t)(a < b), difference = a - b;
        flips ^= (2 * zeros & (b ^ b >> 1)) ^ (a & b & less);
        zeros = (unsigned)__builtin_ctzll(difference | (uint64_t)1 << 63);
        b += difference & less;
        a = (difference ^ less) - less;
    }
    return a != 1 && b != 1 ? 0 : 1 - (int)(flips & 2);
}

static unsigned trailing_zeros(uint128 x) {
    uint64_t low = (uint64_t)x;
    return (unsigned)(low ? __builtin_ctzll(low) : 64 + __builtin_ctzll((uint64_t)(x >> 64)));
}

/* Steps of the binary algorithm on a and an odd b, until b fits a word or a is 0. a then
 * fits a word too. */
ALWAYS_INLINE void shrink_to_words(uint128 *first, uint128 *second, bool *flipped) {
    uint128 a = *first, b = *second;
    while (a != 0 && b >> 64) {
        unsigned zeros = trailing_zeros(a);
        a >>= zeros;
        uint128 less = -(uint128)(a < b), difference = a - b;
        *flipped ^=
            twos_flip(zeros, (uint64_t)b) ^ reciprocity_flips((uint64_t)(a & less), (uint64_t)b);
        b += difference & less;
        a = (difference ^ less) - less;
    }
    *first = a >> 64 ? a % b : a;
    *second = b;
}

uint128 bigmul_gcd_of_double_words(uint128 a, uint128 b) {
    unsigned twos = trailing_zeros(a | b);
    bool unused = false;
    b >>= trailing_zeros(b);
    shrink_to_words(&a, &b, &unused);
    return (a ? gcd_with_odd_word((uint64_t)a, (uint64_t)b) : b) << twos;
}

int bigmul_double_word_jacobi(uint128 a, uint128 b, bool flipped) {
    shrink_to_words(&a, &b, &flipped);
    return b >> 64 ? 0 : bigmul_word_jacobi((uint64_t)a, (uint64_t)b, flipped);
}

/* From the low bit up, so that the squares and the products do not wait for each other. */
uint64_t bigmul_word_power(uint64_t power, uint64_t *square, uint64_t e, unsigned bits,
                           const word_divisor *m) {
    const word_divisor d = *m;
    uint64_t x = *square;
    for (; bits; bits--, e >>= 1) {
        power = remainder_of_product(1 + ((x - 1) & -(e & 1)), power, &d);
        x = remainder_of_product(x, x, &d);
    }
    *square = x;
    return power;
}

static bool passes_miller_rabin(uint64_t n, uint64_t base, const word_divisor *d) {
    int twos = __builtin_ctzll(n - 1);
    uint64_t odd = (n - 1) >> twos, x = bigmul_word_power(1, &base, odd, bit_length(odd), d);
    bool passes = x == 1;
    for (; !passes && twos > 0; twos--, x = remainder_of_product(x, x, d))
        passes = x == n - 1;
    return passes;
}

/* No composite below 3 10^23 passes the first twelve prime bases (Sorenson and Webster). The least
 * that pass the first two, four and seven are 1373653, 3215031751 and 341550071728321. */
bool bigmul_word_is_prime(uint64_t n) {
    static const uint8_t bases[] = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37};
    uint64_t factor = n % 2 ? tiny_factor(n) : 2;
    if (factor)
        return n == factor;
    if (n < 41 * 41)
        return n > 1;
    size_t count = n < 1373653 ? 2 : n < 3215031751 ? 4 : n < 341550071728321 ? 7 : sizeof bases;
    const word_divisor d = word_divisor_of(n);
    for (size_t i = 0; i < count; i++)
        if (!passes_miller_rabin(n, bases[i], &d))
            return false;
    return true;
}
