/* The number that is being read. It grows in memory, or if it is long and the job is on the disk,
 * goes straight there. */
#ifndef CLI_PRODUCT_DIGIT_BUFFER_H
#define CLI_PRODUCT_DIGIT_BUFFER_H

#include "store.h"

typedef struct {
    /* Set by the caller. */
    input_list *list;
    size_t expected_digits; /* if the input has only one number, and there is a guess at it */

    bigmul_decimal *decimal;
    char *hex;
    size_t digits, room;
    bool spilling;
} digit_buffer;

/* Takes the digits that the n > 0 bytes start with, and returns their count. */
size_t add_digits(digit_buffer *in, const char *bytes, size_t n, bool hex);

/* Returns the number if it is short. The store keeps a long one. */
number *end_digits(digit_buffer *in, notation n);

/* A product is as long as its factors together, and is in memory at the same time as they are.
 * Making room for that stops an endless stream well before it has filled the memory. */
void foresee_product(const digit_buffer *in);

#endif
