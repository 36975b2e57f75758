/* n! from its prime factors. If P(k) is the product of the odd primes whose exponent has bit k set,
 * the odd part is P(0) (P(1) (P(2) ...)^2)^2, so most of the work is squaring. */
#include "runtime/crew.h"
#include "z/integer.h"
#include "z/sieve.h"
#include "z/thresholds.h"

/* The factorials that fit a word. */
enum { LAST_WORD = 20 };
// clang-format off
static const uint64_t word_factorials[LAST_WORD + 1] = {
    1, 1, 2, 6, 24, 120, 720, 5040, 40320, 362880, 3628800, 39916800, 479001600, 6227020800,
    87178291200, 1307674368000, 20922789888000, 355687428096000, 6402373705728000,
    121645100408832000, 2432902008176640000};
// clang-format on

static bigmul_status by_words(bigmul_z_ptr r, uint64_t n) {
    uint64_t *x = r->limbs;
    size_t size = 1;
    x[0] = word_factorials[LAST_WORD];
    for (uint64_t k = LAST_WORD + 1, word, next; k <= n;) {
        for (word = k++; k <= n && !__builtin_mul_overflow(word, k, &next); k++)
            word = next;
        x[size] = bigmul_n_mul_1(x, x, size, word, 0);
        size += x[size] != 0;
    }
    r->size = (ptrdiff_t)size;
    return BIGMUL_OK;
}

static size_t count_primes(const uint64_t *sieve, uint64_t n) {
    size_t primes = 0;
    for (size_t i = 0; i + 1 < sieve_words(n); i++)
        primes += (size_t)__builtin_popcountll(~sieve[i]);
    return primes;
}

/* Legendre's formula. It is below n / (p - 1). */
static uint64_t exponent_of(uint64_t p, uint64_t n) {
    uint64_t exponent = 0;
    while (n >= p)
        exponent += n /= p;
    return exponent;
}

/* Packs the factors of P(k) into words, and returns their count. */
static size_t collect(uint64_t *words, const uint64_t *sieve, uint64_t n, unsigned k) {
    size_t last = 0;
    words[0] = 1;
    uint64_t exponent = 0, same_up_to = 0, product;
    for (uint64_t p = 3; p <= n && p - 1 <= n >> k; p = next_odd_prime(sieve, p)) {
        if (p > same_up_to) { /* above the root of n, many primes in a row have one exponent */
            exponent = exponent_of(p, n);
            same_up_to = exponent < p ? n / exponent : p;
        }
        if (!(exponent >> k & 1))
            continue;
        if (__builtin_mul_overflow(words[last], p, &product))
            words[++last] = p;
        else
            words[last] = product;
    }
    return last + 1;
}

NEVER_INLINE bigmul_status by_primes(bigmul_z_ptr r, uint64_t n) {
    KEEP_HELPERS;
    TEMPORARY_LIMBS(sieve, sieve_words(n));
    TRY(bigmul_sift(sieve, n));
    size_t most = count_primes(sieve, n) / (64 / bit_length(n)) + 1;
    TEMPORARY_LIMBS(words, most * (1 + sizeof(bigmul_z_struct) / sizeof(uint64_t)));
    bigmul_z_struct *views = (bigmul_z_struct *)(words + most);
    LOCAL_INTEGER(odd);
    LOCAL_INTEGER(primes);
    TRY(bigmul_z_set_ui(&odd, 1));
    for (unsigned k = bit_length(n / 2); k-- > 0;) {
        size_t count = collect(words, sieve, n, k);
        for (size_t i = 0; i < count; i++)
            views[i] = z_view(words + i, 1, false);
        TRY(bigmul_z_product(&primes, views, count));
        TRY(bigmul_z_mul(&odd, &odd, &odd));
        TRY(bigmul_z_mul(&odd, &odd, &primes));
    }
    return bigmul_z_mul_2exp(r, &odd, exponent_of(2, n));
}

/* n! < n (n/e)^n e, and e > 2. */
bigmul_status bigmul_z_fac_ui(bigmul_z_ptr r, unsigned long n) {
    if (n <= LAST_WORD)
        return z_store_word(r, word_factorials[n], false);
    TRY(z_reserve(r, (size_t)((uint128)n * (bit_length(n) - 1) / 64) + 3));
    return n < FACTORIAL_SIEVE_FROM ? by_words(r, n) : by_primes(r, n);
}
