#include "limbs/word_system.h"

#include "limbs/basic.h"
#include "limbs/divide_word.h"
#include "modular/primes.h"
#include "runtime/tasks.h"

uint64_t bigmul_n_add_at(word_system s, uint64_t *r, size_t rn, size_t place, const uint64_t *a,
                         size_t an) {
    if (place >= rn || !an)
        return 0;
    if (!s.base)
        return n_add(r + place, r + place, rn - place, a, min_size(an, rn - place));
    uint64_t carry = 0, carries = s.kind != WORDS_OF_POLYNOMIAL;
    for (size_t i = 0; (i < an || carry) && place + i < rn; i++) {
        uint64_t *word = r + word_index(s, rn, place + i, 1);
        uint64_t room = s.base - carry - (i < an ? a[word_index(s, an, i, 1)] : 0);
        uint64_t is_over = *word >= room;
        *word += ((is_over - 1) & s.base) - room;
        carry = is_over & carries;
    }
    return carry;
}

uint64_t bigmul_n_weight(word_system s, size_t place, uint64_t d) {
    return d > 1 ? pow_mod((s.base ? s.base : -d) % d, place, d) : 0;
}

enum { MOST_RUNS = 256, LEAST_RUN = 1 << 14 };

/* Horner's rule on runs of words. They are counted from the least significant word, so that only
 * the most significant run is short. */
typedef struct {
    word_system system;
    const uint64_t *words;
    size_t n, length;
    uint64_t d, *rests;
} residue_pass;

static size_t reduce_run(void *context, size_t first, size_t end) {
    const residue_pass *p = context;
    p->rests[first / p->length] =
        bigmul_n_horner(p->words + word_index(p->system, p->n, end - 1, 1),
                        p->system.kind == WORDS_DESCENDING ? 1 : -1, end - first,
                        p->system.base ? p->system.base : -p->d, p->d);
    return end;
}

uint64_t bigmul_n_residue(word_system s, const uint64_t *words, size_t n, uint64_t d) {
    if (!n)
        return 0;
    uint64_t rests[MOST_RUNS];
    residue_pass p = {s, words, n, max_size(LEAST_RUN, ceil_div(n, MOST_RUNS)), d, rests};
    run_pass(n, p.length, n, reduce_run, &p);
    size_t runs = ceil_div(n, p.length);
    return runs == 1
               ? *rests
               : bigmul_n_horner(rests + runs - 1, -1, runs, bigmul_n_weight(s, p.length, d), d);
}
