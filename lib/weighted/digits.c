#include "weighted/digits.h"

#include "limbs/basic.h"
#include "word/divide.h"

/* The cofactor is 1/m or -1/m modulo 2^64. Below its top, the multiple is then all zeros or all
 * ones, but for its lowest bit. Adding 1 to the latter gives a power of two. */
weighted_modulus bigmul_weighted_modulus_of(const uint64_t *m, size_t size) {
    for (uint64_t minus = 0; minus < 2 && size > 1 && m[0] % 2; minus++) {
        uint64_t k = minus ? -inverse_of_limb(m[0]) : inverse_of_limb(m[0]);
        uint128 sum = ((uint128)m[0] * k + minus) >> 64;
        size_t i = 1;
        for (; (sum += (uint128)m[i] * k), i + 1 < size && !(uint64_t)sum; i++)
            sum >>= 64;
        if (i + 1 == size && (sum & (sum - 1)) == 0)
            return (weighted_modulus){
                64 * i + n_trailing_zeros((uint64_t[]){(uint64_t)sum, (uint64_t)(sum >> 64)}),
                !minus};
    }
    return (weighted_modulus){0, false};
}

/* Let a(j) = 2^(s(j) - nj/N), which is from 1 to 2. A coefficient times its a(k) is a sum of
 * products of two digits, each times its a(j). By Cauchy-Schwarz, the sum of such squares bounds
 * it.
 *
 * A digit times a(j) is at most 2^(n/N - 1) a(j + 1). The exponents of the a(j) are evenly spread
 * from 0 on, so the mean of their squares is below the integral of 4^x, which is 3/ln 4 < 4
 * (13/24). That gives (13/24) N 4^(n/N). Last, 2^f <= 1 + f for the fractional part f of 2n/N. */
uint128 bigmul_largest_coefficient(size_t n, size_t digits) {
    assert(n / digits < 48 && digits >> 30 == 0);
    return (uint128)ceil_div(13 * (digits + 2 * n % digits), 24) << 2 * n / digits;
}

void bigmul_digits_describe(digit_matrix *d) {
    size_t count = d->rows * d->columns, whole = d->m.n / count, part = d->m.n % count;
    assert(whole >= 2);
    d->row_excess[d->group / 2] = 0;
    for (size_t row = 0; row < d->rows; row++)
        d->row_excess[place_of_row(d, row)] = (count - part) * row % d->rows * d->columns;
    for (size_t c = 0, excess = 0; c <= d->columns; c++) {
        bool is_wide = excess < part;
        d->column[c] = (digit_column){count - 1 - excess, whole + is_wide};
        excess += is_wide * count - part;
    }
}

/* A place in a row of digits. */
typedef struct {
    size_t at, step;
    uint64_t excess;
    const digit_column *column, *end;
    bool is_real;
} cursor;

ALWAYS_INLINE cursor cursor_at(const digit_matrix *d, size_t row, size_t column) {
    size_t place = place_of_row(d, row), within = place & (d->group - 1);
    return (cursor){(place - within) * d->stride + column * d->group + within,
                    d->group,
                    d->row_excess[place],
                    d->column + column,
                    d->column + d->columns,
                    d->is_real};
}

ALWAYS_INLINE void advance(cursor *c) {
    c->at += c->step, c->column++;
}

ALWAYS_INLINE unsigned width_at(cursor c) {
    return (unsigned)(c.column->width + IS_EARLY(c.excess, c.column[0]) -
                      IS_EARLY(c.excess, c.column[1]));
}

/* These conversions are exact. */
ALWAYS_INLINE int64_t load_digit(const uint64_t *x, cursor c) {
    return c.is_real ? (int64_t)(2 * ((const double *)x)[c.at]) >> !IS_EARLY(c.excess, *c.column)
                     : (int64_t)x[c.at];
}

ALWAYS_INLINE void store_digit(uint64_t *x, cursor c, int64_t digit) {
    if (c.is_real)
        ((double *)x)[c.at] = (double)(digit * (2 - (int64_t)IS_EARLY(c.excess, *c.column))) / 2;
    else
        x[c.at] = (uint64_t)digit;
}

