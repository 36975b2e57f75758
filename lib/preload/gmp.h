/* GMP's own functions, found at run time. */
#ifndef BIGMUL_PRELOAD_GMP_H
#define BIGMUL_PRELOAD_GMP_H

#include "runtime/base.h"

/* Their signatures, with mp_limb_t as uint64_t and mp_size_t as long. */
typedef uint64_t gmp_mul_fn(uint64_t *r, const uint64_t *a, long an, const uint64_t *b, long bn);
typedef void gmp_mul_n_fn(uint64_t *r, const uint64_t *a, const uint64_t *b, long n);
typedef void gmp_sqr_fn(uint64_t *r, const uint64_t *a, long n);
typedef void gmp_nussbaumer_fn(uint64_t *r, const uint64_t *a, long an, const uint64_t *b, long bn);
typedef void gmp_mulmod_fn(uint64_t *r, long rn, const uint64_t *a, long an, const uint64_t *b,
                           long bn, uint64_t *scratch);
typedef void gmp_sqrmod_fn(uint64_t *r, long rn, const uint64_t *a, long an, uint64_t *scratch);

typedef struct {
    gmp_mul_fn *mul;
    gmp_mul_n_fn *mul_n;
    gmp_sqr_fn *sqr;
    gmp_nussbaumer_fn *nussbaumer;
    gmp_mulmod_fn *mulmod;
    gmp_sqrmod_fn *sqrmod;
    const char *version;
    bool checked;         /* the contracts of its internal functions are known */
    uintptr_t start, end; /* of its code */
} gmp_library;

/* Finds the GMP that holds this address, or with NULL any GMP, however it was loaded. It then stays
 * loaded. Returns false, with *gmp untouched, if there is none. */
bool bigmul_find_gmp(gmp_library *gmp, const void *address);

#endif
