/* The sum of a series, by binary splitting.
 *
 * For a run of terms, let P and Q be the products of their p(k) and q(k), and T/Q their sum as if
 * the series began with them. Two neighbouring runs then join as
 *
 *   P = P1 P2,   Q = Q1 Q2,   T = T1 Q2 + P1 T2.
 *
 * The runs are joined in a balanced tree, so the work goes into a few long products. No run that
 * ends the series needs its P. Q's factors of 2 are only counted.
 *
 * The four products are separate, although two pairs share a factor. Their lengths differ, so one
 * transform length for all wastes what sharing would save, and the kept transforms would take four
 * times the memory. */
#include "mul/side_by_side.h"
#include "runtime/progress.h"
#include "z/integer.h"

enum {
    LEAF_BITS = 64 * 24, /* of a run that is summed term by term */
    TASKS_FROM_LIMBS = 256
};

typedef struct {
    bigmul_z_srcptr coefficients;
    size_t count;
    size_t bits; /* at least those of its values */
} polynomial;

typedef struct {
    polynomial a, p, q;
    int64_t end;
    size_t term_bits; /* T has at most so many for each term, besides those of a(k) */
} series;

typedef struct {
    const series *series;
    int64_t first, end;
    bigmul_z_struct p, q, t;
    size_t twos; /* Q is q 2^twos */
} run;

static void clear_run(run *r) {
    bigmul_z_clears(&r->p, &r->q, &r->t, NULL);
}

static uint64_t terms_in(const run *r) {
    return (uint64_t)r->end - (uint64_t)r->first;
}

/* Leaves */

/* For a k of that many bits. */
static polynomial polynomial_of(bigmul_z_srcptr coefficients, size_t count, size_t k_bits) {
    size_t bits = 0;
    for (size_t i = 0; i < count; i++)
        if (coefficients[i].size)
            bits = max_size(bits, z_bit_length(&coefficients[i]) + i * k_bits);
    return (polynomial){coefficients, count, bits + ceil_log2(count + 1)};
}

/* r has room for two limbs. */
static void evaluate_short(bigmul_z_ptr r, polynomial f, int64_t k) {
    int128 sum = 0;
    for (size_t i = f.count; i-- > 0;) {
        bigmul_z_srcptr c = &f.coefficients[i];
        int128 x = z_size(c) > 1 ? (int128)c->limbs[1] << 64 | c->limbs[0]
                   : c->size     ? c->limbs[0]
                                 : 0;
        sum = sum * k + (z_negative(c) ? -x : x);
    }
    uint128 x = (uint128)(sum < 0 ? -sum : sum);
    r->limbs[0] = (uint64_t)x, r->limbs[1] = (uint64_t)(x >> 64);
    z_finish(r, 2, sum < 0);
}

static bigmul_status evaluate(bigmul_z_ptr r, polynomial f, int64_t k) {
    if (f.bits < 128) {
        evaluate_short(r, f, k);
        return BIGMUL_OK;
    }
    TRY(z_store_zero(r));
    for (size_t i = f.count; i-- > 0;) {
        TRY(bigmul_z_mul(r, r, Z_OF_WORD(magnitude(k), k < 0)));
        TRY(bigmul_z_add(r, r, &f.coefficients[i]));
    }
    return BIGMUL_OK;
}

/* From the last term back, each joins as a run of one: T = p(k) (a(k) Q + T). */
NEVER_INLINE bigmul_status sum_leaf(run *r) {
    const series *s = r->series;
    size_t n = (terms_in(r) * s->term_bits + s->a.bits) / 64 + 4;
    TEMPORARY_LIMBS(room, 8 * n);
    bigmul_z_struct p[2], q[2], t[2], value = z_in_room(room + 6 * n, n),
                                      part = z_in_room(room + 7 * n, n);
    for (size_t i = 0; i < 2; i++) {
        p[i] = z_in_room(room + i * n, n), q[i] = z_in_room(room + (2 + i) * n, n);
        t[i] = z_in_room(room + (4 + i) * n, n);
    }
    size_t now = 0;
    TRY(z_store_word(&p[0], 1, false));
    TRY(z_store_word(&q[0], 1, false));
    for (int64_t k = r->end; k > r->first; now ^= 1) {
        k--;
        TRY(evaluate(&value, s->a, k));
        TRY(bigmul_z_mul(&part, &q[now], &value));
        TRY(bigmul_z_add(&part, &part, &t[now]));
        TRY(evaluate(&value, s->p, k));
        TRY(bigmul_z_mul(&t[!now], &part, &value));
        TRY(bigmul_z_mul(&p[!now], &p[now], &value));
        TRY(evaluate(&value, s->q, k));
        TRY(bigmul_z_mul(&q[!now], &q[now], &value));
    }
    if (!q[now].size)
        return BIGMUL_DIVISION_BY_ZERO;
    r->twos = z_trailing_zeros(&q[now]);
    TRY(bigmul_z_tdiv_q_2exp(&r->q, &q[now], r->twos));
    TRY(bigmul_z_set(&r->p, &p[now]));
    TRY(bigmul_z_set(&r->t, &t[now]));
    return note_work(terms_in(r) * n);
}

