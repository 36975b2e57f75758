/* A guess at the numbers in a regular file, from its size and a sample of its middle. */
#ifndef CLI_INPUT_PREVIEW_H
#define CLI_INPUT_PREVIEW_H

#include "read/sink.h"

typedef struct {
    size_t
        factors;   /* 0 if there is no guess; 2 stands for all the lines of a list, in two halves */
    size_t digits; /* of their product */
    bool hex;
    bool is_plain_list; /* of short lines in the product's base */
} preview;

/* A list is counted in the base of the product, as its lines are converted while they are read. It
 * leaves the descriptor's offset as it is. */
preview preview_file(int fd, size_t size, file_form form, int base);

#endif
