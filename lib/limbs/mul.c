#include "bigmul/n.h"

#include "limbs/basic.h"
#include "limbs/mul_ntt.h"
#include "limbs/schoolbook.h"
#include "runtime/settings.h"

enum { NTT_FROM = 100 };

bigmul_status bigmul_n_mul(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                           size_t bn) {
    if (an < bn)
        return bigmul_n_mul(r, b, bn, a, an);
    if (an > BIGMUL_MAX_LIMBS || an + bn > BIGMUL_MAX_LIMBS)
        return BIGMUL_TOO_LARGE;
    const bigmul_settings *settings = current_settings();
    if (bn == 0) {
        n_zero(r, an);
        return BIGMUL_OK;
    }
    if (settings->automatic ? bn < NTT_FROM : settings->algorithm != BIGMUL_ALGORITHM_NTT) {
        bigmul_n_mul_schoolbook(r, a, an, b, bn);
        return BIGMUL_OK;
    }
    ntt_mode mode = a == b && an == bn ? NTT_SQUARE : NTT_PRODUCT;
    ntt_plan plan = bigmul_ntt_plan_limbs(an, bn, mode, settings->isa, settings->threads);
    ntt_job job = {.plan = &plan, .mode = mode, .a = {a, an}, .b = {b, bn}};
    return bigmul_n_mul_ntt(r, &job);
}

bigmul_status bigmul_n_sqr(uint64_t *r, const uint64_t *a, size_t n) {
    return bigmul_n_mul(r, a, n, a, n);
}
