/* Lehmer's step: nearly a limb of Euclid's algorithm, found from the top two limbs. */
#include "natural/euclid.h"

#include "bigmul/n.h"
#include "limbs/basic.h"
#include "limbs/temporary.h"
#include "natural/divide.h"

typedef struct {
    uint64_t m00, m01, m10, m11;
} word_matrix;

/* Takes from *x all the multiples of y that leave it at least `floor` <= y, and returns how many.
 * *x is at least that, and *is_last tells whether it stays above y. The next step waits only for
 * the division. */
ALWAYS_INLINE uint64_t take_multiples(uint64_t *x, uint64_t y, uint64_t floor, bool *is_last) {
    uint64_t q = *x / y;
    *x %= y;
    *is_last = *x < floor;
    if (__builtin_expect(*is_last, 0))
        *x += y, q--;
    return q;
}

/* All the steps that keep both words at least `floor`. */
ALWAYS_INLINE word_matrix reduce_words(uint64_t a, uint64_t b, uint64_t floor,
                                       jacobi_symbol *symbol) {
    word_matrix m = {1, 0, 0, 1};
    bool done = a < floor || b < floor;
    for (bool a_is_next = a >= b; !done; a_is_next = true) {
        if (a_is_next) {
            uint64_t q = take_multiples(&a, b, floor, &done);
            m.m01 += q * m.m00;
            m.m11 += q * m.m10;
            if (symbol)
                follow_step(symbol, 0, q);
            if (done)
                break;
        }
        uint64_t q = take_multiples(&b, a, floor, &done);
        m.m00 += q * m.m01;
        m.m10 += q * m.m11;
        if (symbol)
            follow_step(symbol, 1, q);
    }
    return m;
}

/* Two rounds on the top words of a and b, whose larger has 128 bits. By the lemma each round leaves
 * both above 2^(p + s - 1) >= 2^65, so the entries stay below 2^63, and numbers with further low
 * bits stay above 2^(p + s - 2) in the same units. That is to be at least 2^floor. */
ALWAYS_INLINE word_matrix reduce_double_words(uint128 a, uint128 b, ptrdiff_t floor,
                                              jacobi_symbol *symbol) {
    word_matrix m = {1, 0, 0, 1};
    UNROLL
    for (int round = 0; round < 2; round++) {
        unsigned p = bit_length((uint64_t)((a | b) >> 64));
        ptrdiff_t s = floor - p + 2 > 33 ? floor - p + 2 : 33;
        if (s > 63)
            break;
        word_matrix n =
            reduce_words((uint64_t)(a >> p), (uint64_t)(b >> p), (uint64_t)1 << s, symbol);
        uint128 next = a * n.m11 - b * n.m01;
        b = b * n.m00 - a * n.m10;
        a = next;
        m = (word_matrix){m.m00 * n.m00 + m.m01 * n.m10, m.m00 * n.m01 + m.m01 * n.m11,
                          m.m10 * n.m00 + m.m11 * n.m10, m.m10 * n.m01 + m.m11 * n.m11};
    }
    return m;
}

/* The top two limbs after a shift, with zeros for limbs that a short number lacks. */
ALWAYS_INLINE uint128 top_bits(const uint64_t *x, size_t n, unsigned shift) {
    uint64_t middle = n > 1 ? x[n - 2] : 0;
    return (uint128)join_left(x[n - 1], middle, shift) << 64 |
           join_left(middle, n > 2 ? x[n - 3] : 0, shift);
}

/* Returns the low word of x p + y q + *carry, and carries the high one. */
ALWAYS_INLINE uint64_t combine(uint64_t x, uint64_t p, uint64_t y, uint64_t q, uint64_t *carry) {
    uint64_t high, low = multiply_wide(&high, x, p);
    uint64_t other_high, other_low = multiply_wide(&other_high, y, q);
    add_wide(&high, &low, other_high, other_low);
    add_wide(&high, &low, 0, *carry);
    *carry = high;
    return low;
}

