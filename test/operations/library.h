/* The mpz functions behind one interface, for the tests and the benchmark. table.h is compiled
 * twice: on <gmp.h>, and on <bigmul/mpz_compat.h>. */
#ifndef TEST_OPERATIONS_LIBRARY_H
#define TEST_OPERATIONS_LIBRARY_H

#include <stddef.h>
#include <stdint.h>

enum { MAX_INTEGERS = 5 };

/* What an operation asks of its inputs, and what its word u is. */
enum {
    DIVIDES = 1,      /* the last input, or else u, is not 0 */
    EXACT = 2,        /* the first input is a multiple of it */
    NOT_NEGATIVE = 4, /* the inputs */
    SHIFTS = 8,       /* u is a bit's position */
    RAISES = 16,      /* u is a small exponent */
    MODULAR = 32,     /* the last input is a modulus, and any exponent is not negative */
    ACCUMULATES = 64, /* the output is read too */
    HAS_BASE = 128,   /* u is a base from 2 to 62 */
    ROOTS = 256,      /* u is the degree of a root, and odd if the input is negative */
    COSTLY = 512,     /* its time grows as the cube of the size, or faster */
    IN_PLACE =
        1024,       /* it can be repeated with the first input as its output, which stays as long */
    DIFFERS = 2048, /* GMP gives another result: a random one, or at times a wrong one */
    SEVERAL_CALLS = 4096 /* so a failure may come after a change */
};

typedef struct {
    const char *name;
    unsigned outputs, inputs, needs;
    /* On the outputs and then the inputs. Returns the function's value, or a digest of it. */
    uint64_t (*run)(void *const z[], unsigned long u);
} operation;

typedef struct {
    void *(*create)(const uint64_t *limbs, ptrdiff_t signed_size);
    const uint64_t *(*read)(void *z, ptrdiff_t *signed_size);
    void (*destroy)(void *z);
    const operation *operations; /* up to one without a name */
} library;

extern const library on_gmp, on_bigmul;

#endif
