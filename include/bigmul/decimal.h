/* Natural numbers that stay decimal: reading and writing their digits takes linear time. */
#ifndef BIGMUL_DECIMAL_H
#define BIGMUL_DECIMAL_H

#include "runtime.h"

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Multiplies two strings of the digits 0 to 9, of lengths an, bn >= 1. Writes the product to r,
 * without leading zeros and with a final NUL, and its length to *rn unless rn is NULL. r has room
 * for an + bn + 1 bytes and may overlap the operands. After a failure r is as it was. */
BIGMUL_API bigmul_status bigmul_decimal_mul_str(char *r, size_t *rn, const char *a, size_t an,
                                                const char *b, size_t bn);

/* A number packed at more than two digits to a byte, for text that is read or written a piece at a
 * time. A call that fails leaves every number as it was. */
typedef struct bigmul_decimal bigmul_decimal;

/* Makes *x a new number with the value 0. Freeing NULL does nothing. */
BIGMUL_API bigmul_status bigmul_decimal_new(bigmul_decimal **x);
BIGMUL_API void bigmul_decimal_free(bigmul_decimal *x);

/* Makes room to append that many more digits without another allocation. */
BIGMUL_API bigmul_status bigmul_decimal_reserve(bigmul_decimal *x, size_t digits);

/* Appends the digits that the n bytes of text start with, as the least significant digits of x.
 * *taken is their count: less than n if text[*taken] is no digit. */
BIGMUL_API bigmul_status bigmul_decimal_append(bigmul_decimal *x, const char *text, size_t n,
                                               size_t *taken);

/* r <- a * b. Any of the three may be the same number. */
BIGMUL_API bigmul_status bigmul_decimal_mul(bigmul_decimal *r, const bigmul_decimal *a,
                                            const bigmul_decimal *b);

/* The algorithm that this product would take under the calling thread's settings; never auto. */
BIGMUL_API bigmul_algorithm bigmul_decimal_algorithm(const bigmul_decimal *a,
                                                     const bigmul_decimal *b);

/* As bigmul_n_mul_scratch, for bigmul_decimal_mul on two numbers of these lengths in digits, and
 * on one number twice. The product itself is not counted. */
BIGMUL_API size_t bigmul_decimal_mul_scratch(size_t a_digits, size_t b_digits);
BIGMUL_API size_t bigmul_decimal_sqr_scratch(size_t digits);

/* *remainder <- x mod d. */
BIGMUL_API bigmul_status bigmul_decimal_mod(const bigmul_decimal *x, uint64_t d,
                                            uint64_t *remainder);

/* The count of digits without leading zeros; 0 for the number 0. */
BIGMUL_API size_t bigmul_decimal_length(const bigmul_decimal *x);

/* Writes n digits and no NUL, from digit `first` on; digit 0 is the most significant. */
BIGMUL_API bigmul_status bigmul_decimal_get_digits(char *text, const bigmul_decimal *x,
                                                   size_t first, size_t n);

#ifdef __cplusplus
}
#endif

#endif
