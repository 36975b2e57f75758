#include "z/sieve.h"

#include "limbs/basic.h"
#include "runtime/team.h"

/* A segment fits the L1 cache. */
enum { SEGMENT_WORDS = 2048 };

typedef struct {
    uint64_t *sieve;
    size_t first, end; /* the words that are left */
} segments;

/* The primes up to the square root of its last number must be known, or lie within it. */
static void sift_words(uint64_t *sieve, size_t first, size_t end) {
    n_zero(sieve + first, end - first);
    if (first == 0)
        sieve[0] = 1;
    for (uint64_t p = 3; p * p < 128 * end; p = next_odd_prime(sieve, p)) {
        uint64_t multiplier = max_size(p, ceil_div(128 * first, p) | 1);
        for (uint64_t bit = multiplier * p / 2; bit < 64 * end; bit += p)
            sieve[bit / 64] |= (uint64_t)1 << bit % 64;
    }
}

static bigmul_status sift_segment(void *context, size_t index, size_t worker) {
    (void)worker;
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
    sift_words(sieve, 0, s.first);
    return bigmul_run_parts(ceil_div(words - s.first, SEGMENT_WORDS), bigmul_available_threads(),
                            n / 2, sift_segment, &s);
}
