/* The reader's sink: it builds one file's factors. */
#ifndef CLI_COLLECTOR_H
#define CLI_COLLECTOR_H

#include "factors.h"

typedef struct {
    size_t expected_digits; /* in the first number, if that is known */
    factor_list factors;
    size_t numbers;        /* that were read; short ones share a factor */
    double bytes, largest; /* packed: of all the digits so far, and of the longest number */
    bool has_decimal, has_hex, has_fraction;

    /* The latest factors of one word, multiplied together as long as they fit. */
    bool has_batch;
    double_word batch;
    notation batch_notation;

    /* The number being read. A decimal one is in `word` until it outgrows that. */
    uint64_t word;
    bigmul_decimal *decimal;
    char *hex;
    size_t digits, hex_room;
} collector;

number_sink sink_of(collector *c);

/* After the last number. */
void finish_collecting(collector *c);

#endif
