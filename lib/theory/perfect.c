/* Tests for perfect squares and powers. Most numbers fail a quick test modulo small primes. */
#include "limbs/divide_word.h"
#include "natural/sqrt.h"
#include "natural/words.h"
#include "runtime/crew.h"
#include "runtime/progress.h"
#include "theory/sieve.h"
#include "theory/trial.h"
#include "z/power.h"
#include "z/root_estimate.h"

/* A word that is congruent to |a| modulo 2^48 - 1. There, limbs count 1, 2^16 and 2^32 in turn. */
static uint64_t fold_to_48_bits(bigmul_z_srcptr a) {
    uint64_t sums[3] = {0, 0, 0}, carries[3] = {0, 0, 0};
    size_t i = 0, n = z_size(a);
    for (; i + 3 <= n; i += 3) {
        UNROLL
        for (size_t j = 0; j < 3; j++)
            carries[j] += __builtin_add_overflow(sums[j], a->limbs[i + j], &sums[j]);
    }
    uint64_t folded = 0;
    UNROLL
    for (unsigned j = 0; j < 3; j++) {
        uint128 sum = ((uint128)carries[j] << 64 | sums[j]) + (i + j < n ? a->limbs[i + j] : 0);
        uint128 x = ((sum & low_mask(48)) + (sum >> 48)) << 16 * j;
        folded += ((uint64_t)x & low_mask(48)) + (uint64_t)(x >> 48);
    }
    return folded;
}

/* For a > 0. The primes are the factors of 2^48 - 1. */
static bool may_be_square(bigmul_z_srcptr a) {
    static const uint16_t primes[] = {3, 5, 7, 13, 17, 97, 241, 257, 673};
    size_t twos = z_trailing_zeros(a);
    if (twos % 2 || n_bits_at(a->limbs, z_size(a), twos) % 8 != 1)
        return false;
    if (z_size(a) == 1)
        return true;
    uint64_t folded = fold_to_48_bits(a);
    UNROLL
    for (size_t i = 0; i < sizeof primes / sizeof *primes; i++)
        if (bigmul_word_jacobi(folded % primes[i], primes[i], false) < 0)
            return false;
    return true;
}

NEVER_INLINE bigmul_status test_square(int *is_square, bigmul_z_srcptr a) {
    if (!may_be_square(a)) {
        GIVE(is_square, false);
        return BIGMUL_OK;
    }
    size_t low = n_low_zeros(a->limbs, z_size(a)), an = z_size(a) - low, n = ceil_div(an, 2);
    TEMPORARY_LIMBS(root, n);
    bool exact;
    TRY(bigmul_n_sqrt(root, NULL, &exact, a->limbs + low, an));
    GIVE(is_square, exact);
    return BIGMUL_OK;
}

bigmul_status bigmul_z_perfect_square_p(bigmul_z_srcptr a, int *is_square) {
    if (a->size > 0 && !z_is_unit(a))
        return test_square(is_square, a);
    GIVE(is_square, a->size >= 0);
    return BIGMUL_OK;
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
