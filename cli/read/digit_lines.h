/* A number from its first digit to its last: runs of digits, and the separators, points,
 * backslashes and line ends between them. */
#ifndef CLI_READ_DIGIT_LINES_H
#define CLI_READ_DIGIT_LINES_H

#include "reader_state.h"

/* Reads from the digit or point ahead for as long as the number goes on, and tells r->layout what
 * it meets. Returns false if the text is refused. */
bool read_digits(reader *r);

#endif
