#ifndef CLI_OUTPUT_WRITER_H
#define CLI_OUTPUT_WRITER_H

#include "product_text.h"

typedef struct {
    size_t at, end;
} characters;

/* Takes the bytes that belong at that offset, and is told when to send what it has to the drive. It
 * is called in order, on the calling thread, and quits on failure. */
typedef void put_fn(const char *bytes, size_t n, size_t offset, bool flush);

/* Prints that part of the text on up to that many threads. */
void write_part(const product_text *product, characters part, size_t threads, put_fn *put);

/* Opens the output, and writes the whole text to it. */
void write_text(const product_text *product, size_t threads);

#endif
