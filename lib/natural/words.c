#include "natural/words.h"

/* (a, b) <- (|a - b|, the less). Returns all ones if that was a, and otherwise 0. Either is as
 * likely, and compilers do not reliably avoid the branch. */
ALWAYS_INLINE uint64_t subtract_less(uint64_t *a, uint64_t *b) {
    uint64_t less, old = *a, opposite = *b - *a;
#if defined(__x86_64__)
    __asm__("sub %1, %0\n\tcmovc %3, %0\n\tcmovc %4, %1\n\tsbb %2, %2"
            : "+&r"(*a), "+&r"(*b), "=r"(less)
            : "r"(opposite), "r"(old)
            : "cc");
#else
    less = -(uint64_t)(old < *b);
    *b -= opposite & less;
    *a = less - (opposite ^ less);
#endif
    return less;
}

/* The same on two words each, the low one first. */
ALWAYS_INLINE uint64_t subtract_less_of_two(uint64_t a[2], uint64_t b[2]) {
#if defined(__x86_64__)
    uint64_t less = b[0], high = b[1], old[2] = {a[0], a[1]};
    __asm__("sub %0, %4\n\tsbb %1, %5\n\tsub %2, %0\n\tsbb %3, %1\n\t"
            "cmovc %4, %0\n\tcmovc %5, %1\n\tcmovc %6, %2\n\tcmovc %7, %3\n\tsbb %4, %4"
            : "+&r"(a[0]), "+&r"(a[1]), "+&r"(b[0]), "+&r"(b[1]), "+&r"(less), "+&r"(high)
            : "r"(old[0]), "r"(old[1])
            : "cc");
    return less;
#else
    uint128 x = (uint128)a[1] << 64 | a[0], y = (uint128)b[1] << 64 | b[0];
    uint128 distance = x < y ? y - x : x - y, least = x < y ? x : y;
    a[0] = (uint64_t)distance, a[1] = (uint64_t)(distance >> 64);
    b[0] = (uint64_t)least, b[1] = (uint64_t)(least >> 64);
    return -(uint64_t)(x < y);
#endif
}

/* The binary algorithm follows the Jacobi symbol's sign in bit 1 of `flips`, where twos_flip and
 * reciprocity_flips find it. */
ALWAYS_INLINE uint64_t flips_of_twos(uint64_t twos, uint64_t b) {
    return 2 * twos & (b ^ b >> 1);
}

/* For odd a and b. Returns their gcd. */
ALWAYS_INLINE uint64_t run_on_words(uint64_t a, uint64_t b, uint64_t *flips) {
    for (uint64_t difference; (difference = a - b) != 0;) {
        uint64_t twos = (uint64_t)__builtin_ctzll(difference), both = a & b;
        *flips ^= both & subtract_less(&a, &b);
        *flips ^= flips_of_twos(twos, b);
        a >>= twos;
    }
    return a;
}

ALWAYS_INLINE uint128 run_on_double_words(uint128 x, uint128 y, uint64_t *flips) {
    uint64_t a[2] = {(uint64_t)x, (uint64_t)(x >> 64)}, b[2] = {(uint64_t)y, (uint64_t)(y >> 64)};
    while (a[1] | b[1]) {
        uint64_t difference = a[0] - b[0], both = a[0] & b[0];
        *flips ^= both & subtract_less_of_two(a, b);
        if (__builtin_expect(!difference, 0)) { /* 2^64 is a square */
            if (!a[1])
                return (uint128)b[1] << 64 | b[0];
            a[0] = difference = a[1], a[1] = 0;
        }
        unsigned twos = (unsigned)__builtin_ctzll(difference);
        *flips ^= flips_of_twos(twos, b[0]);
        a[0] = join_right(a[1], a[0], twos);
        a[1] >>= twos;
    }
    return run_on_words(a[0], b[0], flips);
}

/* One division evens out very different sizes. */
uint64_t bigmul_gcd_with_odd_word(uint64_t a, uint64_t b) {
    uint64_t unused = 0;
    if (a == 0)
        return b;
    a >>= __builtin_ctzll(a);
    if (a >> 12 > b || b >> 12 > a)
        return a > b ? bigmul_gcd_with_odd_word(a % b, b) : bigmul_gcd_with_odd_word(b % a, a);
    return run_on_words(a, b, &unused);
}

int bigmul_word_jacobi(uint64_t a, uint64_t b, bool flipped) {
    if (a == 0)
        return b == 1 ? 1 - 2 * flipped : 0;
    uint64_t twos = (uint64_t)__builtin_ctzll(a);
    uint64_t flips = 2 * (uint64_t)flipped ^ flips_of_twos(twos, b);
    a >>= twos;
    if (b >> 12 > a)
        return bigmul_word_jacobi(b % a, a, (flips ^ (a & b)) & 2);
    return run_on_words(a, b, &flips) == 1 ? 1 - (int)(flips & 2) : 0;
}

static unsigned trailing_zeros(uint128 x) {
    uint64_t low = (uint64_t)x;
    return (unsigned)(low ? __builtin_ctzll(low) : 64 + __builtin_ctzll((uint64_t)(x >> 64)));
}

uint128 bigmul_gcd_of_double_words(uint128 a, uint128 b) {
    uint64_t unused = 0;
    return run_on_double_words(a >> trailing_zeros(a), b >> trailing_zeros(b), &unused)
           << trailing_zeros(a | b);
}

int bigmul_double_word_jacobi(uint128 a, uint128 b, bool flipped) {
    if (a == 0)
        return b == 1 ? 1 - 2 * flipped : 0;
    uint64_t flips = 2 * (uint64_t)flipped ^ flips_of_twos(trailing_zeros(a), (uint64_t)b);
    return run_on_double_words(a >> trailing_zeros(a), b, &flips) == 1 ? 1 - (int)(flips & 2) : 0;
}

/* Montgomery's product: a b / 2^64 mod m, where `inverse` is 1/m modulo 2^64. */
ALWAYS_INLINE uint64_t montgomery_product(uint64_t a, uint64_t b, uint64_t m, uint64_t inverse) {
    uint128 product = (uint128)a * b;
    uint64_t high = (uint64_t)(product >> 64);
    uint64_t multiple = (uint64_t)((uint128)((uint64_t)product * inverse) * m >> 64);
    return high - multiple + (m & -(uint64_t)(high < multiple));
}

/* From the low bit up, so that the squares and the products do not wait for each other. */
uint64_t bigmul_word_power(uint64_t power, uint64_t *square, uint64_t e, unsigned bits, uint64_t m) {
    uint64_t x = *square, inverse = inverse_of_limb(m);
    for (; bits; bits--, e >>= 1) {
        uint64_t factor = x;
        x = montgomery_product(x, x, m, inverse);
        power ^= (power ^ montgomery_product(power, factor, m, inverse)) & -(e & 1);
    }
    *square = x;
    return power;
}

/* Residues are kept times 2^64, so 1 is `one`. */
static bool passes_miller_rabin(uint64_t n, uint64_t base, uint64_t one) {
    int twos = __builtin_ctzll(n - 1);
    uint64_t odd = (n - 1) >> twos;
    divide_wide(&base, (uint128)base << 64, n);
    uint64_t x = bigmul_word_power(one, &base, odd, bit_length(odd), n);
    bool passes = x == one;
    for (; !passes && twos > 0; twos--, x = montgomery_product(x, x, n, inverse_of_limb(n)))
        passes = x == n - one;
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
    for (size_t i = 0; i < count; i++)
        if (!passes_miller_rabin(n, bases[i], -n % n))
            return false;
    return true;
}
