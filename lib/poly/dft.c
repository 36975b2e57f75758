/* The discrete Fourier transform in natural order, for any length and any primitive root. */
#include "natural/words.h"
#include "poly/polynomial.h"
#include "runtime/progress.h"

static bool is_length(size_t n) {
    return n >= 1 && n <= BIGMUL_MAX_LIMBS;
}

bigmul_status bigmul_fourier_prime(uint64_t *p, size_t n, uint64_t below) {
    if (!is_length(n))
        return n ? BIGMUL_TOO_LARGE : BIGMUL_BAD_ARGUMENT;
    for (uint64_t k = below >= 2 ? (below - 2) / n : 0; k > 0; k--) {
        if (bigmul_word_is_prime(k * n + 1)) {
            *p = k * n + 1;
            return BIGMUL_OK;
        }
    }
    return BIGMUL_BAD_ARGUMENT;
}

int bigmul_is_primitive_root(uint64_t w, size_t n, uint64_t modulus) {
    if (!is_length(n) || modulus < 2 || pow_mod(w %= modulus, n, modulus) != 1 ||
        !bigmul_word_inverse(n % modulus, modulus))
        return false;
    for (size_t rest = n, t = 2; rest > 1; t = t * t > rest ? rest : t + 1) {
        if (rest % t == 0 &&
            !bigmul_word_inverse(sub_mod(pow_mod(w, n / t, modulus), 1, modulus), modulus))
            return false;
        while (rest % t == 0)
            rest /= t;
    }
    return true;
}

bigmul_status bigmul_primitive_root(uint64_t *w, size_t n, uint64_t p) {
    if (!is_length(n) || !bigmul_word_is_prime(p) || (p - 1) % n)
        return n > BIGMUL_MAX_LIMBS ? BIGMUL_TOO_LARGE : BIGMUL_BAD_ARGUMENT;
    uint64_t g = 1;
    while (!bigmul_is_primitive_root(pow_mod(g, (p - 1) / n, p), n, p))
        g++;
    *w = pow_mod(g, (p - 1) / n, p);
    return BIGMUL_OK;
}

/* Splits x^(2h) - z^2 into x^h - z and x^h + z, where z is w^exponent. */
static bigmul_status split_block(uint64_t *x, size_t half, size_t exponent, size_t n,
                                 const uint64_t *powers, const word_ring *ring) {
    uint64_t z = powers[exponent], m = ring->m;
    for (size_t i = 0; i < half; i++) {
        uint64_t u = x[i], v = ring_mul(x[half + i], z, ring);
        x[i] = add_mod(u, v, m);
        x[half + i] = sub_mod(u, v, m);
    }
    if (half == 1)
        return note_work(8 * bit_length(n));
    TRY(split_block(x, half / 2, exponent / 2, n, powers, ring));
    return split_block(x + half, half / 2, exponent / 2 + n / 4, n, powers, ring);
}

/* For a power of two n >= 2. The splitting leaves the values in bit-reversed order. */
static bigmul_status by_halving(uint64_t *x, size_t n, uint64_t w, const word_ring *ring) {
    TEMPORARY_LIMBS(powers, n / 2);
    powers[0] = 1;
    for (size_t have = 1; have < n / 2; have *= 2, w = ring_mul(w, w, ring))
        bigmul_words_scale(powers + have, powers, have, w, ring->m);
    TRY(split_block(x, n / 2, 0, n, powers, ring));
    for (size_t i = 1, j = n / 2; i < n - 1; j ^= n - (n >> (__builtin_ctzll(++i) + 1))) {
        uint64_t value = x[i];
        if (i < j)
            x[i] = x[j], x[j] = value;
    }
    return BIGMUL_OK;
}

/* chirp[k] <- w^(k(k - 1)/2) */
static void fill_chirp(uint64_t *chirp, size_t count, uint64_t w, const word_ring *ring) {
    uint64_t value = 1, ratio = 1;
    for (size_t k = 0; k < count; k++) {
        chirp[k] = value;
        value = ring_mul(value, ratio, ring);
        ratio = ring_mul(ratio, w, ring);
    }
}

/* Bluestein's method. With T(k) = k(k - 1)/2, jk = T(j + k) - T(j) - T(k), so the transform is a
 * middle product. */
static bigmul_status by_chirps(uint64_t *x, size_t n, uint64_t w, const word_ring *ring) {
    TEMPORARY_LIMBS(chirp, 4 * n);
    uint64_t *inverse_chirp = chirp + 2 * n, *reversed = chirp + 3 * n;
    fill_chirp(chirp, 2 * n - 1, w, ring);
    fill_chirp(inverse_chirp, n, bigmul_word_inverse(w, ring->m), ring);
    for (size_t j = 0; j < n; j++)
        reversed[n - 1 - j] = ring_mul(x[j], inverse_chirp[j], ring);
    TRY(bigmul_convolve((window){x, n - 1, n}, (span){chirp, 2 * n - 1}, (span){reversed, n},
                        ring));
    for (size_t k = 0; k < n; k++)
        x[k] = ring_mul(x[k], inverse_chirp[k], ring);
    return BIGMUL_OK;
}

static bigmul_status transform(uint64_t *to, const uint64_t *from, size_t n, uint64_t w, uint64_t m,
                               bool inverse) {
    if (!bigmul_is_primitive_root(w, n, m))
        return n > BIGMUL_MAX_LIMBS ? BIGMUL_TOO_LARGE : BIGMUL_BAD_ARGUMENT;
    const word_ring ring = word_ring_of(m);
    w = inverse ? bigmul_word_inverse(w % m, m) : w % m;
    TEMPORARY_LIMBS(x, n);
    bigmul_words_scale(x, from, n, inverse ? bigmul_word_inverse(n % m, m) : 1, m);
    TRY(n > 1 && (n & (n - 1)) == 0 ? by_halving(x, n, w, &ring) : by_chirps(x, n, w, &ring));
    n_copy(to, x, n);
    return BIGMUL_OK;
}

bigmul_status bigmul_dft(uint64_t *values, const uint64_t *c, size_t n, uint64_t w,
                         uint64_t modulus) {
    return transform(values, c, n, w, modulus, false);
}

bigmul_status bigmul_inverse_dft(uint64_t *c, const uint64_t *values, size_t n, uint64_t w,
                                 uint64_t modulus) {
    return transform(c, values, n, w, modulus, true);
}
