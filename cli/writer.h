#ifndef CLI_WRITER_H
#define CLI_WRITER_H

#include "number.h"

/* Writes x and a newline to the output, in the base that it is kept in. */
void write_number(const number *x, size_t wrap, size_t threads);

#endif
