/* What the library asks of its compiler, and the small helpers that every layer uses. */
#ifndef BIGMUL_RUNTIME_BASE_H
#define BIGMUL_RUNTIME_BASE_H

#include "bigmul/status.h"

#include <assert.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#if !defined(__SIZEOF_INT128__) || __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "bigmul needs a 64-bit little-endian target, and gcc or clang"
#endif
#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__) ||     \
    __FINITE_MATH_ONLY__ || __FLT_EVAL_METHOD__ > 0
#error "bigmul's proofs need IEEE 754 arithmetic: build without -ffast-math"
#endif
#ifdef __clang__ /* which has no macro for the parts of -ffast-math */
#pragma clang fp reassociate(off)
#endif

__extension__ typedef unsigned __int128 uint128;
__extension__ typedef __int128 int128;

/* For functions whose arguments must become constants, or whose vectors must stay in registers. */
#define ALWAYS_INLINE static inline __attribute__((always_inline))
#define NEVER_INLINE static __attribute__((noinline))

/* Unrolls the next loop, whose count is a small constant once its function is inlined. */
#ifdef __clang__
#pragma clang diagnostic ignored "-Wpass-failed" /* a loop that stays rolled is only slower */
#define UNROLL _Pragma("clang loop unroll(full)")
#else
#define UNROLL _Pragma("GCC unroll 32")
#endif

/* Passes a failure on to the caller. What needs releasing is declared with RELEASED_BY. */
#define TRY(call)                                                                                  \
    do {                                                                                           \
        bigmul_status tried_ = (call);                                                             \
        if (tried_ != BIGMUL_OK)                                                                   \
            return tried_;                                                                         \
    } while (0)

/* For what the proofs say of every value in a hot loop. It is too slow for plain assertions, and is
 * checked by `make test-bounds`. */
#ifndef CHECK_BOUNDS
#define CHECK_BOUNDS 0
#endif
#define ASSERT_BOUND(condition) (CHECK_BOUNDS ? assert(condition) : (void)0)

#define RELEASED_BY(function) __attribute__((cleanup(function)))

enum { CACHE_LINE = 64 };

typedef struct {
    const uint64_t *at;
    size_t length;
} span;

static inline uint64_t magnitude(int64_t x) {
    return x < 0 ? -(uint64_t)x : (uint64_t)x;
}

static inline size_t min_size(size_t a, size_t b) {
    return a < b ? a : b;
}

static inline size_t max_size(size_t a, size_t b) {
    return a > b ? a : b;
}

static inline size_t ceil_div(size_t a, size_t b) {
    assert(b > 0);
    return (a + b - 1) / b;
}

static inline size_t round_up(size_t a, size_t multiple) {
    return ceil_div(a, multiple) * multiple;
}

static inline size_t power_of_two(unsigned exponent) {
    return (size_t)1 << exponent;
}

/* The count of bits in n: 0 for 0. */
static inline unsigned bit_length(uint64_t n) {
    return n ? 64 - (unsigned)__builtin_clzll(n) : 0;
}

/* The least k with 2^k >= n, for n >= 1. */
static inline unsigned ceil_log2(size_t n) {
    return bit_length(n - 1);
}

/* 2^bits - 1, for bits < 64. */
static inline uint64_t low_mask(unsigned bits) {
    return ((uint64_t)1 << bits) - 1;
}

static inline uint64_t load_word(const void *from) {
    uint64_t word;
    memcpy(&word, from, sizeof word);
    return word;
}

static inline void store_word(void *to, uint64_t word) {
    memcpy(to, &word, sizeof word);
}

#endif
