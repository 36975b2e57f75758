#ifndef CLI_OUTPUT_WRITER_H
#define CLI_OUTPUT_WRITER_H

#include "product_text.h"

/* Opens the output, and writes the text to it on up to that many threads. */
void write_text(const product_text *product, size_t threads);

#endif
