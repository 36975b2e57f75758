/* The check of each product on the CPU. Cards without error correction flip bits, and some drivers
 * say nothing of a kernel that has died.
 *
 * A product of numbers is checked modulo a prime. The coefficients of a polynomial are residues
 * already, so its product is checked modulo x^FOLD - 1. */
#ifndef BIGMUL_OPENCL_CHECK_H
#define BIGMUL_OPENCL_CHECK_H

#include "limbs/word_system.h"

enum { FOLD = 61 }; /* a prime, and so unlike the strides of any transform */

typedef struct {
    uint64_t words[FOLD]; /* a number has only the first */
} fingerprint;

/* That of a b, from the operands alone, so that the device can work meanwhile. */
fingerprint bigmul_expected_fingerprint(word_system s, const uint64_t *a, size_t an,
                                        const uint64_t *b, size_t bn);

/* Whether the n words of r are below the base, and have that fingerprint. */
bool bigmul_has_fingerprint(word_system s, const uint64_t *r, size_t n,
                            const fingerprint *expected);

#endif
