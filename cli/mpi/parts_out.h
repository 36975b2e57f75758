/* Each rank prints its own part of the product. If the output is a file to be replaced, each writes
 * its part to the temporary one; otherwise the first rank writes them all. Both are collective. */
#ifndef CLI_MPI_PARTS_OUT_H
#define CLI_MPI_PARTS_OUT_H

#include "share.h"

/* Before the work, as prepare_output. */
void prepare_shared_output(const char *path, bool quiet);

/* For a number that has that many digits. */
void write_shares(const share *x, size_t digits, size_t wrap);

#endif
