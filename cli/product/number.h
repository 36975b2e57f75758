/* The command's numbers: decimal or binary, with a sign, a point and a checksum. */
#ifndef CLI_PRODUCT_NUMBER_H
#define CLI_PRODUCT_NUMBER_H

#include "plan/estimate.h"

#include <bigmul.h>
#include <stdatomic.h>

__extension__ typedef unsigned __int128 double_word;

enum { WORD_DIGITS = 19 }; /* that always fit a word */

/* The largest prime below 2^64. It shares nothing with the transforms' primes, or either base. */
#define CHECK_PRIME_GAP ((uint64_t)59)
#define CHECK_PRIME (UINT64_MAX - CHECK_PRIME_GAP + 1)

typedef struct {
    bigmul_decimal *decimal; /* the magnitude, or NULL if that is in `binary` */
    bigmul_z_t binary;
    bool negative;
    size_t places;
    uint64_t residue; /* what the magnitude must be modulo the checking prime */
    atomic_size_t users;
} number;

/* These take over the magnitude. The number has one user. */
number *decimal_number(bigmul_decimal *magnitude, notation n);
number *hex_number(const char *digits, notation n);

void release_number(number *x);

bool is_zero(const number *x);

static inline notation notation_of(const number *x) {
    return (notation){x->negative, !x->decimal, x->places};
}

/* Digits in the base that it is kept in; 0 has one. */
size_t number_digits(const number *x);

static inline factor_size size_of_number(const number *x) {
    return (factor_size){is_zero(x) ? 0 : number_digits(x), !x->decimal, x->users};
}

/* Keeps it in base 10 or 16 from now on. */
void convert_number(number *x, int base);

/* Both are in the same base. It releases them. */
number *multiply_numbers(number *a, number *b);

/* Quits, as the product is wrong. */
_Noreturn void fail_check(void);

/* Quits unless the magnitude has the residue that its factors' residues give. */
void verify_number(const number *x);

#endif
