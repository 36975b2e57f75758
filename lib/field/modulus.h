/* Whether the modulus in PARI/GP's Mod(value, modulus) belongs to a field.
 *
 * In the field itself each of its moduli is 0, and so are their multiples. A modulus is therefore
 * read where it is not 0: a minimal polynomial over the generators before its own, and the
 * characteristic over Q. */
#ifndef BIGMUL_FIELD_MODULUS_H
#define BIGMUL_FIELD_MODULUS_H

#include "field/types.h"

/* The field of the first `levels` generators, which are none or fewer than all. Returns NULL if
 * memory runs out. It borrows from `field`, and is released with bigmul_free. The characteristic is
 * the field's own, or 0 with no levels. */
bigmul_field *bigmul_borrow_subfield(const bigmul_field *field, size_t levels,
                                     uint64_t characteristic);

/* These give BIGMUL_BAD_TEXT if m is some other modulus. */

/* m is a polynomial over Q. Its sign does not matter. */
bigmul_status bigmul_match_characteristic(const field_poly *m, const bigmul_field *field);

/* m is a polynomial over the subfield below the generator. It is made monic first. */
bigmul_status bigmul_match_minimal_polynomial(field_poly *m, const generator *g);

#endif
