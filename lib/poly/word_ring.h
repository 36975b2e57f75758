/* Arithmetic modulo one word m >= 2, on residues below it. */
#ifndef BIGMUL_POLY_WORD_RING_H
#define BIGMUL_POLY_WORD_RING_H

#include "limbs/limb_products.h"
#include "modular/primes.h"

typedef struct {
    uint64_t m;
    unsigned shift; /* that sets m's top bit */
    uint64_t reciprocal;
    bool has_own;    /* `own` is set: m is odd and small enough for the vector kernels */
    unsigned levels; /* for which `own` has roots of unity */
    modular_prime own;
} word_ring;

/* Roots of unity are looked for only if polynomials of that length can use them. */
void bigmul_word_ring_init(word_ring *ring, uint64_t m, size_t length);

/* 0 if x is no unit. */
uint64_t bigmul_word_inverse(uint64_t x, uint64_t m);

bool bigmul_word_is_prime(uint64_t n);

/* b may be m itself. */
static inline uint64_t sub_mod(uint64_t a, uint64_t b, uint64_t m) {
    return a - b + (-(uint64_t)(a < b) & m);
}

static inline uint64_t add_mod(uint64_t a, uint64_t b, uint64_t m) {
    return sub_mod(a, m - b, m);
}

/* For x < m 2^64, already shifted. */
ALWAYS_INLINE uint64_t reduce_shifted(uint128 x, const word_ring *ring) {
    uint64_t remainder;
    divide_by_word(&remainder, x, ring->m << ring->shift, ring->reciprocal);
    return remainder >> ring->shift;
}

ALWAYS_INLINE uint64_t reduce_pair(uint64_t high, uint64_t low, const word_ring *ring) {
    unsigned s = ring->shift;
    return reduce_shifted((uint128)(high << s | low >> 1 >> (63 - s)) << 64 | low << s, ring);
}

/* For a sum of fewer than 2^64 products, whose top word is therefore below m. */
ALWAYS_INLINE uint64_t reduce_column(column_sum c, const word_ring *ring) {
    if (c.high || c.middle >= ring->m)
        c.middle = reduce_pair(c.high, c.middle, ring);
    return reduce_pair(c.middle, c.low, ring);
}

ALWAYS_INLINE uint64_t ring_mul(uint64_t a, uint64_t b, const word_ring *ring) {
    return reduce_shifted((uint128)a * (b << ring->shift), ring);
}

/* r <- a c and r <- r - a c, on n residues; those of a may be any words. */
void bigmul_words_scale(uint64_t *r, const uint64_t *a, size_t n, uint64_t c, uint64_t m);
void bigmul_words_sub_scaled(uint64_t *r, const uint64_t *a, size_t n, uint64_t c, uint64_t m);

static inline void words_add(uint64_t *r, const uint64_t *a, const uint64_t *b, size_t n,
                             uint64_t m) {
    for (size_t i = 0; i < n; i++)
        r[i] = add_mod(a[i], b[i], m);
}

static inline void words_sub(uint64_t *r, const uint64_t *a, const uint64_t *b, size_t n,
                             uint64_t m) {
    for (size_t i = 0; i < n; i++)
        r[i] = sub_mod(a[i], b[i], m);
}

#endif
