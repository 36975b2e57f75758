/* The directory of --scratch, and the factors that go there. The library multiplies their
 * magnitudes, and this keeps the sign and the point. Each function quits on failure. */
#ifndef CLI_PRODUCT_SCRATCH_H
#define CLI_PRODUCT_SCRATCH_H

#include "number.h"

typedef struct {
    const options *options;
    bigmul_disk *job; /* NULL without --scratch */
    bool is_named;    /* by its files; or else by its digits, once they are read */
    size_list sizes;  /* of the factors so far */
    size_t digits;    /* of the one in hand */
    notation notation;
} scratch;

scratch open_scratch(const options *o);

/* Once the job has its name. */
void tell_of_other_work(const scratch *s);

/* Deletes the work. */
void close_scratch(scratch *s);

/* As check, for a call on the job. */
void check_disk(const scratch *s, bigmul_status status, const char *doing);

/* A factor, from its first digit on. The first returns how many of the n bytes were digits. */
size_t spill_digits(scratch *s, const char *bytes, size_t n, bool hex);
void end_spilled_factor(scratch *s, notation n, size_t uses);

/* The digits of a decimal number, or a whole factor, which is released. */
void spill_decimal(scratch *s, const bigmul_decimal *x);
void spill_number(scratch *s, number *x, size_t uses);

/* For a job on those factors that takes that space in the directory, and for its output. */
void require_space(const scratch *s, const size_list *sizes, double space, certainty c);

#endif
