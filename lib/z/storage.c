/* An integer's memory and limbs. */
#include "runtime/memory.h"
#include "z/integer.h"

#include <stdarg.h>

/* An eighth to spare makes steady growth take linear time. A limb or two more are free in most
 * allocators, and often serve the next sum. Borrowed limbs are copied. */
bigmul_status bigmul_z_grow(bigmul_z_ptr x, size_t n) {
    if (n > BIGMUL_MAX_LIMBS)
        return BIGMUL_TOO_LARGE;
    size_t borrowed = x->capacity ? 0 : z_size(x);
    size_t capacity = max_size(max_size(n, borrowed) + 1, x->capacity + x->capacity / 8) | 1;
    uint64_t *limbs = bigmul_reallocate(x->capacity ? x->limbs : NULL, capacity * sizeof *limbs);
    if (!limbs)
        return BIGMUL_OUT_OF_MEMORY;
    n_copy(limbs, x->limbs, borrowed);
    x->limbs = limbs;
    x->capacity = capacity;
    return BIGMUL_OK;
}

bigmul_status bigmul_z_store_first_word(bigmul_z_ptr x, uint64_t word, bool negative) {
    TRY(bigmul_z_grow(x, 1));
    return z_store_word(x, word, negative);
}

/* GMP's programs may read the first limb even of 0. */
static const uint64_t zero = 0;

void bigmul_z_init(bigmul_z_ptr x) {
    *x = (bigmul_z_struct){(uint64_t *)&zero, 0, 0};
}

bigmul_status bigmul_z_init2(bigmul_z_ptr x, size_t bits) {
    bigmul_z_init(x);
    return z_reserve(x, bits / 64 + 1);
}

bigmul_status bigmul_z_realloc2(bigmul_z_ptr x, size_t bits) {
    size_t n = bits ? (bits - 1) / 64 + 1 : 1;
    if (n >= x->capacity)
        return z_reserve(x, n);
    uint64_t *limbs = bigmul_reallocate(x->limbs, n * sizeof *limbs);
    if (!limbs)
        return BIGMUL_OUT_OF_MEMORY;
    *x = (bigmul_z_struct){limbs, z_size(x) > n ? 0 : x->size, n};
    return BIGMUL_OK;
}

void bigmul_z_clear(bigmul_z_ptr x) {
    uint64_t *own = x->capacity ? x->limbs : NULL;
    bigmul_z_init(x);
    bigmul_free(own);
}

void bigmul_z_inits(bigmul_z_ptr x, ...) {
    va_list rest;
    for (va_start(rest, x); x; x = va_arg(rest, bigmul_z_ptr))
        bigmul_z_init(x);
    va_end(rest);
}

void bigmul_z_clears(bigmul_z_ptr x, ...) {
    va_list rest;
    for (va_start(rest, x); x; x = va_arg(rest, bigmul_z_ptr))
        bigmul_z_clear(x);
    va_end(rest);
}

void bigmul_z_swap(bigmul_z_ptr x, bigmul_z_ptr y) {
    bigmul_z_struct old = *x;
    *x = *y;
    *y = old;
}

size_t bigmul_z_size(bigmul_z_srcptr a) {
    return z_size(a);
}

uint64_t bigmul_z_getlimbn(bigmul_z_srcptr a, size_t index) {
    return index < z_size(a) ? a->limbs[index] : 0;
}

const uint64_t *bigmul_z_limbs_read(bigmul_z_srcptr a) {
    return a->limbs ? a->limbs : &zero;
}

bigmul_status bigmul_z_limbs_modify(bigmul_z_ptr x, size_t n, uint64_t **limbs) {
    TRY(z_reserve(x, max_size(n, 1)));
    GIVE(limbs, x->limbs);
    return BIGMUL_OK;
}

bigmul_status bigmul_z_limbs_write(bigmul_z_ptr x, size_t n, uint64_t **limbs) {
    return bigmul_z_limbs_modify(x, n, limbs);
}

void bigmul_z_limbs_finish(bigmul_z_ptr x, ptrdiff_t signed_size) {
    z_finish(x, magnitude(signed_size), signed_size < 0);
}

bigmul_z_srcptr bigmul_z_roinit_n(bigmul_z_ptr x, const uint64_t *limbs, ptrdiff_t signed_size) {
    *x = z_view(limbs, magnitude(signed_size), signed_size < 0);
    return x;
}
