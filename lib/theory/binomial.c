/* Binomial coefficients: from their prime factors, or for a small k as n (n - 1) ... / k!. */
#include "runtime/pool.h"
#include "theory/small_factors.h"
#include "theory/thresholds.h"
#include "word/divide.h"

#include <pthread.h>
#include <stdatomic.h>

/* C(n, k) < (e n / k)^k, for an n of that many bits. */
static uint128 binomial_bits(size_t n_bits, uint64_t k) {
    return (uint128)k * (n_bits - bit_length(k) + 3);
}

/* Here and below, k is at most the unsigned long that the caller gave. */
static bigmul_status divide_by_factorial(bigmul_z_ptr r, bigmul_z_srcptr a, uint64_t k) {
    size_t room = (size_t)((uint128)k * bit_length(k) / 64) + 4;
    TEMPORARY_LIMBS(limbs, room);
    bigmul_z_struct factorial = z_in_room(limbs, room);
    TRY(bigmul_z_fac_ui(&factorial, (unsigned long)k));
    return bigmul_z_divexact(r, a, &factorial);
}

/* For a result that fits a word: the odd parts divide exactly, modulo 2^64 too. */
static uint64_t binomial_in_word(uint64_t n, uint64_t k, size_t twos) {
    uint64_t top = 1, bottom = 1;
    for (; k > 0; n--, k--) {
        top *= n >> __builtin_ctzll(n);
        bottom *= k >> __builtin_ctzll(k);
    }
    return top * inverse_of_limb(bottom) << twos;
}

/* The last row of Pascal's triangle that fits two words. Up to it, the factorials' odd parts are
 * kept, with their inverses, modulo 2^128. */
enum { LAST_SHORT_ROW = 131 };
static struct { uint128 odd, inverse; } factorials[LAST_SHORT_ROW + 1];
static atomic_bool has_factorials;

static void find_factorials(void) {
    uint128 odd = 1;
    for (uint64_t n = 0; n <= LAST_SHORT_ROW; n++, odd *= n >> __builtin_ctzll(n)) {
        uint128 inverse = inverse_of_limb((uint64_t)odd);
        factorials[n].odd = odd;
        factorials[n].inverse = inverse * (2 - odd * inverse); /* Newton's step */
    }
    atomic_store_explicit(&has_factorials, true, memory_order_release);
}

NEVER_INLINE bigmul_status of_any_word(bigmul_z_ptr r, uint64_t n, uint64_t k) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    if (n <= LAST_SHORT_ROW) {
        pthread_once(&once, find_factorials);
        return bigmul_z_bin_uiui(r, (unsigned)n, (unsigned)k);
    }
    k = min_size(k, n - k);
    if (k <= 1)
        return z_store_word(r, k ? n : 1, false);
    uint128 bits = binomial_bits(bit_length(n), k);
    size_t twos = twos_in_factorial(n) - twos_in_factorial(k) - twos_in_factorial(n - k);
    if (bits <= 64)
        return z_store_word(r, binomial_in_word(n, k, twos), false);
    TRY(z_reserve_bits(r, bits < n ? bits : n));
    if (k >= BINOMIAL_SIEVE_FROM && k >= n / BINOMIAL_SIEVE_RATIO)
        return bigmul_z_from_prime_factors(r, (factorial_ratio){n, {k, n - k}}, twos);
    KEEP_HELPERS;
    size_t room = k * bit_length(n) / 64 + 2;
    TEMPORARY_LIMBS(limbs, room);
    bigmul_z_struct product = z_in_room(limbs, room);
    TRY(bigmul_z_falling_product(&product, n, 1, k));
    return divide_by_factorial(r, &product, k);
}

bigmul_status bigmul_z_bin_uiui(bigmul_z_ptr r, unsigned long n, unsigned long k) {
    if (k > n)
        return z_store_zero(r);
    if (n > LAST_SHORT_ROW || !atomic_load_explicit(&has_factorials, memory_order_acquire))
        return of_any_word(r, n, k);
    uint128 odd = factorials[n].odd * factorials[k].inverse * factorials[n - k].inverse;
    return z_store_two_words(
        r, odd << (twos_in_factorial(n) - twos_in_factorial(k) - twos_in_factorial(n - k)));
}

/* r <- (n - first)(n - first - 1) ..., for `count` >= 1 factors. r is not n. */
static bigmul_status falling_product(bigmul_z_ptr r, bigmul_z_srcptr n, uint64_t first,
                                     uint64_t count) {
    if (count == 1)
        return bigmul_z_sub_ui(r, n, (unsigned long)first);
    size_t room = count / 2 * z_size(n) + 2;
    LOCAL_SCRATCH(limbs, room * sizeof(uint64_t)); /* none on the stack, as this recurses */
    bigmul_z_struct half = z_in_room(limbs, room);
    TRY(falling_product(&half, n, first, count / 2));
    if (count == 2) { /* a square is quicker than a product */
        TRY(bigmul_z_mul(r, &half, &half));
        return bigmul_z_sub(r, r, &half);
    }
    TRY(falling_product(r, n, first + count / 2, count - count / 2));
    return bigmul_z_mul(r, r, &half);
}

/* For n >= 2^64. */
static bigmul_status of_long_number(bigmul_z_ptr r, bigmul_z_srcptr n, uint64_t k) {
    if (z_size(n) == 2 && n->limbs[1] == 1 && n->limbs[0] < k)
        k = min_size(k, n->limbs[0] - k); /* n - k */
    if (k <= 1)
        return k ? bigmul_z_set(r, n) : z_store_word(r, 1, false);
    TRY(z_reserve_bits(r, binomial_bits(z_bit_length(n), k)));
    KEEP_HELPERS;
    size_t room = k * z_size(n) + 2;
    TEMPORARY_LIMBS(limbs, room);
    bigmul_z_struct product = z_in_room(limbs, room);
    TRY(falling_product(&product, n, 0, k));
    return divide_by_factorial(r, &product, k);
}

/* C(-n, k) = (-1)^k C(n + k - 1, k) */
bigmul_status bigmul_z_bin_ui(bigmul_z_ptr r, bigmul_z_srcptr n, unsigned long k) {
    if (k == 0 || !z_negative(n))
        return z_size(n) > 1       ? of_long_number(r, n, k)
               : k > z_low_limb(n) ? z_store_zero(r)
                                   : of_any_word(r, z_low_limb(n), k);
    TEMPORARY_LIMBS(limbs, z_size(n) + 1);
    bigmul_z_struct top = z_in_room(limbs, z_size(n) + 1);
    TRY(bigmul_z_ui_sub(&top, k - 1, n));
    TRY(bigmul_z_bin_ui(r, &top, k));
    r->size = k % 2 ? -r->size : r->size;
    return BIGMUL_OK;
}
