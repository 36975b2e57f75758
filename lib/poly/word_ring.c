#include "poly/word_ring.h"

_Thread_local word_ring bigmul_last_word_ring;

void bigmul_set_last_word_ring(uint64_t m) {
    word_ring ring = {.m = m, .divisor = word_divisor_of(m)};
    if (m <= SMALL_MODULUS) {
        ring.small.radix = (uint32_t)(power_of_two(32) % m);
        ring.small.radix_quotient = (uint32_t)(((uint64_t)ring.small.radix << 32) / m);
        ring.small.one_quotient = (uint32_t)(power_of_two(32) / m);
        ring.small.terms_per_fold =
            (uint32_t)min_size(-(m << 32) / ((m - 1) * (m - 1)), UINT32_MAX);
    }
    bigmul_last_word_ring = ring;
}

/* Throughout, a = -u x and b = v x modulo m. */
uint64_t bigmul_word_inverse(uint64_t x, uint64_t m) {
    for (uint64_t a = m, b = x, u = 0, v = 1; b > 0; b %= a) {
        if (b == 1)
            return v;
        u += a / b * v;
        a %= b;
        if (a <= 1)
            return a ? m - u : 0;
        v += b / a * u;
    }
    return 0;
}

/* Shoup's product, with c 2^64 / m made once. Before its correction it is below 2m, which for the
 * largest moduli needs a second word. */
ALWAYS_INLINE void scale_run(bool subtract, uint64_t *r, const uint64_t *a, size_t n, uint64_t c,
                             uint64_t m) {
    uint64_t remainder, quotient = divide_wide(&remainder, (uint128)c << 64, m);
    for (size_t i = 0; i < n; i++) {
        uint64_t q = (uint64_t)((uint128)a[i] * quotient >> 64), x = a[i] * c - q * m;
        if (m >> 63)
            x -= -(uint64_t)((uint128)a[i] * c - (uint128)q * m >= m) & m;
        else
            x = min_size(x, x - m);
        r[i] = subtract ? sub_mod(r[i], x, m) : x;
    }
}

void bigmul_words_scale(uint64_t *r, const uint64_t *a, size_t n, uint64_t c, uint64_t m) {
    scale_run(false, r, a, n, c, m);
}

void bigmul_words_sub_scaled(uint64_t *r, const uint64_t *a, size_t n, uint64_t c, uint64_t m) {
    scale_run(true, r, a, n, c, m);
}
