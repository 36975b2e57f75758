/* From the files on the command line to a list of factors. */
#ifndef CLI_INPUTS_H
#define CLI_INPUTS_H

#include "factors.h"
#include "scratch.h"

typedef struct {
    size_t numbers; /* that were read */
    double memory;  /* the estimate of the whole job's peak of resident bytes */
} input_summary;

/* Reads each file once, however often it is named, and converts the factors to the product's base.
 * An argument that is a number and names no file is that number. Quits on a bad file.
 *
 * As soon as it is clear that the job cannot fit in memory, it quits, or with --scratch it puts *s
 * in use. The factors are then on the disk and planned for, and the list is empty. */
factor_list read_inputs(const options *o, scratch *s, input_summary *summary);

#endif
