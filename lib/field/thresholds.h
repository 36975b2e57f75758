/* Where the fields change method, and how much work they agree to start. */
#ifndef BIGMUL_FIELD_THRESHOLDS_H
#define BIGMUL_FIELD_THRESHOLDS_H

#include <stddef.h>

/* Which products over a number field take the modular route. These are estimated, not measured.
 * The route saves most where the tower has many levels, but its CRT is quadratic in the length of
 * the coordinates, and the tables for a new prime take d^3 steps in a field of degree d. */
enum {
    FIELD_MODULAR_MAX_BITS = 1500, /* in the bound on one coordinate of the product */
    FIELD_MODULAR_MIN_LENGTH = 4   /* coefficients in the two factors together */
};

/* The rest guard against short texts that ask for absurd work. They are chosen, not measured. */

/* A product of up to this many bits is quick enough to try before knowing that it leads
 * anywhere. */
#define FIELD_TRIAL_PRODUCT_BITS ((size_t)1 << 22)

/* The most bits in one table of integers that is derived from a field or an element: 1 GiB. */
#define FIELD_MAX_TABLE_BITS ((size_t)1 << 33)

/* The most operations on words that one inverse may take, which is some minutes of work. */
#define FIELD_MAX_INVERSE_WORK ((size_t)1 << 36)

#endif
