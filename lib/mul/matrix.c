/* The pair is transformed once, and the two products of each result are added before their inverse
 * transform. So it takes eight transforms and two carries, where four products would take twelve
 * and four. */
#include "mul/matrix.h"

#include "bigmul/n.h"
#include "limbs/basic.h"
#include "limbs/temporary.h"
#include "mul/side_by_side.h"

typedef struct {
    const product_plan *plan;
    const matrix_terms *terms;
    mul_operand x[2];
    bool declined[2];
} transformed_pair;

static bigmul_status transform_one(void *context, size_t i) {
    transformed_pair *t = context;
    return t->plan->engine->transform(t->plan, &t->x[i]);
}

static bigmul_status sum_one(void *context, size_t j) {
    transformed_pair *t = context;
    const product_term terms[2] = {{t->terms->m[0][j], &t->x[0]}, {t->terms->m[1][j], &t->x[1]}};
    bigmul_status status = t->plan->engine->multiply(t->plan, t->terms->out[j], terms, 2);
    t->declined[j] = status == DECLINED;
    return t->declined[j] ? BIGMUL_OK : status;
}

bigmul_status bigmul_run_matrix(const product_plan *p, const matrix_terms *terms) {
    assert(p->request.is_sum);
    KEEP_HELPERS;
    LOCAL_SCRATCH(spectra, 2 * p->spectrum_bytes);
    transformed_pair t = {
        p, terms,
        .x = {{terms->x[0], spectra, 0}, {terms->x[1], (uint8_t *)spectra + p->spectrum_bytes, 0}}};
    TRY(run_side_by_side(2, 1, terms->out[0].count, transform_one, &t));
    TRY(run_side_by_side(2, 2, terms->out[0].count, sum_one, &t));
    return t.declined[0] || t.declined[1] ? DECLINED : BIGMUL_OK;
}

/* The engines only add. To subtract, an entry m is replaced by its complement B^mn - 1 - m, and the
 * result is then mended by (B^mn - 1) x. */
NEVER_INLINE bigmul_status by_transforms(const product_plan *plan, const pair_by_matrix *p) {
    size_t n = p->xn + p->mn + 1;
    TEMPORARY_LIMBS(complements, p->subtract ? 2 * p->mn : 0);
    matrix_terms terms;
    for (size_t j = 0; j < 2; j++) {
        for (size_t i = 0; p->subtract && i < p->mn; i++)
            complements[j * p->mn + i] = ~p->m[!j][j][i];
        terms.x[j] = (span){p->x[j], p->xn};
        terms.m[j][j] = (span){p->m[j][j], p->mn};
        terms.m[!j][j] = (span){p->subtract ? complements + j * p->mn : p->m[!j][j], p->mn};
        terms.out[j] = (window){p->out[j], 0, n};
    }
    TRY(bigmul_run_matrix(plan, &terms));
    for (size_t j = 0; p->subtract && j < 2; j++) {
        n_add(p->out[j], p->out[j], n, p->x[!j], p->xn);
        n_sub(p->out[j] + p->mn, p->out[j] + p->mn, n - p->mn, p->x[!j], p->xn);
    }
    return BIGMUL_OK;
}

/* Sharing the transforms makes them pay at three quarters of the usual size. */
bigmul_status bigmul_n_mul_matrix(const pair_by_matrix *p) {
    size_t longer = max_size(p->xn, p->mn), shorter = min_size(p->xn, p->mn), n = longer + shorter;
    const product_request q = {&bigmul_binary_radix, p->mn, p->xn, MODE_PREPARED, .is_sum = true};
    mul_method method =
        bigmul_choose_method(q.radix, longer + longer / 3, shorter + shorter / 3, false);
    product_plan plan;
    bool pays = method >= METHOD_FFT && !is_long(longer, shorter) && n < BIGMUL_MAX_LIMBS / 2;
    bigmul_status status =
        pays && bigmul_plan_transform(&plan, method, &q) ? by_transforms(&plan, p) : DECLINED;
    if (status != DECLINED)
        return status;
    TEMPORARY_LIMBS(other, n);
    for (size_t j = 0; j < 2; j++) {
        TRY(bigmul_n_mul(p->out[j], p->x[j], p->xn, p->m[j][j], p->mn));
        TRY(bigmul_n_mul(other, p->x[!j], p->xn, p->m[!j][j], p->mn));
        p->out[j][n] = p->subtract ? -bigmul_n_sub_n(p->out[j], p->out[j], other, n)
                                   : bigmul_n_add_n(p->out[j], p->out[j], other, n);
    }
    return BIGMUL_OK;
}
