/* Testing for primes, and finding the next. Below 2^64 every answer is certain. */
#include "limbs/divide_word.h"
#include "natural/sqrt.h"
#include "natural/words.h"
#include "runtime/pool.h"
#include "theory/probable_prime.h"
#include "theory/trial.h"

enum { COMPOSITE, PROBABLY_PRIME, PRIME };

/* GMP counts the test of Baillie and others as this many rounds of Miller and Rabin's. */
enum { ROUNDS_OF_FIRST_TEST = 24 };

#define LAST_WORD_PRIME (UINT64_MAX - 58)

static bool is_no_factor(void *has_none, uint64_t p, uint64_t residue) {
    (void)p;
    return *(bool *)has_none = residue != 0;
}

/* A prime p spares one test in p, so the limit follows the cost of a test over that of a
 * residue. */
static bigmul_status test_long_number(bool *passes, bigmul_z_srcptr n, size_t rounds) {
    size_t bits = min_size(z_bit_length(n), 1 << 16);
    *passes = n->limbs[0] % 2 &&
              !tiny_factor(bigmul_n_scaled_residue(n->limbs, z_size(n), TINY_PRIMES_PRODUCT));
    if (*passes)
        TRY(bigmul_z_for_each_residue(n, bits * bits / 128 + 100, is_no_factor, passes));
    return *passes ? bigmul_z_is_probable_prime(passes, n, rounds) : BIGMUL_OK;
}

bigmul_status bigmul_z_probab_prime_p(bigmul_z_srcptr n, int reps, int *answer) {
    if (z_size(n) <= 1) {
        GIVE(answer, bigmul_word_is_prime(z_low_limb(n)) ? PRIME : COMPOSITE);
        return BIGMUL_OK;
    }
    KEEP_HELPERS;
    const bigmul_z_struct size = z_magnitude(n);
    size_t rounds = reps > ROUNDS_OF_FIRST_TEST ? (size_t)reps - ROUNDS_OF_FIRST_TEST : 0;
    bool passes;
    TRY(test_long_number(&passes, &size, rounds));
    GIVE(answer, passes ? PROBABLY_PRIME : COMPOSITE);
    return BIGMUL_OK;
}

/* A run of odd numbers, from a start upward or downward. */
typedef struct {
    uint8_t *has_factor;
    size_t length;
    bool downward;
} candidates;

static bool strike_multiples(void *context, uint64_t p, uint64_t residue) {
    const candidates *c = context;
    uint64_t distance = c->downward || !residue ? residue : p - residue;
    for (size_t i = (distance % 2 ? distance + p : distance) / 2; i < c->length; i += p)
        c->has_factor[i] = true;
    return true;
}

/* Moves an odd x that is near 2^64 or above it on, until it is prime. A run is about three times
 * as long as the usual gap between primes. */
static bigmul_status search(bigmul_z_ptr x, bool downward) {
    size_t bits = z_bit_length(x), capped = min_size(bits, 1 << 16);
    uint64_t limit = min_size(capped * capped * bigmul_sqrt_of_double_word(capped) / 192, 1 << 28);
    LOCAL_SCRATCH(marks, bits);
    candidates c = {marks, bits, downward};
    for (;;) {
        memset(c.has_factor, false, c.length);
        TRY(bigmul_z_for_each_residue(x, limit, strike_multiples, &c));
        for (size_t i = 0; i < c.length; i++) {
            bool passes = !c.has_factor[i] && z_size(x) == 1 && bigmul_word_is_prime(x->limbs[0]);
            if (!c.has_factor[i] && z_size(x) > 1)
                TRY(bigmul_z_is_probable_prime(&passes, x, 1));
            if (passes)
                return BIGMUL_OK;
            TRY(downward ? bigmul_z_sub_ui(x, x, 2) : bigmul_z_add_ui(x, x, 2));
        }
    }
}

static bigmul_status prime_beside(bigmul_z_ptr r, bigmul_z_srcptr a, bool downward) {
    KEEP_HELPERS;
    LOCAL_INTEGER(x);
    unsigned long step = 1 + a->limbs[0] % 2;
    TRY(downward ? bigmul_z_sub_ui(&x, a, step) : bigmul_z_add_ui(&x, a, step));
    TRY(search(&x, downward));
    return bigmul_z_set(r, &x);
}

bigmul_status bigmul_z_nextprime(bigmul_z_ptr r, bigmul_z_srcptr a) {
    if (bigmul_z_cmp(a, Z_OF_WORD(LAST_WORD_PRIME, false)) >= 0)
        return prime_beside(r, a, false);
    uint64_t x = bigmul_z_cmp_ui(a, 2) < 0 ? 2 : (a->limbs[0] + 1) | 1;
    while (!bigmul_word_is_prime(x))
        x += 2;
    return z_store_word(r, x, false);
}

NEVER_INLINE bigmul_status prime_below(bigmul_z_ptr r, bigmul_z_srcptr a, int *answer) {
    if (a->size > 1) {
        TRY(prime_beside(r, a, true));
    } else {
        uint64_t x = a->limbs[0] == 3 ? 2 : (a->limbs[0] - 2) | 1;
        while (!bigmul_word_is_prime(x))
            x -= 2;
        TRY(z_store_word(r, x, false));
    }
    GIVE(answer, r->size == 1 ? PRIME : PROBABLY_PRIME);
    return BIGMUL_OK;
}

bigmul_status bigmul_z_prevprime(bigmul_z_ptr r, bigmul_z_srcptr a, int *answer) {
    if (a->size > 1 || (a->size == 1 && a->limbs[0] > 2))
        return prime_below(r, a, answer);
    GIVE(answer, 0);
    return BIGMUL_OK;
}
