/* The product of polynomials. Short ones have methods of their own (convolve_short.h), and the
 * others go to the planner, as numbers do. */
#include "poly/convolve.h"

#include "bigmul/n.h"
#include "limbs/basic.h"
#include "limbs/temporary.h"
#include "mul/matrix.h"
#include "mul/run.h"
#include "poly/convolve_short.h"
#include "poly/thresholds.h"

static bool goes_by_bits(size_t terms, uint64_t m) {
    return m == 2 && current_settings()->algorithm == BIGMUL_ALGORITHM_AUTO &&
           terms < bigmul_tuning[POLY_CARRYLESS_BELOW][current_settings()->isa];
}

/* Karatsuba's method and the FFT stand for Kronecker's substitution, as they know only limbs. */
ALWAYS_INLINE mul_method method_for(size_t terms, uint64_t m) {
    poly_thresholds from = poly_thresholds_for(m, may_have_roots(m) && m % 4096 == 1);
    if (goes_by_bits(terms, m) || (terms < from.kronecker && !current_settings()->algorithm))
        return METHOD_SCALAR;
    return bigmul_method_from(&(mul_thresholds){from.kronecker, from.kronecker, from.ntt, from.ntt},
                              terms, terms);
}

/* What the window leaves out may wrap round, if that saves more than truncating would. */
NEVER_INLINE bigmul_status convolve_by_engine(mul_method method, window w, span a, span b,
                                              const word_ring *ring) {
    size_t length = a.length + b.length - 1, points = max_size(w.first + w.count, length - w.first);
    residue_radix r;
    product_plan p;
    product_request q = {bigmul_residue_radix(&r, ring, method), a.length, b.length,
                         .mode = mode_of(a, b)};
    if (w.count == length) {
        bigmul_plan_product(&p, method, &q);
        return bigmul_run_product(&p, w.to, a, b);
    }
    q.wrap = points < length - length / 8 ? points : 0;
    if (!bigmul_plan_transform(&p, method, &q)) {
        q.wrap = 0;
        bigmul_plan_transform(&p, method, &q);
    }
    return run_transform(&p, w, a, &(mul_operand){.words = b});
}

bigmul_status bigmul_convolve(window w, span a, span b, const word_ring *ring) {
    a.length = min_size(a.length, w.first + w.count);
    b.length = min_size(b.length, w.first + w.count);
    size_t terms = min_size(a.length, b.length), length = terms ? a.length + b.length - 1 : 0;
    if (length >= BIGMUL_MAX_LIMBS)
        return BIGMUL_TOO_LARGE;
    size_t count = length > w.first ? min_size(w.count, length - w.first) : 0;
    n_zero(w.to + count, w.count - count);
    w.count = count;
    if (count == 0)
        return BIGMUL_OK;
    terms = min_size(terms, 2 * count);
    if (goes_by_bits(terms, ring->m))
        return bigmul_convolve_binary(w, a, b);
    mul_method method = method_for(terms, ring->m);
    if (method < METHOD_NTT)
        return (method < METHOD_KARATSUBA ? bigmul_convolve_schoolbook
                                          : bigmul_convolve_kronecker)(w, a, b, ring);
    return a.length >= b.length ? convolve_by_engine(method, w, a, b, ring)
                                : convolve_by_engine(method, w, b, a, ring);
}

/* For a transform that wraps round or is kept. Returns false if there is none. */
static bool plan_special(product_plan *p, residue_radix *r, const word_ring *ring, size_t terms,
                         product_request q) {
    mul_method method = method_for(terms, ring->m);
    if (!terms || method < METHOD_NTT || q.an + q.bn > BIGMUL_MAX_LIMBS ||
        q.wrap > BIGMUL_MAX_LIMBS)
        return false;
    q.radix = bigmul_residue_radix(r, ring, method);
    return bigmul_plan_transform(p, method, &q);
}

bigmul_status bigmul_convolve_cyclic(uint64_t *to, size_t n, span a, span b,
                                     const word_ring *ring) {
    residue_radix r;
    product_plan p;
    if (!plan_special(&p, &r, ring, min_size(a.length, b.length),
                      (product_request){NULL, a.length, b.length, mode_of(a, b), .wrap = n,
                                        .wraps_exactly = true}))
        return DECLINED;
    return run_transform(&p, (window){to, 0, n}, a, &(mul_operand){.words = b});
}

bigmul_status bigmul_prepared_poly_open(prepared_poly *m, span b, size_t an, size_t n, bool lasting,
                                        const word_ring *ring) {
    m->radix.ring = ring;
    m->operand.b = (mul_operand){.words = b};
    m->cycle = 0;
    if (!plan_special(&m->operand.plan, &m->radix, ring, min_size(an, b.length),
                      (product_request){NULL, an, b.length, MODE_PREPARED, .wrap = n}))
        return BIGMUL_OK;
    m->cycle = m->operand.plan.wrap;
    return bigmul_prepared_transform(&m->operand, lasting);
}

bigmul_status bigmul_prepared_poly_mul(window w, span a, const prepared_poly *m) {
    if (!m->cycle || !a.length || !w.count)
        return bigmul_convolve(w, a, m->operand.b.words, m->radix.ring);
    return run_transform(&m->operand.plan, w, a, &m->operand.b);
}

/* Sharing transforms makes them pay at half the usual length. */
bigmul_status bigmul_convolve_matrix(uint64_t *const out[2], size_t n, span m[2][2],
                                     const span x[2], const word_ring *ring) {
    size_t terms = 0;
    for (size_t k = 0; k < 4; k++)
        terms = max_size(terms, min_size(m[k / 2][k % 2].length, x[k % 2].length));
    residue_radix r;
    product_plan p;
    if (plan_special(&p, &r, ring, 2 * terms,
                     (product_request){NULL, n, 1, MODE_PREPARED, .terms = terms, .is_sum = true}))
        return bigmul_run_matrix(&p, &(matrix_terms){{x[0], x[1]},
                                                     {{m[0][0], m[1][0]}, {m[0][1], m[1][1]}},
                                                     {{out[0], 0, n}, {out[1], 0, n}}});
    TEMPORARY_LIMBS(product, n);
    for (size_t i = 0; i < 2; i++) {
        TRY(bigmul_convolve((window){out[i], 0, n}, m[i][0], x[0], ring));
        TRY(bigmul_convolve((window){product, 0, n}, m[i][1], x[1], ring));
        words_add(out[i], out[i], product, n, ring->m);
    }
    return BIGMUL_OK;
}
