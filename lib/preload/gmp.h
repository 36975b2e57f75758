/* GMP's own functions, found at run time. */
#ifndef BIGMUL_PRELOAD_GMP_H
#define BIGMUL_PRELOAD_GMP_H

#include "preload/system.h"

/* Their signatures, with mp_limb_t as uint64_t and mp_size_t as long. */
typedef uint64_t gmp_mul_fn(uint64_t *r, const uint64_t *a, long an, const uint64_t *b, long bn);
typedef void gmp_mul_n_fn(uint64_t *r, const uint64_t *a, const uint64_t *b, long n);
typedef void gmp_sqr_fn(uint64_t *r, const uint64_t *a, long n);
typedef void gmp_tdiv_qr_fn(uint64_t *q, uint64_t *r, long zero, const uint64_t *a, long an,
                            const uint64_t *d, long dn);
typedef long gmp_sqrtrem_fn(uint64_t *s, uint64_t *r, const uint64_t *a, long an);
typedef size_t gmp_get_str_fn(uint8_t *digits, int base, uint64_t *a, long an);
typedef long gmp_set_str_fn(uint64_t *r, const uint8_t *digits, size_t count, int base);
typedef long gmp_gcd_fn(uint64_t *g, uint64_t *a, long an, uint64_t *b, long bn);
typedef long gmp_gcdext_fn(uint64_t *g, uint64_t *s, long *sn, uint64_t *a, long an, uint64_t *b,
                           long bn);

/* These are internal to GMP. */
typedef void gmp_nussbaumer_mul_fn(uint64_t *r, const uint64_t *a, long an, const uint64_t *b,
                                   long bn);
typedef void gmp_mulmod_bnm1_fn(uint64_t *r, long rn, const uint64_t *a, long an, const uint64_t *b,
                                long bn, uint64_t *scratch);
typedef void gmp_sqrmod_bnm1_fn(uint64_t *r, long rn, const uint64_t *a, long an,
                                uint64_t *scratch);
typedef void gmp_div_q_fn(uint64_t *q, const uint64_t *a, long an, const uint64_t *d, long dn,
                          uint64_t *scratch);
typedef void gmp_powm_fn(uint64_t *r, const uint64_t *a, long an, const uint64_t *e, long en,
                         const uint64_t *m, long mn, uint64_t *scratch);

/* A pointer to any of them, to be cast before it is called. */
typedef void any_function(void);

typedef struct {
    any_function *call;    /* NULL if the process has no GMP */
    const char *version;   /* NULL if it does not say, as when only part of GMP was linked in */
    bool checked;          /* the contract is known, even if the function is internal */
    loaded_object callers; /* for which this holds */
} gmp_function;

/* A process may hold several copies of GMP. This finds the one that the code at `caller` belongs to
 * or links to, or else any. Answers are remembered, and so the objects in them stay loaded. */
gmp_function bigmul_find_gmp(const char *name, const void *caller);

/* The first function that was found, or NULL. */
const gmp_function *bigmul_first_gmp(void);

#endif
