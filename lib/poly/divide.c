/* Division by reversal: read from the top, a quotient is the dividend times the inverse of the
 * divisor as a power series. It is found a block at a time. Each block's product with the divisor
 * is known but for its lowest terms, so that product wraps round. */
#include "poly/polynomial.h"
#include "poly/thresholds.h"
#include "runtime/memory.h"
#include "runtime/pool.h"

typedef struct {
    span b;
    uint64_t inverse; /* of its leading coefficient */
    size_t block;     /* 0 for schoolbook */
    uint64_t *series; /* the reversed b's inverse to that many terms, reversed again */
    prepared_poly by_series, by_b;
} poly_divisor;

static bool newton_pays(size_t qn, size_t bn) {
    return min_size(qn, bn) >= POLY_NEWTON_FROM;
}

static void close_divisor(poly_divisor *d) {
    close_prepared_poly(&d->by_series);
    close_prepared_poly(&d->by_b);
    bigmul_scratch_return(d->series);
}

static void reverse(uint64_t *to, const uint64_t *end, size_t n) {
    for (size_t i = 0; i < n; i++)
        to[i] = *--end;
}

/* b, its inverse and the block are set, and the rest is 0. Close it even after a failure. */
static bigmul_status open_divisor(poly_divisor *d, bool lasting, const word_ring *ring) {
    KEEP_HELPERS;
    size_t k = d->block, bn = d->b.length, top = min_size(k, bn);
    d->series = (lasting ? bigmul_scratch_new : bigmul_scratch_take)(k * sizeof *d->series);
    if (!d->series)
        return BIGMUL_OUT_OF_MEMORY;
    TEMPORARY_LIMBS(forward, k);
    reverse(d->series, d->b.at + bn, top);
    TRY(bigmul_series_inverse(forward, k, (span){d->series, top}, d->inverse, ring));
    reverse(d->series, forward + k, k);
    TRY(bigmul_prepared_poly_open(&d->by_series, (span){d->series, k}, k, 2 * k - 1, lasting,
                                  ring));
    /* b's leading term changes only what is known. */
    return bigmul_prepared_poly_open(&d->by_b, (span){d->b.at, bn - 1}, k, max_size(k, bn - 1),
                                     lasting, ring);
}

/* For a quotient of k terms and the k + bn - 1 of a that it depends on. */
static void divide_schoolbook(uint64_t *q, size_t k, uint64_t *a, span b, uint64_t inverse,
                              const word_ring *ring) {
    if (k <= 2) { /* the usual step of Euclid's algorithm */
        while (k-- > 0) {
            q[k] = ring_mul(a[k + b.length - 1], inverse, ring);
            bigmul_words_sub_scaled(a + k, b.at, b.length - 1, q[k], ring->m);
        }
        return;
    }
    for (size_t i = k + b.length - 1; i-- > 0;) {
        size_t low =
            i + 1 >= b.length ? i + 2 - b.length : 0; /* the known terms of q that reach i */
        column_sum sum = {0, 0, 0};
        for (size_t j = low, end = min_size(i + 1, k); j < end; j++)
            add_term(&sum, &q[j], &b.at[i - j]);
        uint64_t rest = sub_mod(a[i], reduce_column(sum, ring), ring->m);
        if (low)
            q[low - 1] = ring_mul(rest, inverse, ring);
        else
            a[i] = rest;
    }
}

/* With c the divisor less its leading term, q c agrees from x^(bn - 1) on with a less that term's
 * product. Those terms are what wraps onto the lower ones, and are added back. */
static bigmul_status subtract_block(uint64_t *a, span q, const poly_divisor *d, uint64_t *product,
                                    uint64_t m) {
    size_t low = d->b.length - 1, cycle = d->by_b.cycle;
    TRY(bigmul_prepared_poly_mul((window){product, 0, low}, q, &d->by_b));
    words_sub(a, a, product, low, m);
    if (cycle && low + q.length > cycle) {
        size_t count = min_size(low + q.length - cycle, low);
        words_add(a, a, a + cycle, count, m);
        bigmul_words_sub_scaled(a, q.at + cycle - low, count, d->b.at[low], m);
    }
    return BIGMUL_OK;
}

static bigmul_status divide(uint64_t *q, uint64_t *a, size_t an, const poly_divisor *d,
                            const word_ring *ring) {
    KEEP_HELPERS;
    size_t low = d->b.length - 1, qn = an - low, block = d->block ? d->block : qn;
    TEMPORARY_LIMBS(product, d->block ? low : 0);
    for (size_t k = (qn - 1) % block + 1, at = qn; at > 0; k = block) {
        at -= k;
        if (!d->block || k < POLY_NEWTON_FROM / 2) {
            divide_schoolbook(q + at, k, a + at, d->b, d->inverse, ring);
        } else {
            TRY(bigmul_prepared_poly_mul((window){q + at, block - 1, k}, (span){a + at + low, k},
                                         &d->by_series));
            TRY(subtract_block(a + at, (span){q + at, k}, d, product, ring->m));
        }
    }
    return BIGMUL_OK;
}

