/* The public prepared operand: a multiplier with its own copy of the limbs. */
#include "limbs/basic.h"
#include "limbs/mul.h"
#include "limbs/multiplier.h"
#include "runtime/memory.h"

struct bigmul_n_prepared {
    multiplier multiplier; /* without a spectrum if the operands are too short for a transform */
    uint64_t limbs[];      /* and after them the spectrum */
};

bigmul_status bigmul_n_prepare(bigmul_n_prepared **prepared, const uint64_t *b, size_t bn,
                               size_t an) {
    if (an > BIGMUL_MAX_LIMBS || bn > BIGMUL_MAX_LIMBS - an)
        return BIGMUL_TOO_LARGE;
    multiplier m = {.bn = bn};
    size_t bytes = 0;
    mul_method method = an && bn ? bigmul_n_choose_method(max_size(an, bn), min_size(an, bn), false)
                                 : METHOD_SCALAR;
    /* A much longer b would itself be the one to go in pieces. */
    if (!is_long(bn, an) &&
        (method == METHOD_NTT || (method == METHOD_FFT && bn <= FFT_MAX_LIMBS / 2))) {
        m = bigmul_multiplier_plan(method, an, b, bn);
        bytes = bigmul_multiplier_bytes(&m) + CACHE_LINE;
    }
    bigmul_n_prepared *p = bigmul_allocate(sizeof *p + bn * sizeof *b + bytes);
    if (!p)
        return BIGMUL_OUT_OF_MEMORY;
    n_copy(p->limbs, b, bn);
    m.b = p->limbs;
    bigmul_status status =
        bytes ? bigmul_multiplier_prepare(&m, align_up(p->limbs + bn, CACHE_LINE)) : BIGMUL_OK;
    if (status != BIGMUL_OK) {
        bigmul_free(p);
        return status;
    }
    p->multiplier = m;
    *prepared = p;
    return BIGMUL_OK;
}

bigmul_status bigmul_n_mul_prepared(uint64_t *r, const uint64_t *a, size_t an,
                                    const bigmul_n_prepared *prepared) {
    const multiplier *m = &prepared->multiplier;
    if (an > BIGMUL_MAX_LIMBS - m->bn)
        return BIGMUL_TOO_LARGE;
    /* A plain product is a third dearer for its length, so it wins if that is a quarter less. */
    if (!m->spectrum || an == 0 || 4 * (an + m->bn) < 3 * (m->piece + m->bn))
        return bigmul_n_mul(r, a, an, m->b, m->bn);
    return bigmul_multiplier_apply(r, a, an, m);
}

void bigmul_n_prepared_free(bigmul_n_prepared *prepared) {
    bigmul_free(prepared);
}
