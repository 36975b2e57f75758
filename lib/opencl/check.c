#include "opencl/check.h"

#include "modular/primes.h"
#include "runtime/tasks.h"

#include <pthread.h>

enum { RUN_WORDS = FOLD << 9 };

typedef struct {
    const uint64_t *words;
    uint64_t base;
    fingerprint sums;
} check_pass;

static size_t fold_run(void *context, size_t first, size_t end) {
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    check_pass *p = context;
    uint64_t sums[FOLD] = {0};
    for (size_t at = first; at < end; at += FOLD)
        for (size_t i = 0; i < min_size(FOLD, end - at); i++)
            sums[i] = add_mod(sums[i], p->words[at + i], p->base);
    pthread_mutex_lock(&lock);
    for (size_t i = 0; i < FOLD; i++)
        p->sums.words[i] = add_mod(p->sums.words[i], sums[i], p->base);
    pthread_mutex_unlock(&lock);
    return end;
}

static fingerprint fingerprint_of(word_system s, const uint64_t *words, size_t n) {
    if (s.kind != WORDS_OF_POLYNOMIAL)
        return (fingerprint){{bigmul_n_residue(s, words, n, CHECK_PRIME)}};
    check_pass p = {.words = words, .base = s.base};
    run_pass(n, RUN_WORDS, n, fold_run, &p);
    return p.sums;
}

fingerprint bigmul_expected_fingerprint(word_system s, const uint64_t *a, size_t an,
                                        const uint64_t *b, size_t bn) {
    const fingerprint x = fingerprint_of(s, a, an);
    const fingerprint y = a == b && an == bn ? x : fingerprint_of(s, b, bn);
    if (s.kind != WORDS_OF_POLYNOMIAL)
        return (fingerprint){{mul_mod(*x.words, *y.words, CHECK_PRIME)}};
    fingerprint r = {{0}};
    for (size_t i = 0; i < min_size(an, FOLD); i++)
        for (size_t j = 0; j < min_size(bn, FOLD); j++) {
            uint64_t *sum = &r.words[(i + j) % FOLD];
            *sum = add_mod(*sum, mul_mod(x.words[i], y.words[j], s.base), s.base);
        }
    return r;
}

static size_t find_too_large(void *context, size_t first, size_t end) {
    const check_pass *p = context;
    while (first < end && p->words[first] < p->base)
        first++;
    return first;
}

bool bigmul_has_fingerprint(word_system s, const uint64_t *r, size_t n,
                            const fingerprint *expected) {
    check_pass p = {.words = r, .base = s.base};
    if (s.base && run_pass(n, RUN_WORDS, n / 2, find_too_large, &p) < n)
        return false;
    const fingerprint found = fingerprint_of(s, r, n);
    return memcmp(&found, expected, sizeof found) == 0;
}
