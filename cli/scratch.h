/* A job that goes through the directory of --scratch. The library multiplies its magnitudes there,
 * and this keeps its sign and its point. Each function quits on failure. */
#ifndef CLI_SCRATCH_H
#define CLI_SCRATCH_H

#include "estimate.h"
#include "options.h"
#include "product_text.h"

/* A factor of this many digits goes to the disk as it is read, and so cannot change its base. */
enum { LONG_FACTOR = 400000 };

typedef struct {
    const options *options;
    bigmul_disk *job; /* NULL without --scratch */
    bool in_use;      /* the job has turned out not to fit in memory */
    size_list sizes;  /* of the factors so far */
    size_t digits;    /* of the one in hand */
    notation notation;
    size_t threads;
    double memory; /* that the library may take */
} scratch;

void open_scratch(scratch *s, const options *o);

/* A factor, from its first digit on. The first returns how many of the n bytes were digits. */
size_t spill_digits(scratch *s, const char *bytes, size_t n, bool hex);
void end_spilled_factor(scratch *s, notation n, size_t uses);

/* The digits of a decimal number, or a whole factor, which is released. */
void spill_decimal(scratch *s, const bigmul_decimal *x);
void spill_number(scratch *s, number *x, size_t uses);

/* Refuses a job whose factors, by a guess at them, would clearly not go through the disk. */
void check_guess_on_disk(const scratch *s, const budget *b, const size_list *sizes, certainty basis,
                         bool complete);

/* Once the factors are there. Returns the peak of resident bytes. */
double plan_on_disk(scratch *s, const budget *b);

product_text multiply_on_disk(scratch *s);

/* After the product has been written, whichever way it was made. */
void close_scratch(scratch *s);

#endif
