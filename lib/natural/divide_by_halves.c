/* A quotient of qn limbs depends almost wholly on the top qn + 1 limbs of the divisor: the others
 * lower it by less than 2/B. So it is found from those, and one product then brings the others in,
 * which seldom changes it. A short quotient is found in parts that fit the registers, and a longer
 * one as two halves (Burnikel and Ziegler). Every divisor on the way has the same top limbs, and so
 * the same reciprocal. */
#include "natural/divide_by_halves.h"

#include "bigmul/n.h"
#include "limbs/rows.h"
#include "limbs/temporary.h"
#include "short/reduce.h"
#include "short/schoolbook.h"

/* For dn > qn. If the top qn + 1 limbs of a are those of d, the quotient is all ones. */
ALWAYS_INLINE bool divide_if_largest(uint64_t *q, size_t qn, uint64_t *a, const uint64_t *d,
                                     size_t dn) {
    if (__builtin_expect(a[qn + dn - 1] != d[dn - 1], 1) ||
        n_compare_n(a + dn - 1, d + dn - qn - 1, qn) != 0)
        return false;
    memset(q, 0xff, qn * sizeof *q);
    bigmul_n_sub_n(a + qn, a + qn, d, dn - qn);
    bigmul_n_add_n(a, a, d, dn);
    return true;
}

/* Subtracts the dn - 1 limbs of q times the rest of d. */
ALWAYS_INLINE void bring_in(uint64_t *q, size_t qn, uint64_t *a, const uint64_t *d, size_t dn,
                            const uint64_t *product) {
    if (__builtin_sub_overflow(a[dn - 1], add_or_sub(true, a, a, product, dn - 1), &a[dn - 1])) {
        bigmul_n_add_n(a, a, d, dn);
        n_decrease(q, qn, 1);
    }
}

void bigmul_n_divide_in_parts(uint64_t *q, size_t qn, uint64_t *a, const uint64_t *d, size_t dn,
                              uint128 reciprocal, bool exact) {
    enum { PART = REDUCING_LIMBS - 1 };
    uint64_t product[SHORT_DIVISOR];
    for (size_t part; dn > REDUCING_LIMBS && qn > 0; qn -= part) {
        size_t dropped = exact ? 0 : dn - min_size(dn, qn + 1);
        a += dropped, d += dropped, dn -= dropped;
        if (dropped && divide_if_largest(q, qn, a, d, dn))
            return;
        if (dn <= REDUCING_LIMBS || qn <= 2)
            break;
        part = qn >= 2 * PART ? PART : qn > PART ? qn / 2 : qn;
        size_t at = qn - part, low = dn - part - 1;
        if (divide_if_largest(q + at, part, a + at, d, dn))
            continue;
        bigmul_n_divide_schoolbook(q + at, part, a + at + low, d + low, part + 1, reciprocal);
        if (part > low)
            mul_schoolbook(current_schoolbook(), product, q + at, part, d, low);
        else
            mul_schoolbook(current_schoolbook(), product, d, low, q + at, part);
        bring_in(q + at, part, a + at, d, dn, product);
    }
    bigmul_n_divide_schoolbook(q, qn, a, d, dn, reciprocal);
}

typedef struct {
    uint128 reciprocal;
    uint64_t *product; /* dn limbs */
} shared;

static bigmul_status divide(uint64_t *q, size_t qn, uint64_t *a, const uint64_t *d, size_t dn,
                            bool exact, const shared *s) {
    if (dn <= SHORT_DIVISOR || qn <= 2) {
        bigmul_n_divide_in_parts(q, qn, a, d, dn, s->reciprocal, exact);
        return BIGMUL_OK;
    }
    if (dn <= qn + 1) {
        size_t half = qn / 2;
        TRY(divide(q + half, qn - half, a + half, d, dn, true, s));
        return divide(q, half, a, d, dn, exact, s);
    }
    size_t low = dn - qn - 1;
    if (divide_if_largest(q, qn, a, d, dn))
        return BIGMUL_OK;
    TRY(divide(q, qn, a + low, d + low, qn + 1, exact, s));
    if (exact) {
        TRY(qn >= low ? bigmul_n_mul(s->product, q, qn, d, low)
                      : bigmul_n_mul(s->product, d, low, q, qn));
        bring_in(q, qn, a, d, dn, s->product);
    }
    return BIGMUL_OK;
}

bigmul_status bigmul_n_divide_by_halves(uint64_t *q, size_t qn, uint64_t *a, const uint64_t *d,
                                        size_t dn, bool exact) {
    TEMPORARY_LIMBS(product, qn > 2 ? dn : 0);
    return divide(q, qn, a, d, dn, exact, &(shared){reciprocal_of_top(d, dn), product});
}
