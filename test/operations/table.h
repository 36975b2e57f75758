/* Defines LIBRARY; see library.h. */
#include "library.h"

#include <stdlib.h>
#include <string.h>

static void *create(const uint64_t *limbs, ptrdiff_t signed_size) {
    mpz_ptr z = malloc(sizeof *z);
    mpz_t view;
    mpz_init_set(z, mpz_roinit_n(view, limbs, signed_size));
    return z;
}

static const uint64_t *read_limbs(void *integer, ptrdiff_t *signed_size) {
    mpz_ptr z = integer;
    *signed_size = mpz_sgn(z) * (ptrdiff_t)mpz_size(z);
    return mpz_limbs_read(z);
}

static void destroy(void *z) {
    mpz_clear(z);
    free(z);
}

static uint64_t sign(int x) {
    return (uint64_t)((x > 0) - (x < 0));
}

static uint64_t bits_of(double x) {
    uint64_t bits;
    memcpy(&bits, &x, sizeof bits);
    return bits;
}

/* Text passes between get_str and set_str in the limbs of another integer. */
static void get_text(mpz_ptr text, mpz_srcptr a, int base) {
    size_t n = mpz_sizeinbase(a, base) / 8 + 2;
    mpz_t copy;
    mpz_init(copy);
    if (text == a) {
        mpz_swap(copy, text);
        a = copy;
    }
    mp_limb_t *limbs = memset(mpz_limbs_write(text, (mp_size_t)n), 0, 8 * n);
    mpz_get_str((char *)limbs, base, a);
    mpz_limbs_finish(text, (mp_size_t)n);
    mpz_clear(copy);
}

static uint64_t invert(mpz_ptr r, mpz_srcptr a, mpz_srcptr m) {
    int exists = mpz_invert(r, a, m);
    if (!exists)
        mpz_set_ui(r, 0); /* GMP leaves it undefined */
    return sign(exists);
}

#define A ((mpz_ptr)z[0])
#define B ((mpz_ptr)z[1])
#define C ((mpz_ptr)z[2])
#define D ((mpz_ptr)z[3])
#define E ((mpz_ptr)z[4])

