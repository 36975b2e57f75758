/* The inverse of a power series, by Newton's iteration. If g is right to h terms, f g = 1 + e x^h,
 * and g - g e x^h is right to 2h. Only e is wanted of the first product, so its top may wrap round
 * onto the known terms: a middle product. Both products take g, whose transform is made once. */
#include "poly/polynomial.h"
#include "poly/thresholds.h"
#include "runtime/pool.h"

static void by_recurrence(uint64_t *g, size_t n, span f, uint64_t inverse, const word_ring *ring) {
    g[0] = inverse;
    for (size_t k = 1; k < n; k++) {
        column_sum sum = {0, 0, 0};
        for (size_t j = 1; j < min_size(k + 1, f.length); j++)
            add_term(&sum, &f.at[j], &g[k - j]);
        g[k] = ring_mul(reduce_column(sum, ring), ring->m - inverse, ring);
    }
}

NEVER_INLINE bigmul_status newton_step(uint64_t *g, size_t h, size_t n, span f,
                                       const word_ring *ring) {
    f.length = min_size(f.length, n);
    TEMPORARY_LIMBS(e, n - h);
    LOCAL_PREPARED_POLY(by_g);
    TRY(bigmul_prepared_poly_open(&by_g, (span){g, h}, n, n, false, ring));
    TRY(bigmul_prepared_poly_mul((window){e, h, n - h}, f, &by_g));
    for (size_t i = 0; i < n - h; i++)
        e[i] = sub_mod(0, e[i], ring->m);
    return bigmul_prepared_poly_mul((window){g + h, 0, n - h}, (span){e, n - h}, &by_g);
}

bigmul_status bigmul_series_inverse(uint64_t *g, size_t n, span f, uint64_t inverse,
                                    const word_ring *ring) {
    if (min_size(n, f.length) < POLY_NEWTON_FROM + POLY_NEWTON_FROM / 2) {
        by_recurrence(g, n, f, inverse, ring);
        return BIGMUL_OK;
    }
    KEEP_HELPERS;
    size_t h = ceil_div(n, 2);
    TRY(bigmul_series_inverse(g, h, f, inverse, ring));
    return newton_step(g, h, n, f, ring);
}

bigmul_status bigmul_poly_inv_series(bigmul_poly_t g, const bigmul_poly_t f, size_t n) {
    if (!same_ring(g, f))
        return BIGMUL_BAD_ARGUMENT;
    if (n > BIGMUL_MAX_LIMBS)
        return BIGMUL_TOO_LARGE;
    uint64_t inverse = bigmul_word_inverse(bigmul_poly_get_coeff(f, 0), f->modulus);
    if (!inverse)
        return BIGMUL_NOT_INVERTIBLE;
    const word_ring ring = word_ring_of(f->modulus);
    TEMPORARY_LIMBS(series, n + 1);
    TRY(bigmul_series_inverse(series, max_size(n, 1), span_of(f), inverse, &ring));
    return bigmul_poly_store(g, (span){series, n});
}
