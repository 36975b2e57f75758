/* Barrett's division, a block of k quotient limbs at a time.
 *
 * Let x be the reciprocal of d's top k limbs. It errs by less than 2, and cutting d short by less
 * than 4, so x = B^(k + dn) / d + e with |e| < 6. Let R < d B^k be a partial remainder, and
 * t < B^(k + 1) its limbs from dn - 1 on. The estimate of the block R / d is t x / B^(k + 1),
 * rounded down. Dropping R's low limbs costs less than 2/B, e costs less than 6, and the rounding
 * less than 1: less than 8 in all.
 *
 * The next remainder is then known to be short, so the product that finds it wraps round, and a few
 * additions of d correct both. */
#include "natural/divide.h"

#include "limbs/basic.h"
#include "limbs/shifts.h"
#include "limbs/temporary.h"
#include "mul/side_by_side.h"
#include "natural/divide_by_halves.h"
#include "natural/reciprocal.h"
#include "runtime/progress.h"
#include "short/schoolbook.h"

/* The sizes' product must be that many quarters of the one from which a single division gains. */
static bool newton_pays(size_t qn, size_t dn, size_t quarters) {
    size_t side = tuned(DIVIDE_NEWTON_SIDE);
    return min_size(qn, dn) >= DIVIDE_NEWTON_FROM && (uint128)4 * qn * dn >= quarters * side * side;
}

static bigmul_status prepare_reciprocal(divisor *p, bool lasting) {
    size_t dn = p->dn, k = p->block;
    uint64_t *x = p->d + dn;
    expect_products(4, dn + k);
    TRY(bigmul_n_reciprocal(x, x - k, k));
    TRY(bigmul_prepared_open(&p->by_reciprocal, x, k + 1, block_use(k, 0, lasting)));
    return bigmul_prepared_open(&p->by_divisor, p->d, dn, block_use(k, dn + 1, lasting));
}

/* Zeros that stand before d, for a reciprocal that is longer than it. */
static size_t padding(const divisor *p) {
    return max_size(p->block, p->dn) - p->dn;
}

static bigmul_status open_divisor(divisor *p, const uint64_t *d, size_t dn, size_t block,
                                  special_form form, bool lasting) {
    p->dn = dn;
    p->block = block;
    p->form = form;
    p->shift = form.k ? 0 : 64 - bit_length(d[dn - 1]);
    p->by_divisor.b.spectrum = p->by_reciprocal.b.spectrum = NULL;
    KEEP_HELPERS;
    size_t bytes = (padding(p) + dn + block + 1) * sizeof *d;
    p->d = lasting ? bigmul_scratch_new(bytes) : bigmul_scratch_take(bytes);
    if (!p->d)
        return BIGMUL_OUT_OF_MEMORY;
    n_zero(p->d, padding(p));
    p->d += padding(p);
    bigmul_n_shift_left(p->d, d, dn, p->shift);
    bigmul_status status = block ? prepare_reciprocal(p, lasting) : BIGMUL_OK;
    if (status != BIGMUL_OK)
        bigmul_divisor_close(p);
    return status;
}

bigmul_status bigmul_divisor_open_with_block(divisor *p, const uint64_t *d, size_t dn, size_t block,
                                             bool lasting) {
    return open_divisor(p, d, dn, block, (special_form){.k = 0}, lasting);
}

bigmul_status bigmul_divisor_open(divisor *p, const uint64_t *d, size_t dn, size_t qn,
                                  bool lasting) {
    special_form form = bigmul_special_form_of(d, dn);
    return open_divisor(p, d, dn, !form.k && newton_pays(qn, dn, 1) ? qn : 0, form, lasting);
}

void bigmul_divisor_close(divisor *p) {
    if (!p->d)
        return;
    bigmul_prepared_close(&p->by_divisor);
    bigmul_prepared_close(&p->by_reciprocal);
    bigmul_scratch_return(p->d - padding(p));
    p->d = NULL;
}

