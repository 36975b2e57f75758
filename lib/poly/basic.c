/* A polynomial's memory, and the operations that take linear time. */
#include "limbs/divide_word.h"
#include "poly/polynomial.h"
#include "runtime/memory.h"

bigmul_status bigmul_poly_init(bigmul_poly_t f, uint64_t modulus) {
    *f = (poly){NULL, 0, 0, modulus};
    return modulus >= 2 ? BIGMUL_OK : BIGMUL_BAD_ARGUMENT;
}

void bigmul_poly_clear(bigmul_poly_t f) {
    bigmul_free(f->coefficients);
    *f = (poly){NULL, 0, 0, f->modulus};
}

bigmul_status bigmul_poly_reserve(poly *f, size_t n) {
    if (n <= f->capacity)
        return BIGMUL_OK;
    if (n > BIGMUL_MAX_LIMBS)
        return BIGMUL_TOO_LARGE;
    size_t capacity = max_size(n, f->capacity + f->capacity / 4 + 8);
    uint64_t *coefficients = bigmul_reallocate(f->coefficients, capacity * sizeof *coefficients);
    if (!coefficients)
        return BIGMUL_OUT_OF_MEMORY;
    f->coefficients = coefficients;
    f->capacity = capacity;
    return BIGMUL_OK;
}

bigmul_status bigmul_poly_pad(poly *f, size_t n) {
    TRY(bigmul_poly_reserve(f, n));
    if (n > f->length)
        n_zero(f->coefficients + f->length, n - f->length);
    return BIGMUL_OK;
}

bigmul_status bigmul_poly_store(poly *f, span residues) {
    size_t n = n_trim(residues.at, residues.length);
    TRY(bigmul_poly_reserve(f, n));
    n_copy(f->coefficients, residues.at, n);
    f->length = n;
    return BIGMUL_OK;
}

bigmul_status bigmul_poly_set_coeffs(bigmul_poly_t f, const uint64_t *c, size_t n) {
    if (!same_ring(f, NULL))
        return BIGMUL_BAD_ARGUMENT;
    TRY(bigmul_poly_reserve(f, n));
    for (size_t i = 0; i < n; i++)
        f->coefficients[i] = c[i] < f->modulus ? c[i] : c[i] % f->modulus;
    poly_finish(f, n);
    return BIGMUL_OK;
}

bigmul_status bigmul_poly_set(bigmul_poly_t h, const bigmul_poly_t f) {
    return same_ring(h, f) ? bigmul_poly_store(h, span_of(f)) : BIGMUL_BAD_ARGUMENT;
}

size_t bigmul_poly_length(const bigmul_poly_t f) {
    return f->length;
}

uint64_t bigmul_poly_get_coeff(const bigmul_poly_t f, size_t i) {
    return i < f->length ? f->coefficients[i] : 0;
}

uint64_t bigmul_poly_modulus(const bigmul_poly_t f) {
    return f->modulus;
}

uint64_t bigmul_poly_evaluate(const bigmul_poly_t f, uint64_t x) {
    return f->length
               ? bigmul_n_horner(f->coefficients + f->length - 1, -1, f->length, x, f->modulus)
               : 0;
}

static bigmul_status add_or_sub(poly *h, const poly *f, const poly *g, bool subtract) {
    if (!same_ring(h, f) || !same_ring(h, g))
        return BIGMUL_BAD_ARGUMENT;
    size_t n = max_size(f->length, g->length);
    uint64_t m = h->modulus;
    TRY(bigmul_poly_reserve(h, n));
    for (size_t i = 0; i < n; i++) {
        uint64_t x = bigmul_poly_get_coeff(f, i), y = bigmul_poly_get_coeff(g, i);
        h->coefficients[i] = subtract ? sub_mod(x, y, m) : add_mod(x, y, m);
    }
    poly_finish(h, n);
    return BIGMUL_OK;
}

bigmul_status bigmul_poly_add(bigmul_poly_t h, const bigmul_poly_t f, const bigmul_poly_t g) {
    return add_or_sub(h, f, g, false);
}

bigmul_status bigmul_poly_sub(bigmul_poly_t h, const bigmul_poly_t f, const bigmul_poly_t g) {
    return add_or_sub(h, f, g, true);
}

bigmul_status bigmul_poly_scale(bigmul_poly_t h, const bigmul_poly_t f, uint64_t c) {
    if (!same_ring(h, f))
        return BIGMUL_BAD_ARGUMENT;
    TRY(bigmul_poly_reserve(h, f->length));
    bigmul_words_scale(h->coefficients, f->coefficients, f->length, c % h->modulus, h->modulus);
    poly_finish(h, f->length);
    return BIGMUL_OK;
}
