/* Signed products: the sign, the room for the result, and outputs that are also inputs. */
#include "limbs/rows.h"
#include "limbs/shifts.h"
#include "short/schoolbook.h"
#include "z/integer.h"

/* The functions that make one pass over a number leave all that needs a call to this, and so have
 * no registers to save. It makes room for n limbs, and starts the pass again. */
typedef bigmul_status pass_fn(bigmul_z_ptr r, bigmul_z_srcptr a, uint64_t word, bool negative);

NEVER_INLINE bigmul_status prepare_pass(bigmul_z_ptr r, bigmul_z_srcptr a, uint64_t word,
                                        bool negative, size_t n, pass_fn *pass) {
    current_settings();
    TRY(z_reserve(r, n));
    return pass(r, a, word, negative);
}

NEVER_INLINE bigmul_status mul_row_by_word(bigmul_z_ptr r, bigmul_z_srcptr a, uint64_t word,
                                           bool negative) {
    size_t n = z_size(a);
    if (n >= r->capacity || !bigmul_thread_settings.ready)
        return prepare_pass(r, a, word, negative, n + 1, mul_row_by_word);
    negative ^= z_negative(a);
    r->limbs[n] = n < VECTOR_SCALING_FROM
                      ? mul_row(0, r->limbs, a->limbs, n, word, 0, bigmul_thread_settings.has_adx)
                      : bigmul_n_mul_1(r->limbs, a->limbs, n, word, 0);
    z_finish_within_one(r, n + 1, negative);
    return BIGMUL_OK;
}

