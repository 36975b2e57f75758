/* The public products of polynomials: whole, truncated, cyclic and negacyclic. */
#include "poly/polynomial.h"

static size_t product_length(span a, span b) {
    return a.length && b.length ? a.length + b.length - 1 : 0;
}

bigmul_status bigmul_poly_mul_truncated(bigmul_poly_t h, const bigmul_poly_t f,
                                        const bigmul_poly_t g, size_t n) {
    if (!same_ring(h, f) || !same_ring(h, g))
        return BIGMUL_BAD_ARGUMENT;
    n = min_size(n, product_length(span_of(f), span_of(g)));
    if (n > BIGMUL_MAX_LIMBS)
        return BIGMUL_TOO_LARGE;
    const word_ring ring = word_ring_of(h->modulus);
    TEMPORARY_LIMBS(product, n);
    TRY(bigmul_convolve((window){product, 0, n}, span_of(f), span_of(g), &ring));
    return bigmul_poly_store(h, (span){product, n});
}

bigmul_status bigmul_poly_mul(bigmul_poly_t h, const bigmul_poly_t f, const bigmul_poly_t g) {
    return bigmul_poly_mul_truncated(h, f, g, SIZE_MAX);
}

bigmul_status bigmul_poly_sqr(bigmul_poly_t h, const bigmul_poly_t f) {
    return bigmul_poly_mul(h, f, f);
}

/* a modulo x^n - 1, or x^n + 1. If it is longer than n, that is made in `room`, which may be a. */
static span fold(uint64_t *room, span a, size_t n, bool alternating, uint64_t m) {
    if (a.length <= n)
        return a;
    n_copy(room, a.at, n);
    for (size_t at = n; at < a.length; at += n)
        (alternating && at / n % 2 ? words_sub : words_add)(room, room, a.at + at,
                                                            min_size(n, a.length - at), m);
    return (span){room, n};
}

static bigmul_status mul_folded(poly *h, const poly *f, const poly *g, size_t n, bool alternating) {
    if (!same_ring(h, f) || !same_ring(h, g) || n == 0)
        return BIGMUL_BAD_ARGUMENT;
    if (product_length(span_of(f), span_of(g)) <= n)
        return bigmul_poly_mul(h, f, g);
    uint64_t m = h->modulus;
    const word_ring ring = word_ring_of(m);
    TEMPORARY_LIMBS(product, 4 * n);
    span a = fold(product + 2 * n, span_of(f), n, alternating, m);
    span b = f == g ? a : fold(product + 3 * n, span_of(g), n, alternating, m);
    bigmul_status status = alternating ? DECLINED : bigmul_convolve_cyclic(product, n, a, b, &ring);
    window w = {product, 0, status == DECLINED ? product_length(a, b) : n};
    TRY(status == DECLINED ? bigmul_convolve(w, a, b, &ring) : status);
    return bigmul_poly_store(h, fold(product, (span){product, w.count}, n, alternating, m));
}

bigmul_status bigmul_poly_mul_cyclic(bigmul_poly_t h, const bigmul_poly_t f, const bigmul_poly_t g,
                                     size_t n) {
    return mul_folded(h, f, g, n, false);
}

bigmul_status bigmul_poly_mul_negacyclic(bigmul_poly_t h, const bigmul_poly_t f,
                                         const bigmul_poly_t g, size_t n) {
    return mul_folded(h, f, g, n, true);
}
