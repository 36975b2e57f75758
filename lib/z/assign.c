/* Copies, and conversions to and from C's integers. */
#include "runtime/memory.h"
#include "z/integer.h"

#include <limits.h>

NEVER_INLINE bigmul_status copy_any(bigmul_z_ptr r, bigmul_z_srcptr a, bool negative) {
    return z_store(r, a->limbs, z_size(a), negative);
}

ALWAYS_INLINE bigmul_status copy(bigmul_z_ptr r, bigmul_z_srcptr a, bool negative) {
    size_t n = z_size(a);
    if (n - 1 >= r->capacity || n >= SHARED_ROW_FROM)
        return copy_any(r, a, negative);
    r->size = negative ? -(ptrdiff_t)n : (ptrdiff_t)n;
    if (n <= FEW_LIMBS)
        n_copy_few(r->limbs, a->limbs, n);
    else
        memmove(r->limbs, a->limbs, n * sizeof *a->limbs);
    return BIGMUL_OK;
}

bigmul_status bigmul_z_set(bigmul_z_ptr r, bigmul_z_srcptr a) {
    return r == a ? BIGMUL_OK : copy(r, a, z_negative(a));
}

bigmul_status bigmul_z_neg(bigmul_z_ptr r, bigmul_z_srcptr a) {
    if (r != a)
        return copy(r, a, !z_negative(a));
    r->size = -r->size;
    return BIGMUL_OK;
}

bigmul_status bigmul_z_abs(bigmul_z_ptr r, bigmul_z_srcptr a) {
    if (r != a)
        return copy(r, a, false);
    r->size = (ptrdiff_t)z_size(r);
    return BIGMUL_OK;
}

bigmul_status bigmul_z_set_ui(bigmul_z_ptr r, unsigned long a) {
    return z_store_word(r, a, false);
}

bigmul_status bigmul_z_set_si(bigmul_z_ptr r, long a) {
    return z_store_word(r, magnitude(a), a < 0);
}

bigmul_status bigmul_z_init_set(bigmul_z_ptr r, bigmul_z_srcptr a) {
    size_t n = z_size(a), capacity = max_size(n, 2);
    uint64_t *limbs = n ? bigmul_allocate(capacity * sizeof *limbs) : NULL;
    if (!limbs) {
        bigmul_z_init(r);
        return n ? BIGMUL_OUT_OF_MEMORY : BIGMUL_OK;
    }
    *r = (bigmul_z_struct){limbs, a->size, capacity};
    n_copy(limbs, a->limbs, n);
    return BIGMUL_OK;
}

bigmul_status bigmul_z_init_set_ui(bigmul_z_ptr r, unsigned long a) {
    bigmul_z_init(r);
    return bigmul_z_set_ui(r, a);
}

bigmul_status bigmul_z_init_set_si(bigmul_z_ptr r, long a) {
    bigmul_z_init(r);
    return bigmul_z_set_si(r, a);
}

unsigned long bigmul_z_get_ui(bigmul_z_srcptr a) {
    return (unsigned long)z_low_limb(a);
}

/* The low bits with a's sign, if it does not fit. */
long bigmul_z_get_si(bigmul_z_srcptr a) {
    unsigned long low = bigmul_z_get_ui(a);
    return z_negative(a) ? -1 - (long)((low - 1) & LONG_MAX) : (long)(low & LONG_MAX);
}

ALWAYS_INLINE bool fits(bigmul_z_srcptr a, long least, unsigned long most) {
    return a->size == 0 || (a->size == 1 && a->limbs[0] <= most) ||
           (least < 0 && a->size == -1 && a->limbs[0] <= magnitude(least));
}

int bigmul_z_fits_ulong_p(bigmul_z_srcptr a) {
    return fits(a, 0, ULONG_MAX);
}

int bigmul_z_fits_slong_p(bigmul_z_srcptr a) {
    return fits(a, LONG_MIN, LONG_MAX);
}

int bigmul_z_fits_uint_p(bigmul_z_srcptr a) {
    return fits(a, 0, UINT_MAX);
}

int bigmul_z_fits_sint_p(bigmul_z_srcptr a) {
    return fits(a, INT_MIN, INT_MAX);
}

int bigmul_z_fits_ushort_p(bigmul_z_srcptr a) {
    return fits(a, 0, USHRT_MAX);
}

int bigmul_z_fits_sshort_p(bigmul_z_srcptr a) {
    return fits(a, SHRT_MIN, SHRT_MAX);
}
