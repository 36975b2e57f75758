/* From the files on the command line to a list of factors. */
#ifndef CLI_INPUTS_H
#define CLI_INPUTS_H

#include "factors.h"
#include "options.h"

/* Reads each file once, however often it is named, and converts the factors to the product's base.
 * Quits on a bad file, or as soon as it is clear that the job cannot fit. *numbers is how many were
 * read. */
factor_list read_inputs(const options *o, size_t *numbers);

#endif
