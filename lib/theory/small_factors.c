#include "theory/small_factors.h"

#include "limbs/rows.h"
#include "natural/sqrt.h"
#include "runtime/progress.h"
#include "runtime/tasks.h"
#include "theory/sieve.h"
#include "word/products.h"
#include "z/array.h"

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
    bool has_adx = current_settings()->has_adx;
    for (size_t i = 1; i < count; i++) {
        words[n] = mul_row(0, words, words, n, words[i], 0, has_adx);
        n += words[n] != 0;
    }
    return z_view(words, n, false);
}

static bigmul_status multiply_list(bigmul_z_ptr r, factor_list list) {
    enum { SHORT_LIST = 64, LEAF_WORDS = 16 };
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

/* A range of factors, which are multiplied in pieces of that length. */
typedef struct factor_range {
    bigmul_status (*multiply)(bigmul_z_ptr r, const struct factor_range *f, uint64_t first,
                              uint64_t end);
    uint64_t count, length;
    uint64_t top, step; /* of a falling product */
    const uint64_t *sieve;
    const factorial_ratio *ratio;
    unsigned bit;
    bigmul_z_struct *pieces;
} factor_range;

static bigmul_status multiply_piece(void *context, size_t i) {
    const factor_range *f = context;
    return f->multiply(&f->pieces[i], f, i * f->length, min_size((i + 1) * f->length, f->count));
}

static bigmul_status multiply_range(bigmul_z_ptr r, factor_range f) {
    enum { PIECE_WORK = 100000 }; /* nanoseconds */
    if (f.count <= f.length)
        return f.multiply(r, &f, 0, f.count);
    KEEP_HELPERS;
    LOCAL_ARRAY(pieces);
    TRY(bigmul_z_array_make(&pieces, ceil_div(f.count, f.length)));
    f.pieces = pieces.at;
    TRY(bigmul_run_tasks(pieces.count, pieces.count * PIECE_WORK, multiply_piece, &f));
    return bigmul_z_product(r, pieces.at, pieces.count);
}

/* A fixed count of factors goes to each word, so that no word waits for the one before. */
static bigmul_status multiply_falling(bigmul_z_ptr r, const factor_range *f, uint64_t first,
                                      uint64_t end) {
    uint64_t step = f->step, factor = f->top - first * step;
    size_t count = end - first, room = list_room(count, factor), full = 0;
    TEMPORARY_LIMBS(words, room);
    while (count > 0) {
        size_t in_word = factors_in_word(factor);
        uint64_t shorter = low_mask(bit_length(factor) - 1);
        for (; count > 0 && factor > shorter; full++) {
            size_t taken = min_size(count, in_word);
            uint64_t word = 1;
            for (count -= taken; taken > 0; taken--, factor -= step)
                word *= factor;
            words[full] = word;
        }
    }
    return multiply_list(r, (factor_list){words, full - 1, words[full - 1]});
}

bigmul_status bigmul_z_falling_product(bigmul_z_ptr r, uint64_t first, uint64_t step,
                                       size_t count) {
    return multiply_range(r, (factor_range){multiply_falling, count, 1 << 12, .top = first, step});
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

/* Those from an odd number up to `last`. */
ALWAYS_INLINE void add_primes(factor_list *list, const uint64_t *sieve, uint64_t odd,
                              uint64_t last) {
    uint64_t wanted = ~low_mask(odd / 2 % 64);
    for (size_t at = odd / 128; at <= last / 128; at++, wanted = UINT64_MAX)
        for (uint64_t primes = ~sieve[at] & wanted; primes; primes &= primes - 1) {
            uint64_t p = 128 * at + 2 * (size_t)__builtin_ctzll(primes) + 1;
            if (p > last)
                return;
            add_factor(list, p);
        }
}

static bigmul_status multiply_primes_within(bigmul_z_ptr r, const factor_range *f, uint64_t first,
                                            uint64_t end) {
    TEMPORARY_LIMBS(words, list_room((end - first) / 2, end));
    factor_list list = {words, 0, 1};
    for (uint64_t p = next_odd_prime(f->sieve, first ? first - 1 : 1); p < end;) {
        uint64_t last = end - 1,
                 exponent = f->ratio ? exponent_in_factorial(p, f->ratio->top, &last) : 1;
        for (size_t i = 0; f->ratio && i < 2; i++)
            exponent -= exponent_in_factorial(p, f->ratio->below[i], &last);
        if (exponent >> f->bit & 1)
            add_primes(&list, f->sieve, p, last);
        p = next_odd_prime(f->sieve, (last - 1) | 1);
    }
    return multiply_list(r, list);
}

/* r <- the product of the odd primes up to `last` whose exponent has that bit set. Without a ratio,
 * each exponent is 1. */
static bigmul_status multiply_primes(bigmul_z_ptr r, const uint64_t *sieve,
                                     const factorial_ratio *ratio, uint64_t last, unsigned bit) {
    return multiply_range(
        r, (factor_range){multiply_primes_within, last + 1, 1 << 16, .sieve = sieve, ratio, bit});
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
    LOCAL_INTEGER(odd);
    LOCAL_INTEGER(primes);
    TRY(bigmul_z_set_ui(&odd, 1));
    unsigned bits = 0;
    while (last_prime_for(ratio, bits) >= 3)
        bits++;
    while (bits-- > 0) {
        TRY(multiply_primes(&primes, sieve, &ratio, last_prime_for(ratio, bits), bits));
        TRY(bigmul_z_mul(&odd, &odd, &odd));
        TRY(bigmul_z_mul(&odd, &odd, &primes));
    }
    return bigmul_z_mul_2exp(r, &odd, twos);
}

/* The logarithm of the product is below 1.02 n, so it has fewer than 1.5 n bits. */
bigmul_status bigmul_z_primorial_ui(bigmul_z_ptr r, unsigned long n) {
    static const uint8_t primes[] = {2,  3,  5,  7,  11, 13, 17, 19, 23, 29, 31, 37,  41, 43,
                                     47, 53, 59, 61, 67, 71, 73, 79, 83, 89, 97, 101, 103};
    if (n < primes[sizeof primes - 1]) { /* which fits two words */
        uint128 product = 1;
        for (const uint8_t *p = primes; *p <= n; p++)
            product *= *p;
        return z_store_two_words(r, product);
    }
    TRY(z_reserve_bits(r, (uint128)n + n / 2));
    KEEP_HELPERS;
    TEMPORARY_LIMBS(sieve, sieve_words(n));
    TRY(bigmul_sift(sieve, n));
    TRY(multiply_primes(r, sieve, NULL, n, 0));
    return bigmul_z_mul_2exp(r, r, 1); /* in the room that it has */
}
