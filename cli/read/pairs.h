/* A number as OpenSSL prints it: pairs of hexadecimal digits joined by colons. A line that ends in
 * a colon goes on in the next. */
#ifndef CLI_READ_PAIRS_H
#define CLI_READ_PAIRS_H

#include "reader_state.h"

/* Reads the pairs that starts_pairs has found. Returns false if the text is refused. */
bool read_pairs(reader *r);

#endif
