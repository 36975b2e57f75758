#include "theory/trial.h"

#include "limbs/divide_word.h"
#include "runtime/progress.h"
#include "theory/sieve.h"

enum { STAGE_RATIO = 16, MOST_IN_A_WORD = 16 };

/* The primes above *last, up to the limit. As many as fit a word share one pass over a. */
static bigmul_status run_stage(bigmul_z_srcptr a, const uint64_t *sieve, uint64_t *last,
                               uint64_t limit, residue_fn *visit, void *context) {
    for (uint64_t p = next_odd_prime(sieve, *last); p <= limit;) {
        uint64_t primes[MOST_IN_A_WORD], product = 1, next;
        size_t count = 0;
        for (; p <= limit && !__builtin_mul_overflow(product, p, &next);
             p = next_odd_prime(sieve, p)) {
            primes[count++] = *last = p;
            product = next;
        }
        uint64_t rest = bigmul_n_remainder_1(a->limbs, z_size(a), product);
        for (size_t i = 0; i < count; i++)
            if (!visit(context, primes[i], rest % primes[i])) {
                *last = UINT64_MAX;
                return BIGMUL_OK;
            }
        TRY(note_work(z_size(a) + 100));
    }
    return BIGMUL_OK;
}

bigmul_status bigmul_z_for_each_residue(bigmul_z_srcptr a, uint64_t limit, residue_fn *visit,
                                        void *context) {
    uint64_t last = 1, end = min_size(limit, SMALL_SIEVE_LIMIT);
    TRY(run_stage(a, bigmul_small_sieve(), &last, end, visit, context));
    while (last != UINT64_MAX && end < limit) {
        end = min_size(limit, STAGE_RATIO * end);
        TEMPORARY_LIMBS(sieve, sieve_words(end));
        TRY(bigmul_sift(sieve, end));
        TRY(run_stage(a, sieve, &last, end, visit, context));
    }
    return BIGMUL_OK;
}
