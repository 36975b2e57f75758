/* The reader's sink: it builds one file's factors. */
#ifndef CLI_COLLECTOR_H
#define CLI_COLLECTOR_H

#include "budget.h"
#include "scratch.h"

typedef struct {
    /* Set by the caller. */
    budget *budget;
    scratch *scratch;       /* where factors go instead, once it is in use */
    size_t uses;            /* of each factor in the product */
    int base;               /* of the product */
    size_t expected_digits; /* in the first number, if that is known */

    /* The result. */
    factor_list factors;
    size_t numbers; /* that were read; short ones share a factor */
    bool has_fraction;

    /* Its memory, in bytes. */
    footprint claimed;
    double stored, unused_room; /* in `factors`: their digits, and the room after those */
    double bundling;            /* for multiplying the short factors */

    /* The latest short factors, which are not yet in `factors`. */
    factor_list short_factors;
    size_t short_digits;

    /* The latest factors of one word, multiplied together as long as they fit. */
    bool has_batch;
    double_word batch;
    notation batch_notation;

    /* The number being read. A decimal one is in `word` until it outgrows that. */
    uint64_t word;
    bigmul_decimal *decimal;
    char *hex;
    size_t digits, room;
    bool spilling; /* its digits go straight to the disk */
} collector;

number_sink sink_of(collector *c);

/* What the digits so far take in memory, packed. */
double collected_bytes(const collector *c);

/* Moves its factors to the disk. Those that are short, and the number being read, follow in their
 * turn, so the order on the disk does not depend on when this was called. */
void spill_factors(collector *c);

/* After the last number. */
void finish_collecting(collector *c);

#endif
