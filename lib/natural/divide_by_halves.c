/* A quotient of qn limbs depends almost wholly on the top qn + 1 limbs of the divisor: the others
 * lower it by less than 2/B. So it is found from those, and one product then brings the others in,
 * which seldom changes it. A longer quotient is found as two halves (Burnikel and Ziegler). Every
 * divisor on the way has the same top limbs, and so the same reciprocal. */
#include "natural/divide_by_halves.h"

#include "bigmul/n.h"
#include "limbs/temporary.h"
#include "short/reduce.h"

typedef struct {
    uint128 reciprocal;
    uint64_t *product; /* dn limbs */
} shared;

static bigmul_status divide(uint64_t *q, size_t qn, uint64_t *a, const uint64_t *d, size_t dn,
                            bool exact, const shared *s);

/* For dn > qn + 1. If the top limbs of a are those of d, the quotient is all ones. */
static bigmul_status divide_by_top(uint64_t *q, size_t qn, uint64_t *a, const uint64_t *d,
                                   size_t dn, bool exact, const shared *s) {
    size_t low = dn - qn - 1;
    if (n_compare_n(a + qn + low, d + low, qn + 1) == 0) {
        memset(q, 0xff, qn * sizeof *q);
        bigmul_n_sub_n(a + qn, a + qn, d, dn - qn);
        bigmul_n_add_n(a, a, d, dn);
        return BIGMUL_OK;
    }
    TRY(divide(q, qn, a + low, d + low, qn + 1, exact, s));
    if (!exact)
        return BIGMUL_OK;
    TRY(qn >= low ? bigmul_n_mul(s->product, q, qn, d, low)
                  : bigmul_n_mul(s->product, d, low, q, qn));
    if (__builtin_sub_overflow(a[dn - 1], bigmul_n_sub_n(a, a, s->product, dn - 1), &a[dn - 1])) {
        bigmul_n_add_n(a, a, d, dn);
        n_decrease(q, qn, 1);
    }
    return BIGMUL_OK;
}

static bigmul_status divide(uint64_t *q, size_t qn, uint64_t *a, const uint64_t *d, size_t dn,
                            bool exact, const shared *s) {
    if (dn <= REDUCING_LIMBS || (qn <= 2 && exact)) {
        bigmul_n_divide_schoolbook(q, qn, a, d, dn, s->reciprocal);
        return BIGMUL_OK;
    }
    if (dn > qn + 1)
        return divide_by_top(q, qn, a, d, dn, exact, s);
    size_t half = qn / 2;
    TRY(divide(q + half, qn - half, a + half, d, dn, true, s));
    return divide(q, half, a, d, dn, exact, s);
}

bigmul_status bigmul_n_divide_by_halves(uint64_t *q, size_t qn, uint64_t *a, const uint64_t *d,
                                        size_t dn, bool exact) {
    TEMPORARY_LIMBS(product, qn > 2 ? dn : 0);
    return divide(q, qn, a, d, dn, exact, &(shared){reciprocal_of_top(d, dn), product});
}
