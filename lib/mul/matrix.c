/* The pair is transformed once, and the two products of each result are added before their inverse
 * transform. So it takes eight transforms and two carries, where four products would take twelve
 * and four. */
#include "mul/matrix.h"

#include "bigmul/n.h"
#include "limbs/basic.h"
#include "limbs/temporary.h"
#include "mul/by_primes.h"
#include "mul/method.h"
#include "mul/pieces.h"
#include "mul/side_by_side.h"

typedef struct {
    const pair_by_matrix *p;
    prepared_operand x[2];
    uint8_t *spectra;
} transformed_pair;

static bigmul_status result_by_products(const pair_by_matrix *p, size_t j) {
    size_t n = p->xn + p->mn;
    TEMPORARY_LIMBS(other, n);
    TRY(bigmul_n_mul(p->out[j], p->x[j], p->xn, p->m[j][j], p->mn));
    TRY(bigmul_n_mul(other, p->x[!j], p->xn, p->m[!j][j], p->mn));
    p->out[j][n] = p->subtract ? -bigmul_n_sub_n(p->out[j], p->out[j], other, n)
                               : bigmul_n_add_n(p->out[j], p->out[j], other, n);
    return BIGMUL_OK;
}

static bigmul_status sum_by_ntt(uint64_t *r, size_t rn, const uint64_t *const a[2], size_t an,
                                const prepared_operand *first, const prepared_operand *second) {
    const ntt_plan plan = bigmul_ntt_with_threads(&first->ntt, bigmul_available_threads());
    LOCAL_SCRATCH(spectrum, bigmul_prepared_spectrum_bytes(first));
    TRY(bigmul_ntt_prepare(spectrum, (modular_operand){a[1], an}, &plan));
    modular_job job = {.form = plan.form,
                       .mode = MODE_PREPARED,
                       .a = {a[0], an},
                       .spectrum = first->spectrum,
                       .added = {second->spectrum, spectrum}};
    return bigmul_n_mul_by_primes(r, rn, &job, &plan);
}

/* The engines only add. To subtract, an entry m is replaced by its complement B^mn - 1 - m, and the
 * result is then mended by (B^mn - 1) x. */
static bigmul_status result_by_transforms(void *context, size_t j, size_t worker) {
    (void)worker;
    const transformed_pair *t = context;
    const pair_by_matrix *p = t->p;
    size_t n = p->xn + p->mn + 1;
    TEMPORARY_LIMBS(complement, p->subtract ? p->mn : 0);
    for (size_t i = 0; p->subtract && i < p->mn; i++)
        complement[i] = ~p->m[!j][j][i];
    const uint64_t *const entries[2] = {p->m[j][j], p->subtract ? complement : p->m[!j][j]};
    uint64_t *r = p->out[j];
    bigmul_status status =
        t->x[0].method == METHOD_FFT
            ? bigmul_n_try_fft_sum(r, n, entries, p->mn, &t->x[j].fft, &t->x[!j].fft)
            : sum_by_ntt(r, n, entries, p->mn, &t->x[j], &t->x[!j]);
    if (status == FFT_DECLINED)
        return result_by_products(p, j);
    if (status == BIGMUL_OK && p->subtract) {
        n_add(r, r, n, p->x[!j], p->xn);
        n_sub(r + p->mn, r + p->mn, n - p->mn, p->x[!j], p->xn);
    }
    return status;
}

static bigmul_status transform_number(void *context, size_t i, size_t worker) {
    (void)worker;
    transformed_pair *t = context;
    prepared_operand *x = &t->x[i];
    return bigmul_prepared_transform(x, t->p->x[i],
                                     t->spectra + i * bigmul_prepared_spectrum_bytes(x));
}

/* Sharing the transforms makes them pay at three quarters of the usual size. */
static bool plan_sum(prepared_operand *x, size_t xn, size_t mn) {
    size_t longer = max_size(xn, mn), shorter = min_size(xn, mn);
    if (is_long(longer, shorter) || xn + mn >= BIGMUL_MAX_LIMBS / 2)
        return false;
    mul_method method = bigmul_n_choose_method(longer + longer / 3, shorter + shorter / 3, false);
    if (method != METHOD_NTT && (method != METHOD_FFT || xn + mn > FFT_MAX_LIMBS / 2))
        return false;
    *x = (prepared_operand){.method = method, .bn = xn, .piece = mn};
    if (method == METHOD_FFT)
        x->fft.plan = bigmul_fft_plan(mn, xn, FFT_TYPICAL_SUM, current_settings()->isa);
    else
        x->ntt = bigmul_ntt_plan_sum(mn, xn, current_settings()->isa, bigmul_available_threads());
    return true;
}

bigmul_status bigmul_n_mul_matrix(const pair_by_matrix *p) {
    transformed_pair t;
    if (!plan_sum(&t.x[0], p->xn, p->mn)) {
        TRY(result_by_products(p, 0));
        return result_by_products(p, 1);
    }
    KEEP_HELPERS;
    LOCAL_SCRATCH(spectra, 2 * bigmul_prepared_spectrum_bytes(&t.x[0]));
    t.p = p;
    t.x[1] = t.x[0];
    t.spectra = spectra;
    TRY(run_side_by_side(2, 1, p->xn + p->mn, transform_number, &t));
    return run_side_by_side(2, 2, p->xn + p->mn, result_by_transforms, &t);
}