/* As bigmul_n_divide_by_halves. Without `exact`, the last block is left as it was estimated. */
static bigmul_status divide_in_blocks(uint64_t *q, size_t qn, uint64_t *a, const divisor *p,
                                      bool exact) {
    size_t dn = p->dn;
    assert(p->block > 0);
    KEEP_HELPERS;
    TEMPORARY_LIMBS(product, 2 * p->block + 2);
    uint64_t *block = product + p->block + 1;
    for (size_t k = (qn - 1) % p->block + 1, at = qn; at > 0; k = p->block) {
        at -= k;
        if (k < DIVIDE_NEWTON_FROM / 2) {
            TRY(bigmul_n_divide_by_halves(q + at, k, a + at, p->d, dn, true));
            continue;
        }
        TRY(bigmul_prepared_mul(product, a + at + dn - 1, k + 1, &p->by_reciprocal));
        if (at > 0 || exact) {
            TRY(bigmul_prepared_difference(a + at, dn + 1, a + at, dn + k, 0, block, k + 1,
                                           &p->by_divisor));
            correct_block(block, k, a + at, p->d, dn);
        } else if (block[k]) {
            memset(block, 0xff, k * sizeof *block);
        }
        n_copy(q + at, block, k);
    }
    return BIGMUL_OK;
}

/* For a single division, a shorter reciprocal saves more than a second block costs. A third block
 * costs about what it saves, and takes less memory. */
NEVER_INLINE bigmul_status divide_once_in_blocks(uint64_t *q, size_t qn, uint64_t *a,
                                                 const uint64_t *d, size_t dn, bool exact) {
    enum { LEAN_FROM = 1 << 22 };
    size_t blocks = 3 * qn < dn ? 1 : max_size(qn < LEAN_FROM ? 2 : 3, qn / dn);
    KEEP_HELPERS;
    LOCAL_DIVISOR(p);
    TRY(bigmul_divisor_open_with_block(&p, d, dn, ceil_div(qn, blocks), false));
    return divide_in_blocks(q, qn, a, &p, exact);
}

bigmul_status bigmul_n_divide_in_place(uint64_t *q, size_t qn, uint64_t *a, const uint64_t *d,
                                       size_t dn, bool exact) {
    return newton_pays(qn, dn, exact ? 4 : 8) ? divide_once_in_blocks(q, qn, a, d, dn, exact)
                                              : bigmul_n_divide_by_halves(q, qn, a, d, dn, exact);
}

bigmul_status bigmul_divisor_divide(uint64_t *q, uint64_t *r, const uint64_t *a, size_t an,
                                    const divisor *p) {
    size_t dn = p->dn, qn = an - dn + 1;
    if (dn == 1) {
        r[0] = n_divide_1(q, a, an, p->d[0] >> p->shift);
        return BIGMUL_OK;
    }
    TEMPORARY_LIMBS(rest, an + 1);
    rest[an] = bigmul_n_shift_left(rest, a, an, p->shift);
    if (p->form.k)
        TRY(bigmul_n_divide_special(q, qn, rest, p->d, dn, &p->form));
    else if (p->block)
        TRY(divide_in_blocks(q, qn, rest, p, true));
    else
        TRY(bigmul_n_divide_by_halves(q, qn, rest, p->d, dn, true));
    bigmul_n_shift_right(r, rest, dn, p->shift);
    return BIGMUL_OK;
}

/* A quotient alone seldom needs the exact remainder, but then needs the dividend again. */
NEVER_INLINE void divide_short_in_parts(uint64_t *q, uint64_t *r, const uint64_t *a, size_t an,
                                        const uint64_t *d, size_t dn) {
    uint64_t rest[2][SHORT_DIVIDEND + 1], by[SHORT_DIVISOR], top[2];
    unsigned shift = (unsigned)__builtin_clzll(d[dn - 1]);
    top[0] = join_left(d[dn - 2], d[dn - 3], shift);
    top[1] = join_left(d[dn - 1], d[dn - 2], shift);
    uint128 reciprocal = reciprocal_of_top(top, 2);
    size_t qn = an - dn + 1;
    bigmul_n_shift_left(by, d, dn, shift);
    uint64_t high = rest[0][an] = bigmul_n_shift_left(rest[0], a, an, shift);
    if (!r && q == a)
        n_copy(rest[1], a, an), a = rest[1];
    if (!high && rest[0][an - 1] < top[1])
        q[--qn] = 0;
    bigmul_n_divide_in_parts(q, qn, rest[0], by, dn, reciprocal, r != NULL);
    if (r) {
        bigmul_n_shift_right(r, rest[0], dn, shift);
    } else if (rest[0][dn - 1] <= qn) {
        rest[0][an] = bigmul_n_shift_left(rest[0], a, an, shift);
        bigmul_n_divide_in_parts(q, qn, rest[0], by, dn, reciprocal, true);
    }
}

