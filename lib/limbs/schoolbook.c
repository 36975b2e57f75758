#include "limbs/schoolbook.h"

#include "limbs/basic.h"

/* The sum of one column of products, with the carry from the columns before. */
typedef struct {
    uint64_t low, middle, high;
} column;

ALWAYS_INLINE void add_to_column(column *c, uint128 x) {
#if defined(__x86_64__) /* gcc does not find the three-instruction chain */
    __asm__("add %3, %0\n\tadc %4, %1\n\tadc $0, %2"
            : "+&r"(c->low), "+&r"(c->middle), "+r"(c->high)
            : "r"((uint64_t)x), "re"((uint64_t)(x >> 64))
            : "cc");
#else
    uint128 sum = ((uint128)c->middle << 64 | c->low) + x;
    *c = (column){(uint64_t)sum, (uint64_t)(sum >> 64), c->high + (sum < x)};
#endif
}

ALWAYS_INLINE void add_term(column *c, const uint64_t *a, const uint64_t *b) {
#if defined(__x86_64__) /* and it would keep limbs in registers that it then has to spill */
    uint64_t low = *a, high;
    __asm__("mulq %5\n\tadd %3, %0\n\tadc %4, %1\n\tadc $0, %2"
            : "+r"(c->low), "+r"(c->middle), "+r"(c->high), "+a"(low), "=d"(high)
            : "m"(*b)
            : "cc");
#else
    add_to_column(c, (uint128)*a * *b);
#endif
}

/* Stores the finished limb and moves on to the next column. */
ALWAYS_INLINE void end_column(column *c, uint64_t *r) {
    *r = c->low;
    *c = (column){c->middle, c->high, 0};
}

/* Terms `first` to `end` - 1 of the column a[0] b[0] + a[-1] b[1] + ..., and *r if `adding`. */
ALWAYS_INLINE void do_column(column *c, uint64_t *r, const uint64_t *a, const uint64_t *b,
                             size_t first, size_t end, bool adding) {
    if (adding)
        add_to_column(c, *r);
    UNROLL
    for (size_t j = first; j < end; j++)
        add_term(c, a - j, b + j);
    end_column(c, r);
}

/* r <- a b, plus the low an limbs of r if `adding`; an >= bn, and bn is a constant. */
ALWAYS_INLINE void mul_by(size_t bn, bool adding, uint64_t *r, const uint64_t *a, size_t an,
                          const uint64_t *b) {
    column c = {0, 0, 0};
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

/* The products above the diagonal are summed apart and doubled; n is a constant. */
ALWAYS_INLINE void sqr_of(size_t n, uint64_t *r, const uint64_t *a) {
    column c = {0, 0, 0};
    UNROLL
    for (size_t k = 0; k + 1 < 2 * n; k++) {
        UNROLL
        for (size_t i = k < n ? 0 : k - n + 1; 2 * i <= k; i++) {
            uint128 product = (uint128)a[i] * a[k - i];
            add_to_column(&c, product);
            if (2 * i < k)
                add_to_column(&c, product);
        }
        end_column(&c, r + k);
    }
    r[2 * n - 1] = c.low;
}

#define DEFINE_SIZE(n)                                                                             \
    static bigmul_status mul_by_##n(uint64_t *r, const uint64_t *a, size_t an,                     \
                                    const uint64_t *b) {                                           \
        mul_by(n, false, r, a, an, b);                                                             \
        return BIGMUL_OK;                                                                          \
    }                                                                                              \
    static bigmul_status sqr_of_##n(uint64_t *r, const uint64_t *a) {                              \
        sqr_of(n, r, a);                                                                           \
        return BIGMUL_OK;                                                                          \
    }

DEFINE_SIZE(1)
DEFINE_SIZE(2)
DEFINE_SIZE(3)
DEFINE_SIZE(4)
DEFINE_SIZE(5)
DEFINE_SIZE(6)
DEFINE_SIZE(7)
DEFINE_SIZE(8)

schoolbook_mul_fn *const bigmul_schoolbook_mul_by[] = {
    NULL, mul_by_1, mul_by_2, mul_by_3, mul_by_4, mul_by_5, mul_by_6, mul_by_7, mul_by_8};
schoolbook_sqr_fn *const bigmul_schoolbook_sqr_of[] = {
    NULL, sqr_of_1, sqr_of_2, sqr_of_3, sqr_of_4, sqr_of_5, sqr_of_6, sqr_of_7, sqr_of_8};

/* A longer b is taken in slabs: the odd limbs first, then SCHOOLBOOK_UNROLLED at a time. */
void bigmul_n_mul_schoolbook(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                             size_t bn) {
    assert(an >= bn && bn >= 1);
    size_t done = (bn - 1) % SCHOOLBOOK_UNROLLED + 1;
    bigmul_schoolbook_mul_by[done](r, a, an, b);
    for (; done < bn; done += SCHOOLBOOK_UNROLLED)
        mul_by(SCHOOLBOOK_UNROLLED, true, r + done, a, an, b + done);
}

void bigmul_n_sqr_schoolbook(uint64_t *r, const uint64_t *a, size_t n) {
    if (n <= SCHOOLBOOK_UNROLLED)
        bigmul_schoolbook_sqr_of[n](r, a);
    else
        bigmul_n_mul_schoolbook(r, a, n, a, n);
}
