/* One number, with what a language puts round it: mpz( ), quotes, a sign, a 0x and a suffix. */
#ifndef CLI_READ_VALUE_H
#define CLI_READ_VALUE_H

#include "reader_state.h"

/* Forgets the number before. */
void begin_number(reader *r);

/* This and the next return false if the text is refused. */
bool read_value(reader *r);

/* Checks that the digits are one number, and ends it in the sink and the tally. */
bool end_number(reader *r);

#endif
