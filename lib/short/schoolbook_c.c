/* The scalar schoolbook in C, column by column (Comba's order). */
#include "short/schoolbook.h"

/* Stores the finished limb and moves on to the next column. */
ALWAYS_INLINE void end_column(column_sum *c, uint64_t *r) {
    *r = c->low;
    *c = (column_sum){c->middle, c->high, 0};
}

/* Terms `first` to `end` - 1 of the column a[0] b[0] + a[-1] b[1] + ..., and *r if `adding`. */
ALWAYS_INLINE void do_column(column_sum *c, uint64_t *r, const uint64_t *a, const uint64_t *b,
                             size_t first, size_t end, bool adding) {
    if (adding)
        add_column(c, (column_sum){*r, 0, 0});
    UNROLL
    for (size_t j = first; j < end; j++)
        add_term(c, a - j, b + j);
    end_column(c, r);
}

/* r <- a b, plus the low an limbs of r if `adding`; an >= bn, and bn is a constant. */
ALWAYS_INLINE void mul_by(size_t bn, bool adding, uint64_t *r, const uint64_t *a, size_t an,
                          const uint64_t *b) {
    column_sum c = {0, 0, 0};
    UNROLL
    for (size_t k = 0; k + 1 < bn; k++)
        do_column(&c, r + k, a + k, b, 0, k + 1, adding);
    for (size_t k = bn - 1; k < an; k++)
        do_column(&c, r + k, a + k, b, 0, bn, adding);
    UNROLL
    for (size_t k = 0; k + 1 < bn; k++)
        do_column(&c, r + an + k, a + an + k, b, k + 1, bn, false);
    r[an + bn - 1] = c.low;
}

/* Each product above the diagonal counts twice; n is a constant. */
ALWAYS_INLINE void sqr_of(size_t n, uint64_t *r, const uint64_t *a) {
    column_sum c = {0, 0, 0};
    UNROLL
    for (size_t k = 0; k + 1 < 2 * n; k++) {
        size_t first = k < n ? 0 : k - n + 1;
        if (2 * first < k) {
            column_sum above = product_of(a[first], a[k - first]);
            UNROLL
            for (size_t i = first + 1; 2 * i < k; i++)
                add_term(&above, a + i, a + k - i);
            add_column(&c, above);
            add_column(&c, above);
        }
        if (k % 2 == 0)
            add_term(&c, a + k / 2, a + k / 2);
        end_column(&c, r + k);
    }
    r[2 * n - 1] = c.low;
}

#define DEFINE_SIZE(n)                                                                             \
    static bigmul_status mul_by_##n(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,  \
                                    size_t bn) {                                                   \
        (void)bn;                                                                                  \
        mul_by(n, false, r, a, an, b);                                                             \
        return BIGMUL_OK;                                                                          \
    }                                                                                              \
    static bigmul_status sqr_of_##n(uint64_t *r, const uint64_t *a, size_t size) {                 \
        (void)size;                                                                                \
        sqr_of(n, r, a);                                                                           \
        return BIGMUL_OK;                                                                          \
    }

#define EACH_SIZE(X)                                                                               \
    X(1) X(2) X(3) X(4) X(5) X(6) X(7) X(8) X(9) X(10) X(11) X(12) X(13) X(14) X(15) X(16)
#define MUL_ENTRY(n) [n] = mul_by_##n,
#define SQR_ENTRY(n) [n] = sqr_of_##n,

EACH_SIZE(DEFINE_SIZE)

/* A longer b is taken in slabs: as much as one entry takes, then SLAB limbs at a time. */
enum { SLAB = 8 };

static bigmul_status mul_in_slabs(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                                  size_t bn) {
    size_t done = bn - round_up(max_size(bn, SCHOOLBOOK_UNROLLED) - SCHOOLBOOK_UNROLLED, SLAB);
    bigmul_schoolbook_in_c.mul[0][done](r, a, an, b, done);
    for (; done < bn; done += SLAB)
        mul_by(SLAB, true, r + done, a, an, b + done);
    return BIGMUL_OK;
}

/* (a1 B + a0)^2 = a1^2 B^2 + 2 a0 a1 B + a0^2. Karatsuba's method takes longer ones, unless the
 * schoolbook is forced. */
static bigmul_status square_in_halves(uint64_t *r, const uint64_t *a, size_t n) {
    uint64_t cross[4 * SCHOOLBOOK_UNROLLED];
    if (n <= SCHOOLBOOK_UNROLLED)
        return bigmul_schoolbook_in_c.sqr[n](r, a, n);
    if (n > sizeof cross / sizeof *cross)
        return mul_in_slabs(r, a, n, a, n);
    size_t low = n / 2;
    square_in_halves(r, a, low);
    square_in_halves(r + 2 * low, a + low, n - low);
    mul_in_slabs(cross, a + low, n - low, a, low);
    n_increase(r + low + n, n - low, bigmul_n_addmul_1(r + low, cross, n, 2));
    return BIGMUL_OK;
}

const schoolbook_kernels bigmul_schoolbook_in_c = {
    .mul = {{EACH_SIZE(MUL_ENTRY)}, {EACH_SIZE(MUL_ENTRY)}},
    .sqr = {EACH_SIZE(SQR_ENTRY)},
    .mul_any = mul_in_slabs,
    .sqr_any = square_in_halves};
