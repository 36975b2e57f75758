#include "number.h"

#include "messages.h"

#include <stdlib.h>

enum { LONG_CONVERSION = 20000 }; /* digits */

static uint64_t residue_of(const number *x) {
    uint64_t decimal = 0;
    bigmul_z_t prime, rest;
    bigmul_z_init(rest);
    bigmul_z_roinit_n(prime, (const uint64_t[]){CHECK_PRIME}, 1);
    check(x->decimal ? bigmul_decimal_mod(x->decimal, CHECK_PRIME, &decimal)
                     : bigmul_z_tdiv_r(rest, x->binary, prime),
          "checking");
    uint64_t binary = bigmul_z_getlimbn(rest, 0);
    bigmul_z_clear(rest);
    return decimal | binary;
}

static number *new_number(bigmul_decimal *decimal, bool negative, size_t places) {
    number *x = resize(NULL, 1, sizeof *x);
    *x = (number){.decimal = decimal, .negative = negative, .places = places, .users = 1};
    bigmul_z_init(x->binary);
    return x;
}

number *decimal_number(bigmul_decimal *magnitude, notation n) {
    number *x = new_number(magnitude, n.negative, n.places);
    x->residue = residue_of(x);
    return x;
}

number *hex_number(const char *digits, notation n) {
    number *x = new_number(NULL, n.negative, 0);
    check(bigmul_z_set_str(x->binary, digits, 16), "reading");
    x->residue = residue_of(x);
    return x;
}

void release_number(number *x) {
    if (--x->users)
        return;
    bigmul_decimal_free(x->decimal);
    bigmul_z_clear(x->binary);
    free(x);
}

bool is_zero(const number *x) {
    return x->decimal ? bigmul_decimal_length(x->decimal) == 0 : bigmul_z_sgn(x->binary) == 0;
}

size_t number_digits(const number *x) {
    size_t digits =
        x->decimal ? bigmul_decimal_length(x->decimal) : bigmul_z_sizeinbase(x->binary, 16);
    return digits ? digits : 1;
}

/* The library keeps its scratch for the next call. After a long conversion that is much memory, on
 * top of what the next step needs. */
static void drop_scratch_after(size_t digits) {
    if (digits >= LONG_CONVERSION)
        bigmul_release_memory();
}

/* The residue stays, and so checks the conversion too. */
void convert_number(number *x, int base) {
    if ((base == 10) == (x->decimal != NULL))
        return;
    size_t length =
        x->decimal ? bigmul_decimal_length(x->decimal) : bigmul_z_sizeinbase(x->binary, 10);
    char *digits = resize(NULL, length + 2, 1);
    if (x->decimal) {
        digits[0] = '0';
        digits[length + 1] = '\0';
        check(bigmul_decimal_get_digits(digits + 1, x->decimal, 0, length), "converting");
        bigmul_decimal_free(x->decimal);
        x->decimal = NULL;
        check(bigmul_z_set_str(x->binary, digits, 10), "converting");
        drop_scratch_after(length);
    } else {
        check(bigmul_z_get_str(digits, 10, x->binary) ? BIGMUL_OK : BIGMUL_OUT_OF_MEMORY,
              "converting");
        bigmul_z_clear(x->binary);
        drop_scratch_after(length);
        check(bigmul_decimal_new(&x->decimal), "converting");
        check(bigmul_decimal_append(x->decimal, digits, length, &length), "converting");
    }
    free(digits);
}

number *multiply_numbers(number *a, number *b) {
    number *product = new_number(NULL, a->negative != b->negative, a->places + b->places);
    product->residue = (uint64_t)((double_word)a->residue * b->residue % CHECK_PRIME);
    if (a->decimal) {
        check(bigmul_decimal_new(&product->decimal), "multiplying");
        check(bigmul_decimal_mul(product->decimal, a->decimal, b->decimal), "multiplying");
    } else {
        check(bigmul_z_mul(product->binary, a->binary, b->binary), "multiplying");
    }
    release_number(a);
    release_number(b);
    return product;
}

void fail_check(void) {
    quit(EXIT_FAILURE, "the product failed its check modulo a prime, so nothing was written; "
                       "this machine's memory or CPU may be faulty");
}

void verify_number(const number *x) {
    if (residue_of(x) != x->residue)
        fail_check();
}
