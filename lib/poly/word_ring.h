/* Arithmetic modulo one word m >= 2, on residues below it. */
#ifndef BIGMUL_POLY_WORD_RING_H
#define BIGMUL_POLY_WORD_RING_H

#include "modular/primes.h"
#include "runtime/system.h"
#include "word/products.h"

/* Up to this, a product of two residues fits a word with room to add more. */
#define SMALL_MODULUS ((uint64_t)1 << 31)

typedef struct {
    uint64_t m;
    word_divisor divisor;
    struct {                                   /* only for a small modulus */
        uint32_t radix;                        /* 2^32 mod m */
        uint32_t radix_quotient, one_quotient; /* that and 1, times 2^32 / m */
        uint32_t terms_per_fold; /* products that can be added to 2^32 m in one word */
    } small;
} word_ring;

/* The divisions that this takes would cost as much as a short product, so each thread remembers its
 * last modulus. */
extern _Thread_local word_ring bigmul_last_word_ring INITIAL_EXEC;
void bigmul_set_last_word_ring(uint64_t m);

static inline word_ring word_ring_of(uint64_t m) {
    if (bigmul_last_word_ring.m != m)
        bigmul_set_last_word_ring(m);
    return bigmul_last_word_ring;
}

/* 0 if x is no unit. */
uint64_t bigmul_word_inverse(uint64_t x, uint64_t m);

ALWAYS_INLINE uint64_t reduce_pair(uint64_t high, uint64_t low, const word_ring *ring) {
    return remainder_of_pair(high, low, &ring->divisor);
}

/* For a sum of fewer than 2^64 products, whose top word is therefore below m. */
ALWAYS_INLINE uint64_t reduce_column(column_sum c, const word_ring *ring) {
    if (c.high || c.middle >= ring->m)
        c.middle = reduce_pair(c.high, c.middle, ring);
    return reduce_pair(c.middle, c.low, ring);
}

ALWAYS_INLINE uint64_t ring_mul(uint64_t a, uint64_t b, const word_ring *ring) {
    return remainder_of_product(a, b, &ring->divisor);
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