/* Joining. Each product takes the place of the factor that no other needs. */

static bigmul_status multiply_one(void *halves, size_t i) {
    run *left = halves, *right = left + 1;
    bigmul_z_ptr factors[4][2] = {
        {&right->p, &left->p}, {&right->t, &left->p}, {&left->t, &right->q}, {&left->q, &right->q}};
    return bigmul_z_mul(factors[i][0], factors[i][0], factors[i][1]);
}

static bigmul_status join(run *r, run halves[2], size_t limbs) {
    run *left = &halves[0], *right = &halves[1];
    if (right->end == r->series->end)
        bigmul_z_clear(&right->p);
    TRY(run_side_by_side(4, 1, limbs, multiply_one, halves));
    bigmul_z_swap(&r->p, &right->p);
    bigmul_z_swap(&r->q, &left->q);
    bigmul_z_clears(&left->p, &right->q, NULL);
    TRY(z_reserve(&r->t, max_size(z_size(&left->t) + right->twos / 64, z_size(&right->t)) + 2));
    TRY(bigmul_z_mul_2exp(&r->t, &left->t, right->twos));
    r->twos = left->twos + right->twos;
    return bigmul_z_add(&r->t, &r->t, &right->t);
}

static void clear_halves(run (*halves)[2]) {
    clear_run(&(*halves)[0]);
    clear_run(&(*halves)[1]);
}

static bigmul_status sum_run(void *runs, size_t index) {
    run *r = (run *)runs + index;
    uint64_t terms = terms_in(r), bits = terms * r->series->term_bits;
    if (terms == 1 || bits <= LEAF_BITS)
        return sum_leaf(r);
    int64_t middle = r->first + (int64_t)(terms / 2);
    RELEASED_BY(clear_halves)
    run halves[2] = {{r->series, r->first, middle, .twos = 0},
                     {r->series, middle, r->end, .twos = 0}};
    if (bits / 64 >= TASKS_FROM_LIMBS) {
        TRY(run_side_by_side(2, 3 * ceil_log2(bits / LEAF_BITS + 1), bits / 128, sum_run, halves));
    } else {
        TRY(sum_run(halves, 0));
        TRY(sum_run(halves, 1));
    }
    return join(r, halves, bits / 64);
}

bigmul_status bigmul_z_sum_series(bigmul_z_ptr t, bigmul_z_ptr q, bigmul_z_srcptr a, size_t an,
                                  bigmul_z_srcptr p, size_t pn, bigmul_z_srcptr d, size_t dn,
                                  int64_t first, int64_t end) {
    if (t == q)
        return BIGMUL_BAD_ARGUMENT;
    if (end <= first)
        return z_store_both(t, z_view(NULL, 0, false), q, *Z_OF_WORD(1, false));
    size_t k_bits = bit_length(magnitude(first) | magnitude(end));
    series s = {polynomial_of(a, an, k_bits), polynomial_of(p, pn, k_bits),
                polynomial_of(d, dn, k_bits), .end = end};
    s.term_bits = max_size(s.p.bits, s.q.bits) + 1;
    RELEASED_BY(clear_run) run whole = {&s, first, end, .twos = 0};
    if ((uint128)terms_in(&whole) * s.term_bits / 64 > BIGMUL_MAX_LIMBS)
        return BIGMUL_TOO_LARGE;
    KEEP_HELPERS;
    TRY(sum_run(&whole, 0));
    TRY(bigmul_z_mul_2exp(&whole.q, &whole.q, whole.twos));
    if (z_negative(&whole.q))
        whole.q.size = -whole.q.size, whole.t.size = -whole.t.size;
    bigmul_z_swap(t, &whole.t);
    bigmul_z_swap(q, &whole.q);
    return BIGMUL_OK;
}
