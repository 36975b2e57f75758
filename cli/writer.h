#ifndef CLI_WRITER_H
#define CLI_WRITER_H

#include "number.h"
#include "product_text.h"

/* Writes it to the output. */
void write_text(const product_text *product, size_t threads);

/* The same for x, in the base that it is kept in. */
void write_number(const number *x, size_t wrap, size_t threads);

#endif
