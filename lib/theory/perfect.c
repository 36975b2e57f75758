/* Tests for perfect squares and powers. Most numbers fail a quick test modulo small primes. */
#include "limbs/divide_word.h"
#include "natural/sqrt.h"
#include "natural/words.h"
#include "runtime/pool.h"
#include "runtime/progress.h"
#include "theory/sieve.h"
#include "theory/trial.h"
#include "word/products.h"
#include "z/power.h"
#include "z/root_estimate.h"

/* x 2^(16 j) modulo 2^48 - 1, below 2^49. */
static inline uint64_t turn(uint64_t x, unsigned j) {
    return ((x & low_mask(48 - 16 * j)) << 16 * j) + (x >> (48 - 16 * j));
}

/* A word that is congruent to a modulo 2^48 - 1. There, limbs count 1, 2^16 and 2^32 in turn. The
 * first is for n < 9. */
ALWAYS_INLINE uint64_t fold(const uint64_t *a, size_t n) {
    uint64_t folded = 0;
    UNROLL
    for (unsigned i = 0; i < 8; i++) {
        if (i == n)
            break;
        folded += turn(a[i], i % 3);
    }
    return folded;
}

ALWAYS_INLINE uint64_t fold_by_rounds(const uint64_t *a, size_t n) {
    uint64_t sum[4] = {0, 0, 0, 0};
    for (; n >= 9; n -= 9, a += 9) {
        UNROLL
        for (size_t i = 0; i < 9; i += 3)
            add_three_limbs(sum, a + i);
    }
    return fold(sum, 4) + fold(a, n);
}

/* The squares modulo m <= 128, as a set of bits. */
#define SQUARE(i, m) ((uint128)1 << (i) * (i) % (m))
#define SQUARES_4(i, m)                                                                            \
    (SQUARE(i, m) | SQUARE((i) + 1, m) | SQUARE((i) + 2, m) | SQUARE((i) + 3, m))
#define SQUARES_16(i, m)                                                                           \
    (SQUARES_4(i, m) | SQUARES_4((i) + 4, m) | SQUARES_4((i) + 8, m) | SQUARES_4((i) + 12, m))
#define SQUARES(m) (SQUARES_16(0, m) | SQUARES_16(16, m) | SQUARES_16(32, m) | SQUARES_16(48, m))
#define IS_SQUARE_MODULO(x, m) is_in_set(SQUARES(m), (x) % (m))

ALWAYS_INLINE bool is_in_set(uint128 set, uint64_t x) {
    return (uint64_t)(x < 64 ? set : set >> 64) >> x % 64 & 1;
}

/* A square's odd part is 1 modulo 8, and comes after an even count of zeros. */
NEVER_INLINE bigmul_status test_square(int *is_square, bigmul_z_srcptr a, uint64_t folded) {
    size_t twos = z_trailing_zeros(a), low = twos / 64, an = z_size(a) - low;
    bool exact = twos % 2 == 0 && n_bits_at(a->limbs, z_size(a), twos) % 8 == 1;
    static const uint16_t primes[] = {241, 257, 673};
    for (size_t i = 0; i < 3 && exact && an > 8; i++)
        exact = bigmul_word_jacobi(folded % primes[i], primes[i], false) >= 0;
    TEMPORARY_LIMBS(root, exact ? ceil_div(an, 2) : 0);
    TRY(exact ? bigmul_n_sqrt(root, NULL, &exact, a->limbs + low, an) : BIGMUL_OK);
    GIVE(is_square, exact);
    return BIGMUL_OK;
}

/* The moduli, with those above, are the factors of 2^48 - 1. */
ALWAYS_INLINE bigmul_status test_residues(int *is_square, bigmul_z_srcptr a, uint64_t x) {
    if (IS_SQUARE_MODULO(x, 63) && IS_SQUARE_MODULO(x, 65) && IS_SQUARE_MODULO(x, 97) &&
        IS_SQUARE_MODULO(x, 17))
        return test_square(is_square, a, x);
    GIVE(is_square, false);
    return BIGMUL_OK;
}

NEVER_INLINE bigmul_status fold_and_test(int *is_square, bigmul_z_srcptr a) {
    return test_residues(is_square, a, fold_by_rounds(a->limbs, (size_t)a->size));
}

bigmul_status bigmul_z_perfect_square_p(bigmul_z_srcptr a, int *is_square) {
    if (a->size <= 0 || !IS_SQUARE_MODULO(a->limbs[0], 64)) {
        GIVE(is_square, a->size == 0);
        return BIGMUL_OK;
    }
    return a->size < 9 ? test_residues(is_square, a, fold(a->limbs, (size_t)a->size))
                       : fold_and_test(is_square, a);
}

/* For an odd a and an odd prime p. Modulo 2^64, a has just one p-th root, so a root that fits a
 * word is that one. Otherwise, modulo a prime q = kp + 1, only one residue in p is a p-th power. */