/* Returns the top limb of the shifted remainder. */
ALWAYS_INLINE uint64_t divide_in_registers(uint64_t *q, uint64_t *r, const uint64_t *a, size_t an,
                                           const uint64_t *d, size_t dn) {
    uint64_t rest[SHORT_DIVIDEND + 1], by[REDUCING_LIMBS];
    unsigned shift = (unsigned)__builtin_clzll(d[dn - 1]);
    size_t qn = an - dn + 1;
    shift_left_in_line(by, d, dn, shift);
    uint128 reciprocal = reciprocal_of_top(by, dn);
    rest[an] = shift_left_in_line(rest, a, an, shift);
    if (!rest[an] && n_compare_n(rest + an - dn, by, dn) < 0)
        q[--qn] = 0;
    bigmul_n_divide_schoolbook(q, qn, rest, by, dn, reciprocal);
    if (r)
        shift_right_in_line(r, rest, dn, shift);
    return rest[dn - 1];
}

/* A long dividend goes through the same buffer in steps, from its top. */
NEVER_INLINE void divide_in_steps(uint64_t *q, uint64_t *r, const uint64_t *a, size_t an,
                                  const uint64_t *d, size_t dn) {
    enum { STEP = 256 };
    uint64_t rest[STEP + REDUCING_LIMBS], by[REDUCING_LIMBS], unwanted[STEP];
    unsigned shift = (unsigned)__builtin_clzll(d[dn - 1]);
    shift_left_in_line(by, d, dn, shift);
    uint128 reciprocal = reciprocal_of_top(by, dn);
    size_t at = (an - dn) / STEP * STEP;
    rest[an - at] = bigmul_n_shift_left(rest, a + at, an - at, shift);
    for (size_t qn = an - dn + 1 - at;; qn = STEP) {
        rest[0] |= at ? join_left(0, a[at - 1], shift) : 0;
        bigmul_n_divide_schoolbook(q ? q + at : unwanted, qn, rest, by, dn, reciprocal);
        if (!at)
            break;
        n_copy(rest + STEP, rest, dn);
        bigmul_n_shift_left(rest, a + (at -= STEP), STEP, shift);
    }
    if (r)
        shift_right_in_line(r, rest, dn, shift);
}

/* A short quotient is that of the top qn + 2 limbs of d, and as many of a, or 1 less. It is the
 * same if it is less than the remainder that those leave. If not, q is left as it was. */
ALWAYS_INLINE bool divide_top_limbs(uint64_t *q, size_t qn, const uint64_t *a, const uint64_t *d,
                                    size_t dn) {
    uint64_t guess[REDUCING_LIMBS];
    size_t low = dn - qn - 2;
    bool is_right = has_short_quotient(qn, dn) &&
                    divide_in_registers(guess, NULL, a + low, 2 * qn + 1, d + low, qn + 2);
    n_copy(q, guess, is_right ? qn : 0);
    return is_right;
}

/* The remainder then takes one product, and no shifts. */
void bigmul_n_divide_by_guess(uint64_t *q, size_t qn, uint64_t *r, const uint64_t *a,
                              const uint64_t *d, size_t dn) {
    uint64_t guess[REDUCING_LIMBS], top[REDUCING_LIMBS];
    size_t low = dn - qn - 2;
    divide_in_registers(guess, top, a + low, 2 * qn + 1, d + low, qn + 2);
    size_t size = n_trim(guess, qn);
    uint64_t borrow = 0;
    if (r != a && size && low >= REDUCING_LIMBS) {
        mul_schoolbook(current_schoolbook(), r, d, low, guess, size);
        borrow = n_sub(top, top, qn + 2, r + low, size);
        borrow += n_decrease(top, qn + 2, bigmul_n_sub_n(r, a, r, low));
        size = 0;
    } else {
        n_copy(r, a, low);
    }
    n_copy(r + low, top, qn + 2);
    for (size_t i = size; i-- > 0;)
        borrow += n_decrease(r + low + i, dn - low - i, bigmul_n_submul_1(r + i, d, low, guess[i]));
    if (borrow) {
        bigmul_n_add_n(r, r, d, dn);
        n_decrease(guess, qn, 1);
    }
    n_copy(q, guess, q ? qn : 0);
}

void bigmul_n_divide_short(uint64_t *q, uint64_t *r, const uint64_t *a, size_t an,
                           const uint64_t *d, size_t dn) {
    if (an > SHORT_DIVIDEND)
        divide_in_steps(q, r, a, an, d, dn);
    else if (dn == 2)
        divide_in_registers(q, r, a, an, d, 2);
    else if (!r && 2 * dn > an + 4 && divide_top_limbs(q, an - dn + 1, a, d, dn))
        return;
    else if (dn <= REDUCING_LIMBS)
        divide_in_registers(q, r, a, an, d, dn);
    else
        divide_short_in_parts(q, r, a, an, d, dn);
}

