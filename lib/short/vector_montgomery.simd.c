/* With t = a b and q = -t/m mod R, the result is (t + q m) / R. That takes the lower half of one
 * more product, and the upper half of another. */
#include "short/vector_montgomery.h"

#include "short/columns.h"

static void enter(void *to, size_t vectors, const uint64_t *a, size_t n, bool as_constant) {
    factors digits[MAX_VECTORS];
    size_t count = min_size(to_digits(digits, a, n, as_constant), vectors);
    memset(to, 0, vectors * sizeof *digits);
    memcpy(to, digits, count * sizeof *digits);
}

ALWAYS_INLINE words digits_of(factors x) {
#if INTEGER_MULTIPLIER
    return x;
#else
    return bits_of(x + real_power_of_two(52)) & DIGIT_MASK;
#endif
}

static void leave(uint64_t *r, size_t n, const void *from, size_t vectors) {
    words digits[MAX_VECTORS];
    for (size_t v = 0; v < MAX_VECTORS && v * VECTOR_BYTES < 8 * n; v++)
        digits[v] = v < vectors ? digits_of(((const factors *)from)[v]) : words_of(0);
    from_digits(r, n, digits);
}

/* Modulo R. The top lane of `before` is carried in. */
ALWAYS_INLINE void carry_to_factors(factors *to, const words *columns, size_t vectors,
                                    words before) {
    words seen = words_of(0), *digits = (words *)to;
    for (size_t v = 0; v < vectors; v++)
        digits[v] = carry_once(columns[v], &before, &seen);
    if (is_out_of_range(seen))
        carry_one_by_one(digits, vectors);
    for (size_t v = 0; v < vectors && !INTEGER_MULTIPLIER; v++)
        to[v] = factors_of(digits[v]);
}

NEVER_INLINE void sum_some_columns(words *columns, const operands *x, size_t first, size_t end) {
    sum_columns_of(columns, x, false, first, end);
}

/* The lower half of t + q m is a multiple of R. Its top column is within 2^13 of the carry out of
 * it times a digit's radix, so rounding finds that carry. */
static void multiply(void *r, const void *a, const void *b, const void *z, const digit_modulus *m) {
    size_t n = m->vectors;
    words t[2 * MAX_VECTORS], u[2 * MAX_VECTORS];
    factors q[MAX_VECTORS];
    for (size_t v = 0; v < n && !HAS_SQUARES; v++)
        q[v] = radix_factor(digits_of(((const factors *)b)[v]), DIGIT_BITS);
    const operands x = {a, HAS_SQUARES ? b : q, n, m->digits};
    if (HAS_SQUARES && a == b)
        sum_columns_of(t, &x, true, 0, SIZE_MAX);
    else
        sum_some_columns(t, &x, 0, SIZE_MAX);
    carry_to_factors(q, t, n, words_of(0));
    sum_some_columns(u, &(operands){q, m->inverse, n, n * LANES}, 0, n);
    carry_to_factors(q, u, n, words_of(0));
    sum_some_columns(u, &(operands){q, m->m, n, m->digits}, max_size(n, 2) - 2, SIZE_MAX);
    for (size_t v = n - 1; v < 2 * n; v++)
        u[v] += t[v];
    for (size_t v = 0; z && v < n; v++)
        u[n + v] += digits_of(((const factors *)z)[v]);
    carry_to_factors(r, u + n, n, excess_of(u[n - 1] + power_of_two(DIGIT_BITS - 1)));
}

const vector_montgomery_kernels ISA_SYMBOL(bigmul_vector_montgomery) = {DIGIT_BITS, enter, leave,
                                                                        multiply};
