/* A short cut for the rows that most long lists have: a number of decimal digits that does not
 * start with 0, alone on its line. */
#ifndef CLI_READ_PLAIN_ROWS_H
#define CLI_READ_PLAIN_ROWS_H

#include "reader_state.h"

/* Gives the sink the plain rows that start here, as far as they have been read. It leaves the last,
 * which what follows may give another meaning. */
void take_plain_rows(reader *r);

#endif
