/* Factorials, and those that skip factors. */
#include "natural/words.h"
#include "runtime/pool.h"
#include "theory/small_factors.h"
#include "theory/thresholds.h"

/* The factorials and double factorials that fit a word. */
enum { LAST_WORD = 20, LAST_DOUBLE_WORD = 33, LAST_IN_TWO_WORDS = 34 };
// clang-format off
static const uint64_t word_factorials[LAST_WORD + 1] = {
    1, 1, 2, 6, 24, 120, 720, 5040, 40320, 362880, 3628800, 39916800, 479001600, 6227020800,
    87178291200, 1307674368000, 20922789888000, 355687428096000, 6402373705728000,
    121645100408832000, 2432902008176640000};
// clang-format on

/* n! < n (n/e)^n e, and e > 2. */
bigmul_status bigmul_z_fac_ui(bigmul_z_ptr r, unsigned long n) {
    if (n <= LAST_WORD)
        return z_store_word(r, word_factorials[n], false);
    if (n <= LAST_IN_TWO_WORDS) {
        uint128 product = word_factorials[LAST_WORD];
        for (; n > LAST_WORD; n--)
            product *= n;
        return z_store_two_words(r, product);
    }
    TRY(z_reserve_bits(r, (uint128)n * (bit_length(n) - 1) + 64));
    if (n < FACTORIAL_SIEVE_FROM)
        return bigmul_z_falling_product(r, n, 1, n - 1);
    return bigmul_z_from_prime_factors(r, (factorial_ratio){n, {0, 0}}, twos_in_factorial(n));
}

/* (2k)!! = 2^k k!, and (2k + 1)!! is the odd part of (2k + 1)! / k!. */
bigmul_status bigmul_z_2fac_ui(bigmul_z_ptr r, unsigned long n) {
    uint64_t k = n / 2, word = 1;
    if (n <= LAST_DOUBLE_WORD) {
        for (; n > 1; n -= 2)
            word *= n;
        return z_store_word(r, word, false);
    }
    TRY(z_reserve_bits(r, (uint128)k * bit_length(n) + 64));
    if (k < FACTORIAL_SIEVE_FROM) {
        TRY(n % 2 ? bigmul_z_falling_product(r, n, 2, k) : bigmul_z_fac_ui(r, n / 2));
        return bigmul_z_mul_2exp(r, r, n % 2 ? 0 : k); /* in the room that it has */
    }
    if (n % 2)
        return bigmul_z_from_prime_factors(r, (factorial_ratio){n, {k, 0}}, 0);
    return bigmul_z_from_prime_factors(r, (factorial_ratio){k, {0, 0}}, k + twos_in_factorial(k));
}

/* What n and m have in common becomes a power. */
bigmul_status bigmul_z_mfac_uiui(bigmul_z_ptr r, unsigned long n, unsigned long m) {
    if (m == 0)
        return BIGMUL_BAD_ARGUMENT;
    if (n <= m)
        return z_store_word(r, n + (n == 0), false);
    if (m <= 2)
        return m == 1 ? bigmul_z_fac_ui(r, n) : bigmul_z_2fac_ui(r, n);
    unsigned long count = (n - 1) / m + 1;
    TRY(z_reserve_bits(r, (uint128)count * bit_length(n)));
    unsigned long common = count < FACTORIAL_SIEVE_FROM ? 1 : (unsigned long)gcd_of_words(n, m);
    if (common == 1)
        return bigmul_z_falling_product(r, n, m, count);
    KEEP_HELPERS;
    LOCAL_INTEGER(rest);
    LOCAL_INTEGER(power);
    TRY(bigmul_z_mfac_uiui(&rest, n / common, m / common));
    TRY(bigmul_z_ui_pow_ui(&power, common, count));
    return bigmul_z_mul(r, &rest, &power);
}
