/* What the functions on signed integers share.
 *
 * A function keeps its promise to change nothing on failure by working in temporaries and storing
 * last, or, where nothing but growth can fail, by reserving first. Reserving moves an integer's
 * limbs, and that integer may be an input, so pointers to limbs are taken after it. */
#ifndef BIGMUL_Z_INTEGER_H
#define BIGMUL_Z_INTEGER_H

#include "bigmul/n.h"
#include "bigmul/z.h"
#include "limbs/basic.h"
#include "limbs/temporary.h"

/* Declares an integer that is 0, and is cleared at the end of the block. */
#define LOCAL_INTEGER(name) RELEASED_BY(bigmul_z_clear) bigmul_z_struct name = {NULL, 0, 0}

static inline size_t z_size(bigmul_z_srcptr a) {
    return (size_t)(a->size < 0 ? -a->size : a->size);
}

static inline bool z_negative(bigmul_z_srcptr a) {
    return a->size < 0;
}

static inline size_t z_bit_length(bigmul_z_srcptr a) {
    return n_bit_length(a->limbs, z_size(a));
}

/* A long may have only 32 bits, so the library passes no limb and no count to or from its own _ui
 * functions. `make lint` finds the first kind on Windows, and this serves for the second. */
static inline uint64_t z_low_limb(bigmul_z_srcptr a) {
    return a->size ? a->limbs[0] : 0;
}

/* n may count high zero limbs. */
static inline void z_finish(bigmul_z_ptr x, size_t n, bool negative) {
    ptrdiff_t size = (ptrdiff_t)n_trim(x->limbs, n);
    x->size = negative ? -size : size;
}

/* The same if only the top limb may be 0. That is too likely for a branch. */
static inline void z_finish_within_one(bigmul_z_ptr x, size_t n, bool negative) {
    ptrdiff_t size = (ptrdiff_t)n - !x->limbs[n - 1];
    x->size = negative ? -size : size;
}

/* An integer that borrows its limbs. */
static inline bigmul_z_struct z_view(const uint64_t *limbs, size_t n, bool negative) {
    bigmul_z_struct view = {(uint64_t *)limbs, 0, 0};
    z_finish(&view, n, negative);
    return view;
}

/* The same for one word, valid to the end of the block. */
#define Z_OF_WORD(word, negative)                                                                  \
    ((const bigmul_z_struct[]){z_view((const uint64_t[]){word}, 1, negative)})

bigmul_status bigmul_z_grow(bigmul_z_ptr x, size_t n);

/* Makes room for n limbs, and keeps the value. */
static inline bigmul_status z_reserve(bigmul_z_ptr x, size_t n) {
    return n <= x->capacity ? BIGMUL_OK : bigmul_z_grow(x, n);
}

/* x <- the n limbs, which are not x's own unless it already has room for them. */
ALWAYS_INLINE bigmul_status z_store(bigmul_z_ptr x, const uint64_t *limbs, size_t n,
                                    bool negative) {
    n = n_trim(limbs, n);
    TRY(z_reserve(x, n));
    n_copy(x->limbs, limbs, n);
    x->size = negative ? -(ptrdiff_t)n : (ptrdiff_t)n;
    return BIGMUL_OK;
}

bigmul_status bigmul_z_store_first_word(bigmul_z_ptr x, uint64_t word, bool negative);

ALWAYS_INLINE bigmul_status z_store_word(bigmul_z_ptr x, uint64_t word, bool negative) {
    if (__builtin_expect(!x->capacity, 0))
        return bigmul_z_store_first_word(x, word, negative);
    x->limbs[0] = word;
    x->size = !word ? 0 : negative ? -1 : 1;
    return BIGMUL_OK;
}

ALWAYS_INLINE bigmul_status z_store_two_words(bigmul_z_ptr x, uint128 value) {
    TRY(z_reserve(x, 2));
    x->limbs[0] = (uint64_t)value;
    x->limbs[1] = (uint64_t)(value >> 64);
    x->size = value >> 64 ? 2 : value != 0;
    return BIGMUL_OK;
}

/* For a result of 0, which needs no room. */
static inline bigmul_status z_store_zero(bigmul_z_ptr x) {
    x->size = 0;
    return BIGMUL_OK;
}

/* Stores views of temporaries in two outputs, either of which may be NULL: both, or neither. */
ALWAYS_INLINE bigmul_status z_store_both(bigmul_z_ptr x, bigmul_z_struct x_value, bigmul_z_ptr y,
                                         bigmul_z_struct y_value) {
    if (y)
        TRY(z_reserve(y, z_size(&y_value)));
    if (x)
        TRY(z_store(x, x_value.limbs, z_size(&x_value), z_negative(&x_value)));
    return y ? z_store(y, y_value.limbs, z_size(&y_value), z_negative(&y_value)) : BIGMUL_OK;
}

/* The position of the lowest 1 of a != 0. */
static inline size_t z_trailing_zeros(bigmul_z_srcptr a) {
    return n_trailing_zeros(a->limbs);
}

static inline bool z_is_unit(bigmul_z_srcptr a) {
    return z_size(a) == 1 && a->limbs[0] == 1;
}

static inline bool z_is_multiple_2exp(bigmul_z_srcptr n, size_t bits) {
    size_t whole = bits / 64;
    if (whole >= z_size(n))
        return n->size == 0;
    return n_low_zeros(n->limbs, whole) == whole && !(n->limbs[whole] & low_mask(bits % 64));
}

/* Whether n has at least as many factors of 2 as d != 0, and is no shorter. */
static inline bool z_has_twos_of(bigmul_z_srcptr n, bigmul_z_srcptr d) {
    size_t i = 0;
    if (z_size(n) < z_size(d))
        return false;
    while (!(n->limbs[i] | d->limbs[i]))
        i++;
    return !(n->limbs[i] & (d->limbs[i] - 1) & ~d->limbs[i]);
}

/* Views of |a|, and of a without its lowest n limbs. */
static inline bigmul_z_struct z_magnitude(bigmul_z_srcptr a) {
    return (bigmul_z_struct){a->limbs, (ptrdiff_t)z_size(a), 0};
}

static inline bigmul_z_struct z_above(bigmul_z_srcptr a, size_t n) {
    return z_view(a->limbs + n, z_size(a) - n, z_negative(a));
}

/* An integer that is 0, and works in the caller's n limbs. It must never need more, and is not
 * cleared. */
static inline bigmul_z_struct z_in_room(uint64_t *limbs, size_t n) {
    return (bigmul_z_struct){limbs, 0, n};
}

/* Makes room for a result of up to that many bits before the work starts, so that a request which
 * cannot be met fails at once. */
static inline bigmul_status z_reserve_bits(bigmul_z_ptr x, uint128 bits) {
    return bits / 64 > BIGMUL_MAX_LIMBS ? BIGMUL_TOO_LARGE : z_reserve(x, (size_t)(bits / 64) + 2);
}

/* Stores what GMP's function would return, unless the caller does not want it. */
#define GIVE(pointer, value) ((pointer) ? (void)(*(pointer) = (value)) : (void)0)

#endif
