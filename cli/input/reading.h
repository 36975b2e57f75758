#ifndef CLI_INPUT_READING_H
#define CLI_INPUT_READING_H

#include "product/store.h"
#include "survey.h"

/* Reads each input onto its list, and returns the count of numbers in the product. Quits on a bad
 * file. */
size_t read_inputs(const survey *inputs, store *factors);

#endif