/* For a single division, a shorter series saves more than a second block costs. */
bigmul_status bigmul_divide_in_place(uint64_t *q, uint64_t *a, size_t an, span b, uint64_t inverse,
                                     const word_ring *ring) {
    size_t qn = an - b.length + 1;
    if (!newton_pays(qn, b.length)) {
        divide_schoolbook(q, qn, a, b, inverse, ring);
        return BIGMUL_OK;
    }
    KEEP_HELPERS;
    size_t blocks = 3 * qn < b.length ? 1 : max_size(2, qn / b.length);
    RELEASED_BY(close_divisor)
    poly_divisor d = {.b = b, .inverse = inverse, .block = ceil_div(qn, blocks)};
    TRY(open_divisor(&d, false, ring));
    return divide(q, a, an, &d, ring);
}

struct bigmul_poly_divisor {
    poly b;
    word_ring ring;
    poly_divisor prepared;
};

static bigmul_status leading_inverse(uint64_t *inverse, const poly *b) {
    if (!same_ring(b, NULL))
        return BIGMUL_BAD_ARGUMENT;
    if (!b->length)
        return BIGMUL_DIVISION_BY_ZERO;
    *inverse = bigmul_word_inverse(b->coefficients[b->length - 1], b->modulus);
    return *inverse ? BIGMUL_OK : BIGMUL_NOT_INVERTIBLE;
}

/* `prepared`, which is for b, may be NULL. */
static bigmul_status divrem(poly *q, poly *r, const poly *a, const poly *b,
                            const bigmul_poly_divisor *prepared) {
    if (!same_ring(a, b) || !same_ring(a, q) || !same_ring(a, r) || (q && q == r))
        return BIGMUL_BAD_ARGUMENT;
    uint64_t inverse = 0;
    TRY(prepared ? BIGMUL_OK : leading_inverse(&inverse, b));
    size_t an = a->length, rn = min_size(an, b->length - 1), qn = an - rn;
    TEMPORARY_LIMBS(quotient, qn + an);
    uint64_t *rest = quotient + qn;
    n_copy(rest, a->coefficients, an);
    if (qn && prepared) {
        TRY(divide(quotient, rest, an, &prepared->prepared, &prepared->ring));
    } else if (qn) {
        const word_ring ring = word_ring_of(a->modulus);
        TRY(bigmul_divide_in_place(quotient, rest, an, span_of(b), inverse, &ring));
    }
    TRY(r ? bigmul_poly_reserve(r, rn) : BIGMUL_OK);
    TRY(q ? bigmul_poly_store(q, (span){quotient, qn}) : BIGMUL_OK);
    return r ? bigmul_poly_store(r, (span){rest, rn}) : BIGMUL_OK;
}

bigmul_status bigmul_poly_divrem(bigmul_poly_t q, bigmul_poly_t r, const bigmul_poly_t a,
                                 const bigmul_poly_t b) {
    return divrem(q, r, a, b, NULL);
}

bigmul_status bigmul_poly_divrem_prepared(bigmul_poly_t q, bigmul_poly_t r, const bigmul_poly_t a,
                                          const bigmul_poly_divisor *prepared) {
    return divrem(q, r, a, &prepared->b, prepared);
}

bigmul_status bigmul_poly_divisor_new(bigmul_poly_divisor **prepared, const bigmul_poly_t b) {
    uint64_t inverse;
    TRY(leading_inverse(&inverse, b));
    bigmul_poly_divisor *p = bigmul_allocate(sizeof *p);
    if (!p)
        return BIGMUL_OUT_OF_MEMORY;
    size_t n = b->length;
    bigmul_poly_init(&p->b, b->modulus);
    p->ring = word_ring_of(b->modulus);
    bigmul_status status = bigmul_poly_set(&p->b, b);
    p->prepared =
        (poly_divisor){.b = span_of(&p->b), .inverse = inverse, .block = newton_pays(n, n) ? n : 0};
    if (status == BIGMUL_OK && p->prepared.block)
        status = open_divisor(&p->prepared, true, &p->ring);
    if (status == BIGMUL_OK)
        *prepared = p;
    else
        bigmul_poly_divisor_free(p);
    return status;
}

void bigmul_poly_divisor_free(bigmul_poly_divisor *prepared) {
    if (!prepared)
        return;
    close_divisor(&prepared->prepared);
    bigmul_poly_clear(&prepared->b);
    bigmul_free(prepared);
}
