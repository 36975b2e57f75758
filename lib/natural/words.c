#include "natural/words.h"

#include "limbs/basic.h"

/* (a, b) <- (|a - b|, the less), given b - a. Returns all ones if that was a, and otherwise 0.
 * Either is as likely, and compilers do not reliably avoid the branch. */
ALWAYS_INLINE uint64_t subtract_less(uint64_t *a, uint64_t *b, uint64_t opposite) {
    uint64_t less;
#if defined(__x86_64__) /* apart, so that the first is dropped if it is not wanted */
    uint64_t old;
    __asm__("cmp %2, %1\n\tsbb %0, %0" : "=r"(less) : "r"(*a), "r"(*b) : "cc");
    __asm__("mov %0, %2\n\tsub %1, %0\n\tcmovc %3, %0\n\tcmovc %2, %1"
            : "+&r"(*a), "+&r"(*b), "=&r"(old)
            : "r"(opposite)
            : "cc");
#else
    less = -(uint64_t)(*a < *b);
    *b = less ? *a : *b;
    *a = less ? opposite : -opposite;
#endif
    return less;
}

/* The same on two words each, the low one first. It finds the low word of b - a itself. */
ALWAYS_INLINE uint64_t subtract_less_of_two(uint64_t a[2], uint64_t b[2], uint64_t *opposite) {
#if defined(__x86_64__)
    uint64_t less, old[2];
    __asm__("mov %2, %4\n\tmov %3, %5\n\tsub %0, %4\n\tsbb %1, %5\n\t"
            "mov %0, %6\n\tmov %1, %7\n\tsub %2, %0\n\tsbb %3, %1\n\t"
            "cmovc %4, %0\n\tcmovc %5, %1\n\tcmovc %6, %2\n\tcmovc %7, %3\n\tsbb %5, %5"
            : "+r"(a[0]), "+r"(a[1]), "+r"(b[0]), "+r"(b[1]), "=&r"(*opposite), "=&r"(less),
              "=&r"(old[0]), "=&r"(old[1])
            :
            : "cc");
    return less;
#else
    uint128 x = n_double_word(a), y = n_double_word(b);
    uint128 distance = x < y ? y - x : x - y, least = x < y ? x : y;
    *opposite = b[0] - a[0];
    a[0] = (uint64_t)distance, a[1] = (uint64_t)(distance >> 64);
    b[0] = (uint64_t)least, b[1] = (uint64_t)(least >> 64);
    return -(uint64_t)(x < y);
#endif
}

/* The Jacobi symbol's changes of sign in the binary algorithm. Whole words are cheaper to keep than
 * the bits that twos_flip and reciprocity_flips pick. */
typedef struct {
    uint64_t by_swaps, by_twos; /* in bits 1 and 2 */
} sign_changes;

ALWAYS_INLINE void count_twos(sign_changes *s, unsigned twos, uint64_t b) {
    s->by_twos ^= 4 * twos & (b + 2);
}

static int symbol_of(uint128 gcd, sign_changes s) {
    return gcd == 1 ? 1 - (int)((s.by_swaps ^ s.by_twos >> 1) & 2) : 0;
}

/* For odd a and b. Returns their gcd. */
ALWAYS_INLINE uint64_t run_on_words(uint64_t a, uint64_t b, sign_changes *s) {
    for (uint64_t opposite; (opposite = b - a) != 0;) {
        unsigned twos = (unsigned)__builtin_ctzll(opposite);
        uint64_t both = a & b;
        s->by_swaps ^= both & subtract_less(&a, &b, opposite);
        a >>= twos;
        count_twos(s, twos, b);
    }
    return a;
}

ALWAYS_INLINE uint128 run_on_double_words(uint128 x, uint128 y, sign_changes *s) {
    uint64_t a[2] = {(uint64_t)x, (uint64_t)(x >> 64)}, b[2] = {(uint64_t)y, (uint64_t)(y >> 64)};
    while (a[1] | b[1]) {
        uint64_t opposite, both = a[0] & b[0];
        s->by_swaps ^= both & subtract_less_of_two(a, b, &opposite);
        if (__builtin_expect(!opposite, 0)) { /* 2^64 is a square */
            if (!a[1])
                return n_double_word(b);
            a[0] = opposite = a[1], a[1] = 0;
        }
        unsigned twos = (unsigned)__builtin_ctzll(opposite);
        a[0] = join_right(a[1], a[0], twos);
        a[1] >>= twos;
        count_twos(s, twos, b[0]);
    }
    return run_on_words(a[0], b[0], s);
}

/* One division evens out very different sizes. */
uint64_t bigmul_gcd_with_odd_word(uint64_t a, uint64_t b) {
    if (a == 0)
        return b;
    a >>= __builtin_ctzll(a);
    if (a >> 12 > b || b >> 12 > a)
        return a > b ? bigmul_gcd_with_odd_word(a % b, b) : bigmul_gcd_with_odd_word(b % a, a);
    return run_on_words(a, b, &(sign_changes){0, 0});
}

int bigmul_word_jacobi(uint64_t a, uint64_t b, bool flipped) {
    sign_changes s = {2 * (uint64_t)flipped, 0};
    if (a == 0)
        return symbol_of(b, s);
    unsigned twos = (unsigned)__builtin_ctzll(a);
    a >>= twos;
    if (b >> 12 > a)
        return bigmul_word_jacobi(b % a, a, flipped ^ twos_flip(twos, b) ^ reciprocity_flips(a, b));
    count_twos(&s, twos, b);
    uint64_t gcd = run_on_words(a, b, &s);
    return symbol_of(gcd, s);
}

static unsigned trailing_zeros(uint128 x) {
    uint64_t low = (uint64_t)x;
    return (unsigned)(low ? __builtin_ctzll(low) : 64 + __builtin_ctzll((uint64_t)(x >> 64)));
}

uint128 bigmul_gcd_of_double_words(uint128 a, uint128 b) {
    return run_on_double_words(a >> trailing_zeros(a), b >> trailing_zeros(b),
                               &(sign_changes){0, 0})
           << trailing_zeros(a | b);
}

int bigmul_double_word_jacobi(uint128 a, uint128 b, bool flipped) {
    sign_changes s = {2 * (uint64_t)flipped, 0};
    if (a == 0)
        return symbol_of(b, s);
    count_twos(&s, trailing_zeros(a), (uint64_t)b);
    uint128 gcd = run_on_double_words(a >> trailing_zeros(a), b, &s);
    return symbol_of(gcd, s);
}

/* Montgomery's product: a b / 2^64 mod m, where `inverse` is 1/m modulo 2^64. */
ALWAYS_INLINE uint64_t montgomery_product(uint64_t a, uint64_t b, uint64_t m, uint64_t inverse) {
    uint64_t high, multiple;
    multiply_wide(&multiple, multiply_wide(&high, a, b) * inverse, m);
    return high - multiple + (m & -(uint64_t)(high < multiple));
}

/* From the low bit up, so that the squares and the products do not wait for each other. */
uint64_t bigmul_word_power(uint64_t power, uint64_t *square, uint64_t e, unsigned bits,
                           uint64_t m) {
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