/* numbers <- M^-1 numbers. The results fit, and -y is the complement of y, plus 1. */
NEVER_INLINE void apply_inverse(number_pair *numbers, const word_matrix *steps) {
    const word_matrix m = *steps;
    uint64_t *a = numbers->x[0], *b = numbers->x[1], a_carry = m.m01, b_carry = m.m10;
    for (size_t i = 0, n = numbers->size; i < n; i++) {
        uint64_t x = a[i], y = b[i];
        a[i] = combine(x, m.m11, ~y, m.m01, &a_carry);
        b[i] = combine(y, m.m00, ~x, m.m10, &b_carry);
    }
    trim_pair(numbers);
}

/* row <- row M */
NEVER_INLINE void multiply_row(number_pair *row, const word_matrix *steps) {
    const word_matrix m = *steps;
    uint64_t *u = row->x[0], *v = row->x[1], u_carry = 0, v_carry = 0;
    size_t n = row->size;
    for (size_t i = 0; i < n; i++) {
        uint64_t x = u[i], y = v[i];
        u[i] = combine(x, m.m00, y, m.m10, &u_carry);
        v[i] = combine(x, m.m01, y, m.m11, &v_carry);
    }
    u[n] = u_carry;
    v[n] = v_carry;
    row->size += (u_carry | v_carry) != 0;
}

/* Entry `to` of a row gains q times the other. */
static bigmul_status add_multiple(number_pair *row, size_t to, const uint64_t *q, size_t qn) {
    size_t size = n_trim(row->x[!to], row->size);
    if (!size)
        return BIGMUL_OK;
    TEMPORARY_LIMBS(product, size + qn);
    TRY(bigmul_n_mul(product, row->x[!to], size, q, qn));
    row->size = max_size(row->size, size + qn) + 1;
    n_add(row->x[to], row->x[to], row->size, product, size + qn);
    trim_pair(row);
    return BIGMUL_OK;
}

/* One step with a quotient of any size: larger <- (larger - floor) mod smaller + floor. */
NEVER_INLINE bigmul_status divide_step(number_pair *numbers, size_t floor, step_matrix *m,
                                       bool *moved) {
    size_t n = numbers->size, which = n_compare_n(numbers->x[0], numbers->x[1], n) < 0;
    uint64_t *larger = numbers->x[which];
    const uint64_t *smaller = numbers->x[!which];
    size_t dn = n_trim(smaller, n), qn = n - dn + 1;
    *moved = false;
    if (dn <= floor)
        return BIGMUL_OK;
    TEMPORARY_LIMBS(q, n + 1);
    n_decrease(larger + floor, n - floor, floor != 0);
    TRY(bigmul_n_divide(q, q + qn, larger, n, smaller, dn));
    n_copy(larger, q + qn, dn);
    n_zero(larger + dn, n - dn);
    n_increase(larger + floor, n - floor, floor != 0);
    trim_pair(numbers);
    qn = n_trim(q, qn);
    *moved = qn != 0;
    if (*moved && m->symbol)
        follow_step(m->symbol, (unsigned)which, q[0]);
    for (size_t i = 0; *moved && i < m->rows; i++)
        TRY(add_multiple(&m->row[i], !which, q, qn));
    return BIGMUL_OK;
}

bigmul_status bigmul_euclid_step(number_pair *numbers, size_t floor, step_matrix *m, bool *moved) {
    size_t n = numbers->size;
    const uint64_t *a = numbers->x[0], *b = numbers->x[1];
    unsigned shift = 64 - bit_length(a[n - 1] | b[n - 1]);
    ptrdiff_t floor_bit = 64 * ((ptrdiff_t)floor - (ptrdiff_t)n + 2) + shift;
    uint128 a_top = top_bits(a, n, shift), b_top = top_bits(b, n, shift);
    word_matrix steps;
    if (m->symbol) {
        jacobi_symbol in_registers = *m->symbol;
        steps = reduce_double_words(a_top, b_top, floor_bit, &in_registers);
        *m->symbol = in_registers;
    } else {
        steps = reduce_double_words(a_top, b_top, floor_bit, NULL);
    }
    if (!steps.m01 && !steps.m10)
        return divide_step(numbers, floor, m, moved);
    apply_inverse(numbers, &steps);
    for (size_t i = 0; i < m->rows; i++)
        multiply_row(&m->row[i], &steps);
    *moved = true;
    return BIGMUL_OK;
}
