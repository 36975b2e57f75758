/* The public prepared operand: a multiplier with its own copy of the limbs. */
#include "bigmul/n.h"
#include "limbs/basic.h"
#include "limbs/multiplier.h"
#include "runtime/memory.h"

struct bigmul_n_prepared {
    multiplier multiplier;
    uint64_t limbs[];
};

bigmul_status bigmul_n_prepared_new(bigmul_n_prepared **prepared, const uint64_t *b, size_t bn,
                                    size_t an) {
    if (an > BIGMUL_MAX_LIMBS || bn > BIGMUL_MAX_LIMBS - an)
        return BIGMUL_TOO_LARGE;
    bigmul_n_prepared *p = bigmul_allocate(sizeof *p + bn * sizeof *b);
    if (!p)
        return BIGMUL_OUT_OF_MEMORY;
    n_copy(p->limbs, b, bn);
    bigmul_status status = bigmul_multiplier_open(&p->multiplier, p->limbs, bn,
                                                  (multiplier_use){.an = an, .lasting = true});
    if (status == BIGMUL_OK)
        *prepared = p;
    else
        bigmul_free(p);
    return status;
}

bigmul_status bigmul_n_mul_prepared(uint64_t *r, const uint64_t *a, size_t an,
                                    const bigmul_n_prepared *prepared) {
    if (an > BIGMUL_MAX_LIMBS - prepared->multiplier.bn)
        return BIGMUL_TOO_LARGE;
    return bigmul_multiplier_mul(r, a, an, &prepared->multiplier);
}

void bigmul_n_prepared_free(bigmul_n_prepared *prepared) {
    if (prepared)
        bigmul_multiplier_close(&prepared->multiplier);
    bigmul_free(prepared);
}