/* A few limbs do not repay a loop. */
NEVER_INLINE bigmul_status mul_by_word(bigmul_z_ptr r, bigmul_z_srcptr a, uint64_t word,
                                       bool negative) {
    enum { FEW = 8 };
    size_t n = z_size(a);
    if (n > FEW)
        return mul_row_by_word(r, a, word, negative);
    if (n >= r->capacity)
        return prepare_pass(r, a, word, negative, n + 1, mul_by_word);
    uint64_t *x = r->limbs, carry = 0;
    const uint64_t *y = a->limbs;
    negative ^= z_negative(a);
    UNROLL
    for (size_t i = 0; i < FEW; i++) {
        carry = mul_limb(0, x + i, y[i], word, carry);
        if (i + 1 == n)
            break;
    }
    x[n] = carry;
    r->size = (negative ? -1 : 1) * (ptrdiff_t)(n + (carry != 0));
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

NEVER_INLINE bigmul_status mul_in_one_step(bigmul_z_ptr r, bigmul_z_srcptr a, bigmul_z_srcptr b,
                                           size_t n, bool negative) {
    TRY(mul_magnitudes(r->limbs, a, b));
    z_finish_within_one(r, n, negative);
    return BIGMUL_OK;
}

/* At this size a product cannot fail, so an operand that is also r can simply be copied first. */
NEVER_INLINE bigmul_status mul_short(bigmul_z_ptr r, bigmul_z_srcptr a, bigmul_z_srcptr b,
                                     bool negative) {
    uint64_t copy[SCHOOLBOOK_UNROLLED];
    size_t an = z_size(a), bn = z_size(b);
    if (r == a || r == b)
        n_copy(copy, r->limbs, z_size(r));
    const uint64_t *x = r == a ? copy : a->limbs, *y = r == b ? copy : b->limbs;
    if (an >= bn)
        mul_schoolbook(bigmul_thread_settings.direct_kernels, r->limbs, x, an, y, bn);
    else
        mul_schoolbook(bigmul_thread_settings.direct_kernels, r->limbs, y, bn, x, an);
    z_finish_within_one(r, an + bn, negative);
    return BIGMUL_OK;
}

bigmul_status bigmul_z_mul(bigmul_z_ptr r, bigmul_z_srcptr a, bigmul_z_srcptr b) {
    size_t an = z_size(a), bn = z_size(b), n = an + bn;
    bool negative = z_negative(a) != z_negative(b);
    if (!an || !bn)
        return z_store_zero(r);
    if (an == 1 || bn == 1)
        return bn == 1 ? mul_by_word(r, a, b->limbs[0], z_negative(b))
                       : mul_by_word(r, b, a->limbs[0], z_negative(a));
    if (n <= r->capacity && max_size(an, bn) <= bigmul_thread_settings.direct_limbs)
        return mul_short(r, a, b, negative);
    if (n <= r->capacity && max_size(an, bn) <= bigmul_thread_settings.one_step_limbs && r != a &&
        r != b)
        return mul_in_one_step(r, a, b, n, negative);
    return mul_aside(r, a, b, n, negative);
}

NEVER_INLINE bigmul_status shift_left(bigmul_z_ptr r, bigmul_z_srcptr a, size_t bits) {
    size_t n = z_size(a), whole = bits / 64;
    TRY(z_reserve(r, n + whole + 1));
    r->limbs[whole + n] = bigmul_n_shift_left(r->limbs + whole, a->limbs, n, bits % 64);
    z_finish_within_one(r, whole + n + 1, z_negative(a));
    n_zero(r->limbs, whole);
    return BIGMUL_OK;
}

NEVER_INLINE bigmul_status shift_row_left(bigmul_z_ptr r, bigmul_z_srcptr a, size_t n,
                                          size_t bits) {
    uint64_t *limbs = r->limbs, top = join_left(0, a->limbs[n - 1], (unsigned)bits);
    limbs[n] = top;
    r->size = z_negative(a) ? a->size - (top != 0) : a->size + (top != 0);
    bigmul_n_shift_left(limbs, a->limbs, n, (unsigned)bits);
    return BIGMUL_OK;
}

bigmul_status bigmul_z_mul_2exp(bigmul_z_ptr r, bigmul_z_srcptr a, size_t bits) {
    size_t n = z_size(a), whole = bits / 64;
    if (!n)
        return z_store_zero(r);
    if (whole > 2 || n + whole >= r->capacity)
        return shift_left(r, a, bits);
    if (n >= VECTOR_SHIFTS_FROM)
        return whole ? shift_left(r, a, bits) : shift_row_left(r, a, n, bits);
    uint64_t *limbs = r->limbs, top = shift_left_in_line(limbs + whole, a->limbs, n, bits % 64);
    ptrdiff_t size = (ptrdiff_t)(whole + n) + (top != 0);
    limbs[whole + n] = top;
    r->size = z_negative(a) ? -size : size;
    if (whole)
        limbs[0] = limbs[whole - 1] = 0;
    return BIGMUL_OK;
}

/* r <- r + a word, with the product's sign given. The limbs work in two's complement. */
NEVER_INLINE bigmul_status add_word_product_to_any(bigmul_z_ptr r, bigmul_z_srcptr a, uint64_t word,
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

/* The usual case, in which the product adds to an r that is at least as long as a. */
NEVER_INLINE bigmul_status add_word_product(bigmul_z_ptr r, bigmul_z_srcptr a, uint64_t word,
                                            bool negative) {
    size_t an = z_size(a), rn = z_size(r);
    if (negative != z_negative(r) || rn < an || an >= SHARED_ROW_FROM)
        return add_word_product_to_any(r, a, word, negative);
    if (rn >= r->capacity || !bigmul_thread_settings.ready)
        return prepare_pass(r, a, word, negative, rn + 1, add_word_product);
    uint64_t carry = mul_row(1, r->limbs, a->limbs, an, word, 0, bigmul_thread_settings.has_adx);
    r->limbs[rn] = n_increase(r->limbs + an, rn - an, carry);
    z_finish_within_one(r, rn + 1, negative);
    return BIGMUL_OK;
}

NEVER_INLINE bigmul_status add_long_product(bigmul_z_ptr r, bigmul_z_srcptr a, bigmul_z_srcptr b,
                                            bool negative) {
    size_t n = z_size(a) + z_size(b);
    TEMPORARY_LIMBS(product, n);
    TRY(mul_significant_limbs(product, a, b));
    bigmul_z_struct view = z_view(product, n, negative);
    return bigmul_z_add(r, r, &view);
}

ALWAYS_INLINE bigmul_status add_product(bigmul_z_ptr r, bigmul_z_srcptr a, bigmul_z_srcptr b,
                                        bool subtract) {
    bool negative = z_negative(a) ^ z_negative(b) ^ subtract;
    if (!a->size || !b->size)
        return BIGMUL_OK;
    if (z_size(a) == 1 || z_size(b) == 1)
        return z_size(b) == 1 ? add_word_product(r, a, b->limbs[0], negative)
                              : add_word_product(r, b, a->limbs[0], negative);
    return add_long_product(r, a, b, negative);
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