/* The low bits of x, as a signed number. */
ALWAYS_INLINE int64_t low_digit(uint64_t x, unsigned width) {
    return (int64_t)(x << (64 - width)) >> (64 - width);
}

/* A sum that is just at the limit is kept, and not carried. So a digit that passes on a carry of 1
 * absorbs the next, and a carry cannot go round for ever. */
int64_t bigmul_digits_add_in_row(uint64_t *x, size_t row, size_t column, int64_t carry,
                                 const digit_matrix *d) {
    for (cursor c = cursor_at(d, row, column); carry && c.column < c.end; advance(&c)) {
        unsigned width = width_at(c);
        int64_t low = low_digit((uint64_t)carry, width), sum = load_digit(x, c) + low;
        int64_t digit =
            magnitude(sum) == power_of_two(width - 1) ? sum : low_digit((uint64_t)sum, width);
        store_digit(x, c, digit);
        carry = (carry >> width) + (low < 0) + ((sum - digit) >> width);
    }
    return carry;
}

void bigmul_digits_add(uint64_t *x, size_t row, int64_t carry, const digit_matrix *d) {
    for (; carry; row++) {
        if (row == d->rows)
            row = 0, carry = d->m.plus ? -carry : carry;
        carry = bigmul_digits_add_in_row(x, row, 0, carry, d);
    }
}

void bigmul_digits_add_residue(uint64_t *x, const uint64_t *y, const digit_matrix *d) {
    int64_t carry = 0;
    for (size_t row = 0; row < d->rows; row++)
        for (cursor c = cursor_at(d, row, 0); c.column < c.end; advance(&c)) {
            unsigned width = width_at(c);
            int64_t sum = load_digit(x, c) + load_digit(y, c) + carry;
            store_digit(x, c, low_digit((uint64_t)sum, width));
            carry = (sum + (int64_t)power_of_two(width - 1)) >> width;
        }
    bigmul_digits_add(x, d->rows, carry, d);
}

/* A field whose top bit is set counts as negative, and adds 1 to the next. */
void bigmul_digits_enter(uint64_t *x, const uint64_t *a, size_t an, const digit_matrix *d) {
    size_t bit = 0;
    int64_t carry = 0;
    if (d->is_real)
        n_zero(x, words_of_residue(d));
    for (size_t row = 0; row < d->rows; row++)
        for (cursor c = cursor_at(d, row, 0); c.column < c.end; advance(&c)) {
            unsigned width = width_at(c);
            int64_t field =
                low_digit(bit / 64 + 1 < an ? load_word((const uint8_t *)a + bit / 8) >> bit % 8
                                            : n_bits_at(a, an, bit),
                          width);
            store_digit(x, c, field + carry);
            carry = field < 0;
            bit += width;
        }
    bigmul_digits_add(x, d->rows, carry + (int64_t)n_bits_at(a, an, bit), d);
}

/* The digits' sum is little more than half of the modulus, with either sign. */
void bigmul_digits_leave(uint64_t *r, const uint64_t *x, const digit_matrix *d) {
    size_t bit = 0, size = d->m.n / 64 + 1;
    uint64_t limb = 0;
    int64_t carry = 0;
    for (size_t row = 0; row < d->rows; row++)
        for (cursor c = cursor_at(d, row, 0); c.column < c.end; advance(&c)) {
            unsigned width = width_at(c), used = bit % 8;
            int64_t sum = load_digit(x, c) + carry;
            carry = sum >> 63;
            limb |= ((uint64_t)sum & low_mask(width)) << used;
            if (bit / 64 + 1 < size)
                memcpy((uint8_t *)r + bit / 8, &limb, sizeof limb);
            else
                memcpy((uint8_t *)r + bit / 8, &limb, 8 * size - bit / 8);
            limb >>= (used + width) / 8 * 8;
            bit += width;
        }
    r[size - 1] &= low_mask(d->m.n % 64);
    if (carry) /* the limbs hold the sum plus 2^n */
        (d->m.plus ? n_increase : n_decrease)(r, size, 1);
}
