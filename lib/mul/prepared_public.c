/* The public face of a prepared operand, which keeps its own copy of the limbs. */
#include "bigmul/n.h"
#include "limbs/basic.h"
#include "mul/prepared.h"
#include "runtime/memory.h"

struct bigmul_n_prepared {
    prepared_operand operand;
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
    bigmul_status status =
        bigmul_prepared_open(&p->operand, p->limbs, bn, (prepared_use){.an = an, .lasting = true});
    if (status == BIGMUL_OK)
        *prepared = p;
    else
        bigmul_free(p);
    return status;
}

bigmul_status bigmul_n_mul_prepared(uint64_t *r, const uint64_t *a, size_t an,
                                    const bigmul_n_prepared *prepared) {
    if (an > BIGMUL_MAX_LIMBS - prepared->operand.b.words.length)
        return BIGMUL_TOO_LARGE;
    return bigmul_prepared_mul(r, a, an, &prepared->operand);
}

void bigmul_n_prepared_free(bigmul_n_prepared *prepared) {
    if (prepared)
        bigmul_prepared_close(&prepared->operand);
    bigmul_free(prepared);
}
