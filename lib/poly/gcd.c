/* The half-gcd, in the form of Thull and Yap. The quotients that take the top 2k terms of a pair
 * down by k are those of the whole pair, whatever the drops in degree. So two calls on top parts of
 * half the length, with one division between them, halve a pair's degree. */
#include "mul/side_by_side.h"
#include "poly/polynomial.h"
#include "poly/thresholds.h"

/* Two neighbouring remainders, or their cofactors of one operand. */
typedef struct {
    poly x[2];
} pair;

/* The matrix that takes the first pair of remainders to the present one. Functions take NULL if it
 * is not wanted. */
typedef struct {
    pair column[2];
} steps;

static void clear_pair(pair *p) {
    bigmul_poly_clear(&p->x[0]);
    bigmul_poly_clear(&p->x[1]);
}

static void clear_steps(steps *m) {
    clear_pair(&m->column[0]);
    clear_pair(&m->column[1]);
}

static bigmul_status start_steps(steps *m) {
    for (size_t i = 0; i < 2; i++)
        TRY(bigmul_poly_store(&m->column[i].x[i], (span){&(uint64_t){1}, 1}));
    return BIGMUL_OK;
}

/* (u, v) <- (v, u - q v) */
static bigmul_status step_column(pair *c, span q, const word_ring *ring) {
    poly *u = &c->x[0], *v = &c->x[1];
    size_t length = q.length && v->length ? q.length + v->length - 1 : 0;
    TRY(bigmul_poly_pad(u, length));
    if (q.length <= 4) {
        for (size_t i = 0; length && i < q.length; i++)
            bigmul_words_sub_scaled(u->coefficients + i, v->coefficients, v->length, q.at[i],
                                    ring->m);
    } else {
        TEMPORARY_LIMBS(product, length);
        TRY(bigmul_convolve((window){product, 0, length}, q, span_of(v), ring));
        words_sub(u->coefficients, u->coefficients, product, length, ring->m);
    }
    poly_finish(u, max_size(length, u->length));
    poly_swap(u, v);
    return BIGMUL_OK;
}

/* (a, b) <- (b, a mod b), for b != 0. */
NEVER_INLINE bigmul_status euclid_step(pair *r, steps *m, const word_ring *ring) {
    poly *a = &r->x[0], *b = &r->x[1];
    uint64_t inverse = bigmul_word_inverse(b->coefficients[b->length - 1], ring->m);
    if (!inverse)
        return BIGMUL_NOT_INVERTIBLE;
    size_t qn = a->length >= b->length ? a->length - b->length + 1 : 0;
    TEMPORARY_LIMBS(q, qn);
    if (qn) {
        TRY(bigmul_divide_in_place(q, a->coefficients, a->length, span_of(b), inverse, ring));
        poly_finish(a, b->length - 1);
    }
    poly_swap(a, b);
    for (size_t i = 0; m && i < 2; i++)
        TRY(step_column(&m->column[i], (span){q, qn}, ring));
    return BIGMUL_OK;
}

/* out <- M in + high x^shift, where `high` may be NULL and `in` may be in `out`. */
NEVER_INLINE bigmul_status apply(pair *out, const steps *m, const span in[2], const pair *high,
                                 size_t shift, const word_ring *ring) {
    span entries[2][2];
    size_t longest = 0;
    for (size_t k = 0; k < 4; k++) {
        entries[k / 2][k % 2] = span_of(&m->column[k % 2].x[k / 2]);
        longest = max_size(longest, entries[k / 2][k % 2].length);
    }
    size_t n = longest + max_size(in[0].length, in[1].length) - 1;
    size_t size = max_size(n, high ? shift + high->x[0].length : 0);
    TEMPORARY_LIMBS(sums, 2 * size);
    uint64_t *const rows[2] = {sums, sums + size};
    TRY(bigmul_convolve_matrix(rows, n, entries, in, ring));
    for (size_t i = 0; i < 2; i++) {
        n_zero(rows[i] + n, size - n);
        if (high)
            words_add(rows[i] + shift, rows[i] + shift, high->x[i].coefficients, high->x[i].length,
                      ring->m);
        TRY(bigmul_poly_store(&out->x[i], (span){rows[i], size}));
    }
    return BIGMUL_OK;
}

static bigmul_status multiply_pair(pair *x, const steps *m, const word_ring *ring) {
    return apply(x, m, (span[]){span_of(&x->x[0]), span_of(&x->x[1])}, NULL, 0, ring);
}

static bigmul_status reduce_top(pair *r, size_t k, steps *m, const word_ring *ring);

/* Until the second remainder's degree is below half of what the first's was. m starts as the
 * identity. */
static bigmul_status half_gcd(pair *r, steps *m, const word_ring *ring) {
    const poly *a = &r->x[0], *b = &r->x[1];
    size_t half = a->length / 2;
    if (a->length >= POLY_HALF_GCD_FROM && b->length > half) {
        TRY(reduce_top(r, half, m, ring));
        if (b->length > half)
            TRY(euclid_step(r, m, ring));
        if (b->length > half)
            TRY(reduce_top(r, 2 * half - (a->length - 1), m, ring));
    }
    while (b->length > half)
        TRY(euclid_step(r, m, ring));
    return BIGMUL_OK;
}

