/* A residue modulo 2^n - 1 or 2^n + 1, as N digits of nearly equal widths (Crandall and Fagin).
 *
 * Digit j starts at bit s(j) = ceil(nj/N), so the digits fill exactly n bits. A digit of b bits is
 * signed, and at most 2^(b - 1) in magnitude. In a product, the term of digits i and j belongs to
 * digit i + j, times 2^(s(i) + s(j) - s(i + j)), which is 1 or 2. From digit N on it wraps round,
 * and changes its sign modulo 2^n + 1. A convolution supplies that factor if each digit is first
 * multiplied by a *weight*, and each coefficient is afterwards divided by its own. So a transform
 * of length N does the reduction too.
 *
 * The digits form a matrix, row after row. s(j) is the start of j's row plus that of its column, or
 * 1 less: such a digit is called *early*. So tables for the rows and columns describe all digits.
 */
#ifndef BIGMUL_WEIGHTED_DIGITS_H
#define BIGMUL_WEIGHTED_DIGITS_H

#include "runtime/base.h"

typedef struct {
    size_t n; /* 0 if there is no such modulus */
    bool plus;
} weighted_modulus;

/* The multiple of m by one word that is 2^n - 1 or 2^n + 1, if there is one. m has no high zero
 * limb. */
weighted_modulus bigmul_weighted_modulus_of(const uint64_t *m, size_t size);

/* N s(j) - nj is a digit's excess. Those of its row and column add up to N or more if it is early.
 */
typedef struct {
    uint64_t room;  /* N - 1 less the excess */
    uint64_t width; /* up to the next column's start */
} digit_column;

/* Digits are signed words. They are stored in groups of rows, column after column. */
typedef struct {
    weighted_modulus m;
    size_t rows, columns;
    size_t group, stride; /* the rows in a group, and the columns from one group to the next */
    /* For the FFT. Digits are doubles, and early ones are halved. The rows are one group, whose
     * second half is an empty place and then the last rows, backwards. */
    bool is_real;
    uint64_t *row_excess; /* by place */
    digit_column *column; /* and one after the last */
} digit_matrix;

/* On words or on vectors: 1 if the digit is early, and otherwise 0. */
#define IS_EARLY(row_excess, column) (((column).room - (row_excess)) >> 63)

static inline size_t place_of_row(const digit_matrix *d, size_t row) {
    return d->is_real && row >= d->group / 2 ? d->group / 2 + d->rows - row : row;
}

static inline size_t words_of_residue(const digit_matrix *d) {
    return round_up(d->rows, d->group) * d->stride;
}

/* The bound that both engines start from. No coefficient of a product is larger than this in
 * magnitude. Nor is the sum of (digit 2^(excess/N))^2 over a residue. */
uint128 bigmul_largest_coefficient(size_t n, size_t digits);

/* Fills the two tables. */
void bigmul_digits_describe(digit_matrix *d);

/* From an limbs, of a number up to 2^n; and to the least residue, in n/64 + 1 limbs. */
void bigmul_digits_enter(uint64_t *x, const uint64_t *a, size_t an, const digit_matrix *d);
void bigmul_digits_leave(uint64_t *r, const uint64_t *x, const digit_matrix *d);

/* Adds to one digit, and carries as far as the row's end. Returns what is left. */
int64_t bigmul_digits_add_in_row(uint64_t *x, size_t row, size_t column, int64_t carry,
                                 const digit_matrix *d);

/* Adds at the start of a row, which may be the one after the last if the carry is not INT64_MIN. */
void bigmul_digits_add(uint64_t *x, size_t row, int64_t carry, const digit_matrix *d);

/* x <- x + y */
void bigmul_digits_add_residue(uint64_t *x, const uint64_t *y, const digit_matrix *d);

#endif
