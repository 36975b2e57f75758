#include "short/karatsuba.h"

#include "limbs/basic.h"
#include "runtime/progress.h"
#include "runtime/scratch.h"

enum { STACK_LIMBS = 1024 };

typedef struct {
    size_t base_below;
    product_fn *base;
} recursion;

static bigmul_status split(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b, size_t bn,
                           uint64_t *scratch, const recursion *k);

ALWAYS_INLINE bigmul_status multiply(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                                     size_t bn, uint64_t *scratch, const recursion *k) {
    assert(an >= bn);
    return bn < k->base_below ? k->base(r, a, an, b, bn) : split(r, a, an, b, bn, scratch, k);
}

ALWAYS_INLINE bigmul_status multiply_third(size_t third, uint64_t *r, const uint64_t *a, size_t an,
                                           const uint64_t *b, size_t bn, uint64_t *scratch,
                                           const recursion *k) {
    if (!bigmul_thread_progress.watched)
        return multiply(r, a, an, b, bn, scratch, k);
    PROGRESS_PART(third, third + 1, 3);
    return multiply(r, a, an, b, bn, scratch, k);
}

/* With a = a1 B + a0 and b = b1 B + b0, the middle term is a0 b0 + a1 b1 - (a0 - a1)(b0 - b1). If
 * r holds the outer products as four quarters, both of its inner quarters need their own sum. */
static bigmul_status split_both(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                                size_t bn, uint64_t *scratch, const recursion *k) {
    size_t h = ceil_div(an, 2), rn = an + bn;
    uint64_t *middle = scratch, *rest = scratch + 2 * h;
    bool square = a == b && an == bn, negative = n_distance(r, a, h, a + h, an - h);
    negative ^= square ? negative : n_distance(r + h, b, h, b + h, bn - h);
    TRY(multiply_third(0, middle, r, h, square ? r : r + h, h, rest, k));
    TRY(multiply_third(1, r, a, h, b, h, rest, k));
    TRY(multiply_third(2, r + 2 * h, a + h, an - h, b + h, bn - h, rest, k));
    uint64_t inner = bigmul_n_add_n(r + 2 * h, r + h, r + 2 * h, h);
    uint64_t lower = inner + bigmul_n_add_n(r + h, r + 2 * h, r, h);
    uint64_t upper = inner + n_add(r + 2 * h, r + 2 * h, h, r + 3 * h, rn - 3 * h);
    upper += negative ? bigmul_n_add_n(r + h, r + h, middle, 2 * h)
                      : -bigmul_n_sub_n(r + h, r + h, middle, 2 * h);
    upper += n_increase(r + 2 * h, h, lower); /* now the middle term's carry, so not negative */
    n_increase(r + 3 * h, rn - 3 * h, upper);
    return BIGMUL_OK;
}

/* A long a goes in pieces as long as b. Each is added to the limbs that it covers. */
static bigmul_status split_longer(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                                  size_t bn, uint64_t *scratch, const recursion *k) {
    for (size_t at = 0; at < an; at += bn) {
        size_t size = min_size(bn, an - at), covered = at ? bn : 0;
        PROGRESS_PART(at, at + size, an);
        n_copy(scratch, r + at, covered);
        TRY(at ? multiply(r + at, b, bn, a + at, size, scratch + bn, k)
               : split_both(r, a, size, b, bn, scratch + bn, k));
        n_add(r + at, r + at, size + bn, scratch, covered);
    }
    return BIGMUL_OK;
}

static bigmul_status split(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b, size_t bn,
                           uint64_t *scratch, const recursion *k) {
    return (bn > ceil_div(an, 2) ? split_both : split_longer)(r, a, an, b, bn, scratch, k);
}

bigmul_status bigmul_n_mul_karatsuba(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                                     size_t bn, size_t base_below, product_fn *base) {
    assert(an >= bn && bn >= 2 && base_below >= 2);
    uint64_t stack[STACK_LIMBS];
    size_t limbs = karatsuba_scratch_limbs(an, bn);
    uint64_t *scratch = limbs <= STACK_LIMBS ? stack : bigmul_scratch_take(limbs * sizeof *r);
    if (!scratch)
        return BIGMUL_OUT_OF_MEMORY;
    bigmul_status status = split(r, a, an, b, bn, scratch, &(recursion){base_below, base});
    if (scratch != stack)
        bigmul_scratch_return(scratch);
    return status;
}
