#include "runtime/settings.h"
#include "z/integer.h"

NEVER_INLINE bigmul_status mul_by_word(bigmul_z_ptr r, bigmul_z_srcptr a, uint64_t word,
                                       bool negative) {
    size_t n = z_size(a);
    TRY(z_reserve(r, n + 1));
    r->limbs[n] = bigmul_n_mul_1(r->limbs, a->limbs, n, word, 0);
    z_finish(r, n + (r->limbs[n] != 0), z_negative(a) != negative);
    return BIGMUL_OK;
}

bigmul_status bigmul_z_mul_ui(bigmul_z_ptr r, bigmul_z_srcptr a, unsigned long b) {
    return a->size && b ? mul_by_word(r, a, b, false) : z_store_zero(r);
}

bigmul_status bigmul_z_mul_si(bigmul_z_ptr r, bigmul_z_srcptr a, long b) {
    return a->size && b ? mul_by_word(r, a, magnitude(b), b < 0) : z_store_zero(r);
}

static inline bigmul_status mul_magnitudes(uint64_t *r, bigmul_z_srcptr a, bigmul_z_srcptr b) {
    return a == b ? bigmul_n_sqr(r, a->limbs, z_size(a))
                  : bigmul_n_mul(r, a->limbs, z_size(a), b->limbs, z_size(b));
}

/* Low zero limbs take no part. Neither factor is 0. */
static bigmul_status mul_significant_limbs(uint64_t *r, bigmul_z_srcptr a, bigmul_z_srcptr b) {
    if (a->limbs[0] && b->limbs[0])
        return mul_magnitudes(r, a, b);
    size_t a_low = n_low_zeros(a->limbs, z_size(a)), b_low = n_low_zeros(b->limbs, z_size(b));
    const bigmul_z_struct x = z_above(a, a_low), y = z_above(b, b_low);
    n_zero(r, a_low + b_low);
    return mul_magnitudes(r + a_low + b_low, &x, a == b ? &x : &y);
}

/* An r that must grow anyway gets new limbs. One that need not keeps its own, whose pages are
 * mapped, at the price of a copy. */
NEVER_INLINE bigmul_status mul_aside(bigmul_z_ptr r, bigmul_z_srcptr a, bigmul_z_srcptr b, size_t n,
                                     bool negative) {
    if (n > r->capacity) {
        LOCAL_INTEGER(product);
        TRY(z_reserve(&product, n));
        TRY(mul_significant_limbs(product.limbs, a, b));
        z_finish(&product, n, negative);
        bigmul_z_swap(r, &product);
        return BIGMUL_OK;
    }
    TEMPORARY_LIMBS(product, n);
    TRY(mul_significant_limbs(product, a, b));
    return z_store(r, product, n, negative);
}

bigmul_status bigmul_z_mul(bigmul_z_ptr r, bigmul_z_srcptr a, bigmul_z_srcptr b) {
    size_t an = z_size(a), bn = z_size(b), n = an + bn;
    bool negative = z_negative(a) != z_negative(b);
    if (!an || !bn)
        return z_store_zero(r);
    if (an == 1 || bn == 1)
        return bn == 1 ? mul_by_word(r, a, b->limbs[0], z_negative(b))
                       : mul_by_word(r, b, a->limbs[0], z_negative(a));
    if (max_size(an, bn) > bigmul_thread_settings.direct_limbs || n > r->capacity || r == a ||
        r == b)
        return mul_aside(r, a, b, n, negative);
    mul_magnitudes(r->limbs, a, b); /* which at this size cannot fail */
    z_finish(r, n, negative);
    return BIGMUL_OK;
}

NEVER_INLINE bigmul_status shift_left(bigmul_z_ptr r, bigmul_z_srcptr a, size_t bits) {
    size_t n = z_size(a), whole = bits / 64;
    TRY(z_reserve(r, n + whole + 1));
    r->limbs[whole + n] = bigmul_n_shift_left(r->limbs + whole, a->limbs, n, bits % 64);
    n_zero(r->limbs, whole);
    z_finish(r, whole + n + 1, z_negative(a));
    return BIGMUL_OK;
}

bigmul_status bigmul_z_mul_2exp(bigmul_z_ptr r, bigmul_z_srcptr a, size_t bits) {
    return a->size ? shift_left(r, a, bits) : z_store_zero(r);
}

/* r <- r + a word, with the product's sign given. The limbs work in two's complement. */
static bigmul_status add_word_product(bigmul_z_ptr r, bigmul_z_srcptr a, uint64_t word,
                                      bool negative) {
    size_t an = z_size(a), rn = z_size(r), n = max_size(an, rn) + 1;
    if (!an || !word)
        return BIGMUL_OK;
    TRY(z_reserve(r, n));
    uint64_t *x = r->limbs;
    for (size_t i = rn; i < n; i++)
        x[i] = 0;
    if (negative == z_negative(r))
        n_increase(x + an, n - an, bigmul_n_addmul_1(x, a->limbs, an, word));
    else if (n_decrease(x + an, n - an, bigmul_n_submul_1(x, a->limbs, an, word)))
        bigmul_n_negate(x, x, n);
    else
        negative = z_negative(r);
    z_finish(r, n, negative);
    return BIGMUL_OK;
}

static bigmul_status add_product(bigmul_z_ptr r, bigmul_z_srcptr a, bigmul_z_srcptr b,
                                 bool subtract) {
    size_t n = z_size(a) + z_size(b);
    bool negative = z_negative(a) ^ z_negative(b) ^ subtract;
    if (!a->size || !b->size)
        return BIGMUL_OK;
    if (z_size(a) == 1 || z_size(b) == 1)
        return z_size(b) == 1 ? add_word_product(r, a, b->limbs[0], negative)
                              : add_word_product(r, b, a->limbs[0], negative);
    TEMPORARY_LIMBS(product, n);
    TRY(mul_significant_limbs(product, a, b));
    bigmul_z_struct view = z_view(product, n, negative);
    return bigmul_z_add(r, r, &view);
}

bigmul_status bigmul_z_addmul(bigmul_z_ptr r, bigmul_z_srcptr a, bigmul_z_srcptr b) {
    return add_product(r, a, b, false);
}

bigmul_status bigmul_z_submul(bigmul_z_ptr r, bigmul_z_srcptr a, bigmul_z_srcptr b) {
    return add_product(r, a, b, true);
}

bigmul_status bigmul_z_addmul_ui(bigmul_z_ptr r, bigmul_z_srcptr a, unsigned long b) {
    return add_word_product(r, a, b, z_negative(a));
}

bigmul_status bigmul_z_submul_ui(bigmul_z_ptr r, bigmul_z_srcptr a, unsigned long b) {
    return add_word_product(r, a, b, !z_negative(a));
}