static bool is_identity(const steps *m) {
    return m->column[1].x[0].length == 0;
}

/* The steps that were found on the top parts go to the whole pair, and to each column of m. */
typedef struct {
    pair *r, *top;
    const span *low;
    size_t k;
    steps *m, *found;
    const word_ring *ring;
} found_steps;

static bigmul_status apply_steps(void *context, size_t task) {
    const found_steps *f = context;
    return task ? multiply_pair(&f->m->column[task - 1], f->found, f->ring)
                : apply(f->r, f->found, f->low, f->top, f->k, f->ring);
}

/* The half-gcd of the terms from x^k on, applied to the whole pair, whose first is the longer. */
static bigmul_status reduce_top(pair *r, size_t k, steps *m, const word_ring *ring) {
    RELEASED_BY(clear_pair) pair top = {0};
    RELEASED_BY(clear_steps) steps found = {0};
    span low[2];
    for (size_t i = 0; i < 2; i++) {
        const poly *x = &r->x[i];
        low[i] = (span){x->coefficients, min_size(k, x->length)};
        TRY(bigmul_poly_store(&top.x[i],
                              (span){x->coefficients + low[i].length, x->length - low[i].length}));
    }
    TRY(start_steps(&found));
    TRY(half_gcd(&top, &found, ring));
    if (is_identity(&found))
        return BIGMUL_OK;
    bool multiplies = m && !is_identity(m);
    TRY(run_side_by_side(multiplies ? 3 : 1, 3, top.x[0].length, apply_steps,
                         &(found_steps){r, &top, low, k, m, &found, ring}));
    if (m && !multiplies) {
        steps old = *m;
        *m = found;
        found = old;
    }
    return BIGMUL_OK;
}

/* Ends with the gcd first in the pair. Unless it is NULL, `cofactors` gets the row that gives that
 * from the pair as it was. The rows are multiplied from the last stage back, so that the short ones
 * meet only each other. */
static bigmul_status run_euclid(pair *r, pair *cofactors, const word_ring *ring) {
    const poly *a = &r->x[0], *b = &r->x[1];
    if (!b->length)
        return cofactors ? bigmul_poly_store(&cofactors->x[0], (span){&(uint64_t){1}, 1})
                         : BIGMUL_OK;
    RELEASED_BY(clear_steps) steps found = {0};
    steps *m = cofactors ? &found : NULL;
    TRY(start_steps(&found));
    if (a->length > b->length && b->length >= POLY_HALF_GCD_FROM)
        TRY(m ? half_gcd(r, m, ring) : reduce_top(r, a->length / 3, NULL, ring));
    for (bool first = true; b->length && (first || b->length < POLY_HALF_GCD_FROM); first = false)
        TRY(euclid_step(r, m, ring));
    TRY(run_euclid(r, cofactors, ring));
    poly_swap(&found.column[0].x[1], &found.column[1].x[0]); /* a row takes the transpose */
    return cofactors ? multiply_pair(cofactors, &found, ring) : BIGMUL_OK;
}

bigmul_status bigmul_poly_xgcd(bigmul_poly_t g, bigmul_poly_t s, bigmul_poly_t t,
                               const bigmul_poly_t a, const bigmul_poly_t b) {
    KEEP_HELPERS;
    if (!same_ring(g, a) || !same_ring(g, b) || !same_ring(g, s) || !same_ring(g, t) || g == s ||
        g == t || (s && s == t))
        return BIGMUL_BAD_ARGUMENT;
    const word_ring ring = word_ring_of(g->modulus);
    RELEASED_BY(clear_pair) pair r = {0};
    RELEASED_BY(clear_pair) pair cofactors = {0};
    TRY(bigmul_poly_store(&r.x[0], span_of(a)));
    TRY(bigmul_poly_store(&r.x[1], span_of(b)));
    TRY(run_euclid(&r, s || t ? &cofactors : NULL, &ring));

    poly *outputs[3] = {g, s, t}, *results[3] = {&r.x[0], &cofactors.x[0], &cofactors.x[1]};
    uint64_t inverse =
        r.x[0].length ? bigmul_word_inverse(r.x[0].coefficients[r.x[0].length - 1], ring.m) : 0;
    if (r.x[0].length && !inverse)
        return BIGMUL_NOT_INVERTIBLE;
    for (size_t i = 0; i < 3; i++) {
        results[i]->modulus = ring.m;
        if (outputs[i]) {
            bigmul_poly_scale(results[i], results[i], inverse); /* in place, which cannot fail */
            poly_swap(outputs[i], results[i]);
        }
    }
    return BIGMUL_OK;
}

bigmul_status bigmul_poly_gcd(bigmul_poly_t g, const bigmul_poly_t a, const bigmul_poly_t b) {
    return bigmul_poly_xgcd(g, NULL, NULL, a, b);
}
