#include "theory/small_factors.h"

#include "natural/sqrt.h"
#include "runtime/pool.h"
#include "runtime/progress.h"
#include "theory/sieve.h"
#include "word/products.h"

/* Factors, packed as many to a word as fit. */
typedef struct {
    uint64_t *words;
    size_t full; /* the words before the one in hand */
    uint64_t word;
} factor_list;

ALWAYS_INLINE void add_factor(factor_list *list, uint64_t factor) {
    uint128 product = (uint128)list->word * factor;
    bool overflows = product >> 64;
    list->words[list->full] = list->word;
    list->full += overflows;
    list->word = overflows ? factor : (uint64_t)product;
}

static unsigned factors_in_word(uint64_t largest) {
    return 64 / bit_length(largest | 1);
}

/* The words for that many factors up to `largest`. */
static size_t list_room(size_t count, uint64_t largest) {
    return count < 64 ? count + 1 : count / factors_in_word(largest) + 2;
}

/* Multiplies a few words one after another, in their own place. */
static bigmul_z_struct multiply_leaf(uint64_t *words, size_t count) {
    size_t n = 1;
    for (size_t i = 1; i < count; i++) {
        words[n] = n == 1 ? mul_limb(0, words, words[0], words[i], 0)
                          : bigmul_n_mul_1(words, words, n, words[i], 0);
        n += words[n] != 0;
    }
    return z_view(words, n, false);
}

static bigmul_status multiply_list(bigmul_z_ptr r, factor_list list) {
    enum { SHORT_LIST = 32, LEAF_WORDS = 16 };
    size_t count = list.full + 1, leaves = ceil_div(count, LEAF_WORDS);
    list.words[list.full] = list.word;
    if (count <= SHORT_LIST) {
        const bigmul_z_struct product = multiply_leaf(list.words, count);
        return bigmul_z_set(r, &product);
    }
    LOCAL_SCRATCH(scratch, leaves * sizeof(bigmul_z_struct));
    bigmul_z_struct *views = scratch;
    for (size_t i = 0, at = 0; i < leaves; i++, at += LEAF_WORDS) {
        views[i] = multiply_leaf(list.words + at, min_size(LEAF_WORDS, count - at));
        TRY(note_work(LEAF_WORDS * LEAF_WORDS / 2));
    }
    return bigmul_z_product(r, views, leaves);
}

/* A fixed count of factors goes to each word, so that no word waits for the one before. */
bigmul_status bigmul_z_falling_product(bigmul_z_ptr r, uint64_t first, uint64_t step,
                                       size_t count) {
    size_t room = list_room(count, first), full = 0;
    TEMPORARY_LIMBS(words, room);
    for (; count > 0; full++) {
        size_t taken = min_size(count, factors_in_word(first));
        uint64_t word = 1;
        for (count -= taken; taken > 0; taken--, first -= step)
            word *= first;
        words[full] = word;
    }
    return multiply_list(r, (factor_list){words, full - 1, words[full - 1]});
}

/* For the primes up to n, and one more. */
static size_t room_for_primes(const uint64_t *sieve, uint64_t n) {
    if (n < 64)
        return n;
    const bigmul_z_struct composites = z_view(sieve, sieve_words(n) - 1, false);
    return list_room(64 * (sieve_words(n) - 1) - bigmul_z_popcount(&composites) + 1, n);
}

/* Legendre's formula for the exponent of p in n!. Lowers *same_up_to to a number up to which the
 * next primes have the same one: above the root of n, many in a row do. */
static uint64_t exponent_in_factorial(uint64_t p, uint64_t n, uint64_t *same_up_to) {
    uint64_t exponent = 0;
    for (uint64_t left = n; left >= p;)
        exponent += left /= p;
    if (exponent)
        *same_up_to = min_size(*same_up_to, exponent < p ? n / exponent : p);
    return exponent;
}

/* r <- the product of the odd primes up to `last` whose exponent has that bit set. */
static bigmul_status multiply_primes(bigmul_z_ptr r, uint64_t *words, const uint64_t *sieve,
                                     factorial_ratio ratio, uint64_t last, unsigned bit) {
    enum { LONGEST_RUN = 1 << 20 };
    factor_list list = {words, 0, 1};
    for (uint64_t p = 3; p <= last;) {
        uint64_t end = min_size(last, p + LONGEST_RUN),
                 exponent = exponent_in_factorial(p, ratio.top, &end);
        for (size_t i = 0; i < 2; i++)
            exponent -= exponent_in_factorial(p, ratio.below[i], &end);
        TRY(note_work(end - p));
        if (!(exponent >> bit & 1))
            p = next_odd_prime(sieve, (end - 1) | 1);
        for (; p <= end; p = next_odd_prime(sieve, p))
            add_factor(&list, p);
    }
    return multiply_list(r, list);
}

/* The largest prime whose exponent can reach 2^bit. In n! an exponent is below n / (p - 1). In a
 * binomial coefficient, no prime's power exceeds n. */
static uint64_t last_prime_for(factorial_ratio ratio, unsigned bit) {
    uint64_t last = ratio.top;
    if (ratio.below[0] + ratio.below[1] != ratio.top)
        return min_size(last, (last >> bit) + 1);
    for (; bit > 0; bit--)
        last = bigmul_sqrt_of_double_word(last);
    return last;
}

/* If P(k) is the product of the odd primes whose exponent has bit k set, the odd part is
 * P(0) (P(1) (P(2) ...)^2)^2, so most of the work is squaring. */
bigmul_status bigmul_z_from_prime_factors(bigmul_z_ptr r, factorial_ratio ratio, size_t twos) {
    KEEP_HELPERS;
    TEMPORARY_LIMBS(sieve, sieve_words(ratio.top));
    TRY(bigmul_sift(sieve, ratio.top));
    size_t room = room_for_primes(sieve, ratio.top);
    TEMPORARY_LIMBS(words, room);
    LOCAL_INTEGER(odd);
    LOCAL_INTEGER(primes);
    TRY(bigmul_z_set_ui(&odd, 1));
    unsigned bits = 0;
    while (last_prime_for(ratio, bits) >= 3)
        bits++;
    while (bits-- > 0) {
        TRY(multiply_primes(&primes, words, sieve, ratio, last_prime_for(ratio, bits), bits));
        TRY(bigmul_z_mul(&odd, &odd, &odd));
        TRY(bigmul_z_mul(&odd, &odd, &primes));
    }
    return bigmul_z_mul_2exp(r, &odd, twos);
}

/* The logarithm of the product is below 1.02 n, so it has fewer than 1.5 n bits. */
bigmul_status bigmul_z_primorial_ui(bigmul_z_ptr r, unsigned long n) {
    if (n < 5)
        return z_store_word(r, n < 2 ? 1 : n < 3 ? 2 : 6, false);
    TRY(z_reserve_bits(r, (uint128)n + n / 2));
    KEEP_HELPERS;
    TEMPORARY_LIMBS(sieve, sieve_words(n));
    TRY(bigmul_sift(sieve, n));
    size_t room = room_for_primes(sieve, n);
    TEMPORARY_LIMBS(words, room);
    factor_list list = {words, 0, n < 2 ? 1 : 2};
    for (uint64_t p = 3; p <= n; p = next_odd_prime(sieve, p))
        add_factor(&list, p);
    return multiply_list(r, list);
}
