#include "theory/sieve.h"

#include "limbs/basic.h"
#include "runtime/tasks.h"

#include <pthread.h>

/* A segment fits the L1 cache. */
enum { SEGMENT_WORDS = 2048 };

typedef struct {
    uint64_t *sieve;
    size_t first, end; /* the words that are left */
} segments;

/* The bit of the first odd multiple of p from p^2 on, within the words from `first` on. */
static uint64_t first_multiple(uint64_t p, size_t first) {
    return max_size(p, ceil_div(128 * first, p) | 1) * p / 2;
}

/* A p below 64 has several multiples in each word, which are marked at once. */
static void mark_by_words(uint64_t *sieve, size_t first, size_t end, uint64_t p) {
    uint64_t bit = first_multiple(p, first), pattern = 0, step = p - 64 % p;
    for (uint64_t i = 0; i < 64; i += p)
        pattern |= (uint64_t)1 << i;
    sieve[bit / 64] |= pattern << bit % 64;
    for (size_t i = bit / 64 + 1, shift = bit % 64 % p; i < end; i++) {
        shift = min_size(shift + step, shift + step - p);
        sieve[i] |= pattern << shift;
    }
}

/* The primes up to the square root of its last number must be known, or lie within it. */
static void sift_words(uint64_t *sieve, size_t first, size_t end) {
    n_zero(sieve + first, end - first);
    if (first == 0)
        sieve[0] = 1;
    for (uint64_t p = 3; p * p < 128 * end; p = next_odd_prime(sieve, p)) {
        if (p < 64)
            mark_by_words(sieve, first, end, p);
        else
            for (uint64_t bit = first_multiple(p, first); bit < 64 * end; bit += p)
                sieve[bit / 64] |= (uint64_t)1 << bit % 64;
    }
}

enum { SMALL_SIEVE_WORDS = SMALL_SIEVE_LIMIT / 128 + 2 };
static uint64_t small_sieve[SMALL_SIEVE_WORDS];

static void sift_small(void) {
    sift_words(small_sieve, 0, SMALL_SIEVE_WORDS - 1);
}

const uint64_t *bigmul_small_sieve(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, sift_small);
    return small_sieve;
}

static bigmul_status sift_segment(void *context, size_t index) {
    const segments *s = context;
    size_t first = s->first + index * SEGMENT_WORDS;
    sift_words(s->sieve, first, min_size(first + SEGMENT_WORDS, s->end));
    return BIGMUL_OK;
}

/* The first words reach past twice the square root of n, so there is a prime in them that ends the
 * other segments' loops. */
bigmul_status bigmul_sift(uint64_t *sieve, uint64_t n) {
    size_t words = sieve_words(n) - 1;
    segments s = {sieve, min_size(words, power_of_two(bit_length(n) / 2) / 16 + 1), words};
    sieve[words] = 0;
    if (n <= SMALL_SIEVE_LIMIT) {
        n_copy(sieve, bigmul_small_sieve(), words);
        return BIGMUL_OK;
    }
    sift_words(sieve, 0, s.first);
    return bigmul_run_tasks(ceil_div(words - s.first, SEGMENT_WORDS), n / 2, sift_segment, &s);
}
