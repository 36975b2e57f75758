#include "field/bivariate.h"

#include "bigmul/field.h"

/* Copies g, and pads each row but the last with zeros to the new width. */
static span widen(uint64_t *to, bivariate g, size_t width) {
    size_t last = rows_of(g) - 1, rest = g.words.length - last * g.width;
    for (size_t i = 0; i < last; i++) {
        n_copy(to + i * width, g.words.at + i * g.width, g.width);
        n_zero(to + i * width + g.width, width - g.width);
    }
    n_copy(to + last * width, g.words.at + last * g.width, rest);
    return (span){to, last * width + rest};
}

bigmul_status bigmul_convolve_bivariate(uint64_t *to, bivariate a, bivariate b,
                                        const word_ring *ring) {
    size_t width = a.width + b.width - 1, rows = rows_of(a) + rows_of(b);
    bool square =
        a.words.at == b.words.at && a.words.length == b.words.length && a.width == b.width;
    TEMPORARY_LIMBS(room, rows * width);
    span x = widen(room, a, width), y = square ? x : widen(room + x.length, b, width);
    return bigmul_convolve((window){to, 0, (rows - 1) * width}, x, y, ring);
}

bigmul_status bigmul_poly_mul_bivariate(bigmul_poly_t h, const bigmul_poly_t f, size_t f_width,
                                        const bigmul_poly_t g, size_t g_width) {
    if (!same_ring(h, f) || !same_ring(h, g) || !f_width || !g_width)
        return BIGMUL_BAD_ARGUMENT;
    if (!f->length || !g->length)
        return bigmul_poly_store(h, (span){NULL, 0});
    bivariate a = {span_of(f), f_width}, b = {span_of(g), g_width};
    size_t n;
    if (max_size(f_width, g_width) > BIGMUL_MAX_LIMBS ||
        __builtin_mul_overflow(rows_of(a) + rows_of(b) - 1, f_width + g_width - 1, &n) ||
        n > BIGMUL_MAX_LIMBS)
        return BIGMUL_TOO_LARGE;
    const word_ring ring = word_ring_of(h->modulus);
    TEMPORARY_LIMBS(product, n);
    TRY(bigmul_convolve_bivariate(product, a, b, &ring));
    return bigmul_poly_store(h, (span){product, n});
}