// clang-format off
#define DIVISIONS(X, m)                                                                            \
    X(m##div_q, 1, 2, DIVIDES, (mpz_##m##div_q(A, B, C), 0))                                       \
    X(m##div_r, 1, 2, DIVIDES, (mpz_##m##div_r(A, B, C), 0))                                       \
    X(m##div_qr, 2, 2, DIVIDES, (mpz_##m##div_qr(A, B, C, D), 0))                                  \
    X(m##div_q_ui, 1, 1, DIVIDES, mpz_##m##div_q_ui(A, B, u))                                      \
    X(m##div_r_ui, 1, 1, DIVIDES, mpz_##m##div_r_ui(A, B, u))                                      \
    X(m##div_qr_ui, 2, 1, DIVIDES, mpz_##m##div_qr_ui(A, B, C, u))                                 \
    X(m##div_ui, 0, 1, DIVIDES, mpz_##m##div_ui(A, u))                                             \
    X(m##div_q_2exp, 1, 1, SHIFTS, (mpz_##m##div_q_2exp(A, B, u), 0))                              \
    X(m##div_r_2exp, 1, 1, SHIFTS, (mpz_##m##div_r_2exp(A, B, u), 0))

#define OPERATIONS(X)                                                                              \
    X(set, 1, 1, 0, (mpz_set(A, B), 0))                                                            \
    X(set_ui, 1, 0, 0, (mpz_set_ui(A, u), 0))                                                      \
    X(set_si, 1, 0, 0, (mpz_set_si(A, (long)u), 0))                                                \
    X(get_ui, 0, 1, 0, mpz_get_ui(A))                                                              \
    X(get_si, 0, 1, 0, (uint64_t)mpz_get_si(A))                                                    \
    X(get_d, 0, 1, 0, bits_of(mpz_get_d(A)))                                                       \
    X(fits_ulong_p, 0, 1, 0, sign(mpz_fits_ulong_p(A)))                                            \
    X(fits_slong_p, 0, 1, 0, sign(mpz_fits_slong_p(A)))                                            \
    X(sizeinbase, 0, 1, HAS_BASE, mpz_sizeinbase(A, (int)u))                                       \
    X(get_str, 1, 1, HAS_BASE, (get_text(A, B, (int)u), 0))                                        \
    X(getlimbn, 0, 1, SHIFTS, mpz_getlimbn(A, (mp_size_t)u / 64))                                  \
    X(cmp, 0, 2, 0, sign(mpz_cmp(A, B)))                                                           \
    X(cmp_ui, 0, 1, 0, sign(mpz_cmp_ui(A, u)))                                                     \
    X(cmp_si, 0, 1, 0, sign(mpz_cmp_si(A, (long)u)))                                               \
    X(cmpabs, 0, 2, 0, sign(mpz_cmpabs(A, B)))                                                     \
    X(odd_p, 0, 1, 0, sign(mpz_odd_p(A)))                                                          \
    X(even_p, 0, 1, 0, sign(mpz_even_p(A)))                                                        \
    X(tstbit, 0, 1, SHIFTS, sign(mpz_tstbit(A, u)))                                                \
    X(setbit, 1, 0, SHIFTS | ACCUMULATES, (mpz_setbit(A, u), 0))                                   \
    X(scan1, 0, 1, SHIFTS, mpz_scan1(A, u))                                                        \
    X(popcount, 0, 1, 0, mpz_popcount(A))                                                          \
    X(and, 1, 2, 0, (mpz_and(A, B, C), 0))                                                         \
    X(ior, 1, 2, 0, (mpz_ior(A, B, C), 0))                                                         \
    X(xor, 1, 2, 0, (mpz_xor(A, B, C), 0))                                                         \
    X(neg, 1, 1, 0, (mpz_neg(A, B), 0))                                                            \
    X(abs, 1, 1, 0, (mpz_abs(A, B), 0))                                                            \
    X(add, 1, 2, 0, (mpz_add(A, B, C), 0))                                                         \
    X(add_ui, 1, 1, 0, (mpz_add_ui(A, B, u), 0))                                                   \
    X(sub, 1, 2, 0, (mpz_sub(A, B, C), 0))                                                         \
    X(sub_ui, 1, 1, 0, (mpz_sub_ui(A, B, u), 0))                                                   \
    X(ui_sub, 1, 1, 0, (mpz_ui_sub(A, u, B), 0))                                                   \
    X(mul, 1, 2, 0, (mpz_mul(A, B, C), 0))                                                         \
    X(mul_ui, 1, 1, 0, (mpz_mul_ui(A, B, u), 0))                                                   \
    X(mul_si, 1, 1, 0, (mpz_mul_si(A, B, (long)u), 0))                                             \
    X(mul_2exp, 1, 1, SHIFTS, (mpz_mul_2exp(A, B, u), 0))                                          \
    X(addmul, 1, 2, ACCUMULATES, (mpz_addmul(A, B, C), 0))                                         \
    X(addmul_ui, 1, 1, ACCUMULATES, (mpz_addmul_ui(A, B, u), 0))                                   \
    X(submul, 1, 2, ACCUMULATES, (mpz_submul(A, B, C), 0))                                         \
    X(submul_ui, 1, 1, ACCUMULATES, (mpz_submul_ui(A, B, u), 0))                                   \
    X(pow_ui, 1, 1, RAISES, (mpz_pow_ui(A, B, u), 0))                                              \
    X(ui_pow_ui, 1, 0, SHIFTS, (mpz_ui_pow_ui(A, u % 13, u / 3), 0))                               \
    X(fac_ui, 1, 0, SHIFTS, (mpz_fac_ui(A, u / 4), 0))                                             \
    DIVISIONS(X, t) DIVISIONS(X, f) DIVISIONS(X, c)                                                \
    X(mod, 1, 2, DIVIDES, (mpz_mod(A, B, C), 0))                                                   \
    X(divexact, 1, 2, DIVIDES | EXACT, (mpz_divexact(A, B, C), 0))                                 \
    X(divexact_ui, 1, 1, DIVIDES | EXACT, (mpz_divexact_ui(A, B, u), 0))                           \
    X(divisible_p, 0, 2, DIVIDES, sign(mpz_divisible_p(A, B)))                                     \
    X(powm, 1, 3, MODULAR, (mpz_powm(A, B, C, D), 0))                                              \
    X(powm_ui, 1, 2, MODULAR, (mpz_powm_ui(A, B, u, C), 0))                                        \
    X(sqrt, 1, 1, NOT_NEGATIVE, (mpz_sqrt(A, B), 0))                                               \
    X(sqrtrem, 2, 1, NOT_NEGATIVE, (mpz_sqrtrem(A, B, C), 0))                                      \
    X(gcd, 1, 2, 0, (mpz_gcd(A, B, C), 0))                                                         \
    X(gcdext, 3, 2, 0, (mpz_gcdext(A, B, C, D, E), 0))                                             \
    X(invert, 1, 2, MODULAR, invert(A, B, C))

#define DEFINE(name, outputs, inputs, needs, call)                                                 \
    static uint64_t run_##name(void *const z[], unsigned long u) {                                 \
        (void)u;                                                                                   \
        return call;                                                                               \
    }
#define ENTRY(name, outputs, inputs, needs, call) {#name, outputs, inputs, needs, run_##name},

OPERATIONS(DEFINE)
DEFINE(set_str, 1, 1, HAS_BASE, sign(mpz_set_str(A, (const char *)mpz_limbs_read(B), (int)u)))

/* set_str, whose input is a text, stands apart after the end. */
static const operation operations[] = {OPERATIONS(ENTRY) {0}, ENTRY(set_str, 1, 1, HAS_BASE, 0)};
// clang-format on

const library LIBRARY = {create, read_limbs, destroy, operations};
