#include "limbs/rows.h"
#include "z/integer.h"

/* r <- a + b or a - b, with the signs given in place of their own. */
NEVER_INLINE bigmul_status add_signed(bigmul_z_ptr r, bigmul_z_srcptr a, bool a_negative,
                                      bigmul_z_srcptr b, bool b_negative) {
    size_t an = z_size(a), bn = z_size(b);
    bool adding = a_negative == b_negative;
    bool swapped = an != bn ? an < bn : !adding && n_compare_n(a->limbs, b->limbs, an) < 0;
    size_t longer = max_size(an, bn), shorter = min_size(an, bn);
    TRY(z_reserve(r, longer + 1));
    const uint64_t *x = swapped ? b->limbs : a->limbs, *y = swapped ? a->limbs : b->limbs;
    r->limbs[longer] =
        adding ? n_add(r->limbs, x, longer, y, shorter) : n_sub(r->limbs, x, longer, y, shorter);
    z_finish(r, longer + (r->limbs[longer] != 0), swapped ? b_negative : a_negative);
    return BIGMUL_OK;
}

/* r <- a - b for magnitudes of n limbs, where a's top limb is the larger. */
NEVER_INLINE bigmul_status subtract_alike(bigmul_z_ptr r, const uint64_t *a, const uint64_t *b,
                                          size_t n, bool negative) {
    add_or_sub(true, r->limbs, a, b, n);
    z_finish(r, n, negative);
    return BIGMUL_OK;
}

/* r <- r + b, for the same signs and a shorter b != 0, as in a running sum. */
NEVER_INLINE bigmul_status accumulate(bigmul_z_ptr r, bigmul_z_srcptr b, size_t n) {
    uint64_t *limbs = r->limbs;
    size_t bn = z_size(b);
    if (n_increase(limbs + bn, n - bn, add_or_sub(false, limbs, limbs, b->limbs, bn))) {
        limbs[n] = 1;
        r->size += z_negative(r) ? -1 : 1;
    }
    return BIGMUL_OK;
}

/* Magnitudes of one size need no call, if r has room. */
ALWAYS_INLINE bigmul_status add(bigmul_z_ptr r, bigmul_z_srcptr a, bigmul_z_srcptr b,
                                ptrdiff_t b_size) {
    size_t n = z_size(a);
    bool has_room = n < min_size(r->capacity, SHARED_ROW_FROM);
    if (a->size != b_size || !has_room) {
        if (has_room && n && a->size == -b_size) {
            if (a->limbs[n - 1] > b->limbs[n - 1])
                return subtract_alike(r, a->limbs, b->limbs, n, b_size > 0);
            if (a->limbs[n - 1] < b->limbs[n - 1])
                return subtract_alike(r, b->limbs, a->limbs, n, b_size < 0);
        }
        if (has_room && r == a && (a->size ^ b_size) >= 0 && z_size(b) - 1 < n)
            return accumulate(r, b, n);
        return b_size ? add_signed(r, a, z_negative(a), b, b_size < 0) : bigmul_z_set(r, a);
    }
    r->limbs[n] = add_or_sub(false, r->limbs, a->limbs, b->limbs, n);
    z_finish_within_one(r, n + 1, b_size < 0);
    return BIGMUL_OK;
}

bigmul_status bigmul_z_add(bigmul_z_ptr r, bigmul_z_srcptr a, bigmul_z_srcptr b) {
    return add(r, a, b, b->size);
}

bigmul_status bigmul_z_sub(bigmul_z_ptr r, bigmul_z_srcptr a, bigmul_z_srcptr b) {
    return add(r, a, b, -b->size);
}

/* r <- a + b or a - b, where a is the larger and has the sign given. */
NEVER_INLINE bigmul_status add_to_larger(bigmul_z_ptr r, bigmul_z_srcptr a, bool negative,
                                         uint64_t b, bool adding) {
    size_t n = z_size(a);
    TRY(z_reserve(r, n + 1));
    n_copy(r->limbs, a->limbs, n);
    r->limbs[n] = adding ? n_increase(r->limbs, n, b) : n_decrease(r->limbs, n, b);
    z_finish(r, n + r->limbs[n], negative);
    return BIGMUL_OK;
}

/* r <- a + b, with the signs given. */
ALWAYS_INLINE bigmul_status add_word(bigmul_z_ptr r, bigmul_z_srcptr a, bool a_negative, uint64_t b,
                                     bool b_negative) {
    bool adding = a_negative == b_negative;
    uint64_t low = a->size ? a->limbs[0] : 0;
    bool changes_one_limb = adding ? low + b >= b : low > b;
    if (__builtin_expect(r == a && a_negative == z_negative(a) && low && changes_one_limb, 1)) {
        r->limbs[0] = adding ? low + b : low - b;
        return BIGMUL_OK;
    }
    size_t n = z_size(a);
    if (n - 1 < min_size(r->capacity, FEW_LIMBS) && changes_one_limb) {
        uint64_t *limbs = r->limbs;
        n_copy_few(limbs, a->limbs, n);
        limbs[0] = adding ? low + b : low - b;
        r->size = a_negative ? -(ptrdiff_t)n : (ptrdiff_t)n;
        return BIGMUL_OK;
    }
    if (n > 1 || (adding && low + b < b))
        return add_to_larger(r, a, a_negative, b, adding);
    return z_store_word(r,
                        adding    ? low + b
                        : low < b ? b - low
                                  : low - b,
                        low < b ? b_negative : a_negative);
}

bigmul_status bigmul_z_add_ui(bigmul_z_ptr r, bigmul_z_srcptr a, unsigned long b) {
    return add_word(r, a, z_negative(a), b, false);
}

bigmul_status bigmul_z_sub_ui(bigmul_z_ptr r, bigmul_z_srcptr a, unsigned long b) {
    return add_word(r, a, z_negative(a), b, true);
}

bigmul_status bigmul_z_ui_sub(bigmul_z_ptr r, unsigned long a, bigmul_z_srcptr b) {
    return add_word(r, b, !z_negative(b), a, false);
}

bigmul_status bigmul_z_com(bigmul_z_ptr r, bigmul_z_srcptr a) {
    return add_word(r, a, !z_negative(a), 1, true);
}