static bool may_be_power(bigmul_z_srcptr a, uint64_t p) {
    size_t bits = root_bits(a, p);
    if (bits <= 60)
        return bit_length(power_of_word(a->limbs[0], inverse_of_limb(p) & low_mask(62))) == bits;
    uint64_t q = 2 * p + 1;
    while (!bigmul_word_is_prime(q))
        q += 2 * p;
    uint64_t x = bigmul_n_remainder_1(a->limbs, z_size(a), q), k = q / p;
    divide_wide(&x, (uint128)x << 64, q);
    return bigmul_word_power(1, &x, k, bit_length(k), q) <= 1;
}

/* Whether an odd a > 1 is a p-th power, for a prime p below its count of bits. */
static bigmul_status test_exponent(int *is_power, bigmul_z_srcptr a, uint64_t p) {
    if (p == 2)
        return bigmul_z_perfect_square_p(a, is_power);
    if (!may_be_power(a, p))
        return note_work(root_bits(a, p) <= 60 ? 256 : z_size(a));
    size_t room = root_room(a, p);
    TEMPORARY_LIMBS(limbs, room);
    bigmul_z_struct x = z_in_room(limbs, room);
    bool inexact;
    TRY(bigmul_z_estimate_root(&x, &inexact, a, p));
    if (inexact || power_of_word(x.limbs[0], p) != a->limbs[0])
        return note_work(4096);
    LOCAL_INTEGER(power);
    TRY(bigmul_z_raise(&power, &x, p));
    *is_power = bigmul_z_cmp(&power, a) == 0;
    return BIGMUL_OK;
}

/* What is left of a number after its smallest primes. */
typedef struct {
    bigmul_z_struct rest;
    uint64_t exponents; /* the gcd of those primes' exponents, or 0 before the first */
    bool odd_only;      /* for a negative number */
    bigmul_status status;
} cofactor;

static void clear_cofactor(cofactor *c) {
    bigmul_z_clear(&c->rest);
}

static void note_exponent(cofactor *c, uint64_t exponent) {
    c->exponents = c->exponents ? gcd_of_words(c->exponents, exponent) : exponent;
    if (c->odd_only)
        c->exponents >>= __builtin_ctzll(c->exponents);
}

static bool remove_prime(void *context, uint64_t p, uint64_t residue) {
    cofactor *c = context;
    size_t count = 1;
    if (residue)
        return true;
    if (p == 2 ? c->rest.limbs[0] % 4 == 0
               : !bigmul_n_scaled_residue(c->rest.limbs, z_size(&c->rest), p * p))
        c->status = bigmul_z_remove(&c->rest, &c->rest, Z_OF_WORD(p, false), &count);
    note_exponent(c, count);
    return c->status == BIGMUL_OK && c->exponents != 1 && !z_is_unit(&c->rest);
}

/* The rest has no prime factor below 2^trial_bits, which bounds its exponent. Each root is as much
 * shorter as its exponent is larger, so all of them together cost a few of the first. */
static bigmul_status test_cofactor(int *is_power, const cofactor *c, unsigned trial_bits) {
    uint64_t limit = z_bit_length(&c->rest) / trial_bits;
    limit = c->exponents ? min_size(limit, c->exponents) : limit;
    TEMPORARY_LIMBS(sieve, sieve_words(limit));
    TRY(bigmul_sift(sieve, limit));
    for (uint64_t p = 2 + c->odd_only; p <= limit && !*is_power;
         p = next_odd_prime(sieve, p == 2 ? 1 : p))
        if (c->exponents % p == 0)
            TRY(test_exponent(is_power, &c->rest, p));
    return BIGMUL_OK;
}

/* For |a| > 1. */
static bigmul_status test_power(int *is_power, bigmul_z_srcptr a) {
    KEEP_HELPERS;
    RELEASED_BY(clear_cofactor) cofactor c = {.odd_only = z_negative(a)};
    size_t twos = z_trailing_zeros(a);
    if (twos)
        note_exponent(&c, twos);
    if (c.exponents == 1 || twos + 1 == z_bit_length(a)) {
        *is_power = c.exponents != 1;
        return BIGMUL_OK;
    }
    const bigmul_z_struct top = z_view(a->limbs + twos / 64, z_size(a) - twos / 64, false);
    unsigned trial_bits = z_size(&top) < 4 ? 6 : z_size(&top) < 40 ? 8 : 10;
    TRY(bigmul_z_tdiv_q_2exp(&c.rest, &top, twos % 64));
    TRY(bigmul_z_for_each_residue(&top, power_of_two(trial_bits), remove_prime, &c));
    TRY(c.status);
    if (c.exponents != 1 && !z_is_unit(&c.rest))
        return test_cofactor(is_power, &c, trial_bits);
    *is_power = c.exponents != 1;
    return BIGMUL_OK;
}

bigmul_status bigmul_z_perfect_power_p(bigmul_z_srcptr a, int *is_power) {
    int answer = z_bit_length(a) <= 1;
    if (!answer)
        TRY(test_power(&answer, a));
    GIVE(is_power, answer);
    return BIGMUL_OK;
}
