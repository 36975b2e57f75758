/* The library's side of <bigmul/detail/spares.h>. */
#ifndef BIGMUL_RUNTIME_SPARES_H
#define BIGMUL_RUNTIME_SPARES_H

#include "bigmul/detail/spares.h"

enum { SPARE_STACKS = 8, LONGEST_SPARE = (4 << SPARE_STACKS) - 1 };

/* That many limbs, or 0, for all threads. Their spares are always malloc's. */
extern size_t bigmul_spare_limit;

/* Those of the calling thread. */
void bigmul_free_spares(void);

#endif
