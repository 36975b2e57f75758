/* The reader's sink. It multiplies one input's short numbers together as they come, so that a long
 * list makes few factors. */
#ifndef CLI_INPUT_COLLECTOR_H
#define CLI_INPUT_COLLECTOR_H

#include "product/digit_buffer.h"

typedef struct {
    digit_buffer buffer; /* set up by the caller */
    bool spreads;        /* so is this: threads may share the rows of a list */
    size_t numbers;      /* that were read */
    bool has_fraction;

    /* The latest short factors, which the store does not have yet. */
    factor_list short_factors;
    size_t short_digits;

    /* The latest factors of one word, multiplied together as long as they fit. */
    bool has_batch;
    double_word batch;
    notation batch_notation;

    /* A decimal number is read into this, until it outgrows it and goes to the buffer. */
    uint64_t word;
    size_t word_digits;
    bool in_buffer;
} collector;

number_sink sink_of(collector *c);

/* After the last number. */
void finish_collecting(collector *c);

#endif