bigmul_status bigmul_n_divide(uint64_t *q, uint64_t *r, const uint64_t *a, size_t an,
                              const uint64_t *d, size_t dn) {
    size_t qn = an - dn + 1;
    if (dn == 1) {
        r[0] = n_divide_1(q, a, an, d[0]);
        return BIGMUL_OK;
    }
    if (is_short_division(an, dn)) {
        bigmul_n_divide_short(q, r, a, an, d, dn);
        return BIGMUL_OK;
    }
    if (has_short_quotient(qn, dn)) {
        bigmul_n_divide_by_guess(q, qn, r, a, d, dn);
        return note_work(qn * dn);
    }
    special_form form = bigmul_special_form_of(d, qn >= SPECIAL_FORM_FROM ? dn : 0);
    if (form.k) {
        LOCAL_DIVISOR(p);
        TRY(open_divisor(&p, d, dn, 0, form, false));
        return bigmul_divisor_divide(q, r, a, an, &p);
    }
    unsigned shift = 64 - bit_length(d[dn - 1]);
    TEMPORARY_LIMBS(rest, an + 1);
    rest[an] = bigmul_n_shift_left(rest, a, an, shift);
    bigmul_n_shift_left(r, d, dn, shift); /* r is free until the end */
    TRY(bigmul_n_divide_in_place(q, qn, rest, r, dn, true));
    bigmul_n_shift_right(r, rest, dn, shift);
    return BIGMUL_OK;
}

/* Limbs of d below its top qn + 2, and as many of a B, change the quotient by less than 1. With
 * them gone the shifted a is still below d B^qn, as its top limb is. */
bigmul_status bigmul_n_estimate_quotient(uint64_t *q, const uint64_t *a, size_t an,
                                         const uint64_t *d, size_t dn) {
    size_t qn = an - dn + 2, dropped = dn - min_size(dn, qn + 2);
    d += dropped;
    dn -= dropped;
    if (dn == 1) {
        uint64_t r = bigmul_n_quotient_1(q + 1, a, an, d[0]);
        q[0] = divide_wide(&r, (uint128)r << 64, d[0]);
        return BIGMUL_OK;
    }
    unsigned shift = 64 - bit_length(d[dn - 1]);
    TEMPORARY_LIMBS(rest, qn + 2 * dn);
    rest[0] = 0;
    rest[qn + dn - 1] = dropped ? bigmul_n_shift_left(rest, a + dropped - 1, qn + dn - 1, shift)
                                : bigmul_n_shift_left(rest + 1, a, an, shift);
    bigmul_n_shift_left(rest + qn + dn, d, dn, shift);
    return bigmul_n_divide_in_place(q, qn, rest, rest + qn + dn, dn, false);
}

/* An estimate close to an integer is rounded to it, and the sign of the remainder decides. */
bigmul_status bigmul_n_quotient(uint64_t *q, bool *exact, const uint64_t *a, size_t an,
                                const uint64_t *d, size_t dn) {
    size_t qn = an - dn + 1;
    *exact = false;
    if (divide_top_limbs(q, qn, a, d, dn))
        return BIGMUL_OK;
    if (has_short_quotient(qn, dn)) {
        TEMPORARY_LIMBS(r, dn);
        bigmul_n_divide_by_guess(q, qn, r, a, d, dn);
        *exact = n_low_zeros(r, dn) == dn;
        return BIGMUL_OK;
    }
    KEEP_HELPERS;
    TRY(bigmul_n_estimate_quotient(q, a, an, d, dn));
    uint64_t fraction = q[0];
    n_copy(q, q + 1, qn);
    if (fraction_is_safe(fraction))
        return BIGMUL_OK;
    q[qn] = n_increase(q, qn, fraction >> 63);
    TEMPORARY_LIMBS(r, dn + 1);
    LOCAL_PREPARED(by);
    TRY(bigmul_prepared_open(&by, d, dn, (prepared_use){.an = qn + 1, .difference = dn + 1}));
    TRY(bigmul_prepared_difference(r, dn + 1, a, an, 0, q, qn + 1, &by));
    n_decrease(q, qn + 1, n_top_bit(r, dn + 1));
    *exact = n_trim(r, dn + 1) == 0;
    return BIGMUL_OK;
}
