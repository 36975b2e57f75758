/* Products in weighted digits, against GMP. */
#ifndef TEST_SUPPORT_WEIGHTED_H
#define TEST_SUPPORT_WEIGHTED_H

#include "weighted/ring.h"

/* The largest n that gets the same plan as m.n, or 0 if that gets none. */
size_t largest_of_plan(const weighted_engine *engine, weighted_modulus m);

/* A square and a product of residues whose digits are all at their limits, with the signs that make
 * a coefficient largest. If `thorough`, other residues too. */
void check_weighted(const weighted_engine *engine, weighted_modulus m, bool thorough);

#endif
