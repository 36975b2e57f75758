/* A listing of digits, each row of which ends in a colon and the count of digits so far:
 *
 *     3.
 *     1415926535 8979323846  :  20
 *     2643383279 5028841971  :  40
 *
 * The counts show that the rows belong together, so their blocks and widths are not checked. */
#ifndef CLI_READ_LISTING_H
#define CLI_READ_LISTING_H

#include "reader_state.h"

/* Reads the listing that starts_listing has found. Returns false if the text is refused. */
bool read_listing(reader *r);

#endif
