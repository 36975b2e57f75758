#include "natural/radix_powers.h"

#include "bigmul/n.h"
#include "limbs/basic.h"

/* Without the zero limbs at either end. */
static radix_power trimmed(radix_power p) {
    for (p.size = n_trim(p.limbs, p.size); !p.limbs[0]; p.size--, p.zeros++)
        p.limbs++;
    return p;
}

bigmul_status bigmul_make_radix_powers(radix_power *powers, uint64_t *room, size_t n,
                                       uint64_t base) {
    size_t leaf = radix_leaf_words(n);
    room[0] = base;
    for (size_t i = 1; i < leaf; i++)
        room[i] = bigmul_n_mul_1(room, room, i, base, 0);
    powers[0] = trimmed((radix_power){room, leaf, 0, leaf});
    for (unsigned i = 1; i < radix_levels(n); i++) {
        radix_power last = powers[i - 1];
        room += last.words;
        TRY(bigmul_n_sqr(room, last.limbs, last.size));
        powers[i] = trimmed((radix_power){room, 2 * last.size, 2 * last.zeros, 2 * last.words});
    }
    return BIGMUL_OK;
}
