#include "limbs/word_system.h"

#include "limbs/basic.h"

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
