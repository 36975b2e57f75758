/* GMP's names, types and signatures for bigmul's integers: include this in place of <gmp.h>.
 * Programs written for GMP never look at a status, so a failure here prints its cause and aborts,
 * as GMP does. */
#ifndef BIGMUL_MPZ_COMPAT_H
#define BIGMUL_MPZ_COMPAT_H

#include "z.h"

#include <stdlib.h>

typedef bigmul_z_t mpz_t;
typedef bigmul_z_ptr mpz_ptr;
typedef bigmul_z_srcptr mpz_srcptr;
typedef uint64_t mp_limb_t;
typedef mp_limb_t *mp_ptr;
typedef const mp_limb_t *mp_srcptr;
typedef long mp_size_t;
typedef unsigned long mp_bitcnt_t;

#define GMP_LIMB_BITS 64
#define GMP_NUMB_BITS 64
#define GMP_NAIL_BITS 0

/* These cannot fail. */
#define mpz_init bigmul_z_init
#define mpz_inits bigmul_z_inits
#define mpz_clear bigmul_z_clear
#define mpz_clears bigmul_z_clears
#define mpz_swap bigmul_z_swap
#define mpz_get_ui bigmul_z_get_ui
#define mpz_get_si bigmul_z_get_si
#define mpz_get_d bigmul_z_get_d
#define mpz_fits_ulong_p bigmul_z_fits_ulong_p
#define mpz_fits_slong_p bigmul_z_fits_slong_p
#define mpz_sizeinbase bigmul_z_sizeinbase
#define mpz_size bigmul_z_size
#define mpz_getlimbn bigmul_z_getlimbn
#define mpz_limbs_read bigmul_z_limbs_read
#define mpz_limbs_finish bigmul_z_limbs_finish
#define mpz_roinit_n bigmul_z_roinit_n
#define mpz_sgn bigmul_z_sgn
#define mpz_cmp bigmul_z_cmp
#define mpz_cmp_ui bigmul_z_cmp_ui
#define mpz_cmp_si bigmul_z_cmp_si
#define mpz_cmpabs bigmul_z_cmpabs
#define mpz_odd_p bigmul_z_odd_p
#define mpz_even_p bigmul_z_even_p
#define mpz_tstbit bigmul_z_tstbit
#define mpz_scan1 bigmul_z_scan1
#define mpz_popcount bigmul_z_popcount

/* Aborts on any failure but `reported`, the one that GMP's function reports by its return value.
 * Returns whether the call succeeded. */
static inline int bigmul_mpz_check(const char *name, bigmul_status status, bigmul_status reported) {
    if (status != BIGMUL_OK && status != reported) {
        fprintf(stderr, "bigmul: %s: %s\n", name, bigmul_strerror(status));
        abort();
    }
    return status == BIGMUL_OK;
}

#define BIGMUL_MPZ_VOID(name, call, ...)                                                           \
    static inline void name(__VA_ARGS__) {                                                         \
        bigmul_mpz_check(#name, call, BIGMUL_OK);                                                  \
    }

#define BIGMUL_MPZ_VALUE(type, name, call, ...)                                                    \
    static inline type name(__VA_ARGS__) {                                                         \
        type value = 0;                                                                            \
        bigmul_mpz_check(#name, call, BIGMUL_OK);                                                  \
        return value;                                                                              \
    }

// clang-format off
BIGMUL_MPZ_VOID(mpz_init2, bigmul_z_init2(x, bits), mpz_ptr x, mp_bitcnt_t bits)
BIGMUL_MPZ_VOID(mpz_init_set, bigmul_z_init_set(r, a), mpz_ptr r, mpz_srcptr a)
BIGMUL_MPZ_VOID(mpz_init_set_ui, bigmul_z_init_set_ui(r, a), mpz_ptr r, unsigned long a)
BIGMUL_MPZ_VOID(mpz_init_set_si, bigmul_z_init_set_si(r, a), mpz_ptr r, long a)
BIGMUL_MPZ_VOID(mpz_set, bigmul_z_set(r, a), mpz_ptr r, mpz_srcptr a)
BIGMUL_MPZ_VOID(mpz_set_ui, bigmul_z_set_ui(r, a), mpz_ptr r, unsigned long a)
BIGMUL_MPZ_VOID(mpz_set_si, bigmul_z_set_si(r, a), mpz_ptr r, long a)
BIGMUL_MPZ_VOID(mpz_import, bigmul_z_import(r, count, order, size, endian, nails, data),
    mpz_ptr r, size_t count, int order, size_t size, int endian, size_t nails, const void *data)
BIGMUL_MPZ_VOID(mpz_setbit, bigmul_z_setbit(x, bit), mpz_ptr x, mp_bitcnt_t bit)
BIGMUL_MPZ_VOID(mpz_and, bigmul_z_and(r, a, b), mpz_ptr r, mpz_srcptr a, mpz_srcptr b)
BIGMUL_MPZ_VOID(mpz_ior, bigmul_z_ior(r, a, b), mpz_ptr r, mpz_srcptr a, mpz_srcptr b)
BIGMUL_MPZ_VOID(mpz_xor, bigmul_z_xor(r, a, b), mpz_ptr r, mpz_srcptr a, mpz_srcptr b)
BIGMUL_MPZ_VOID(mpz_neg, bigmul_z_neg(r, a), mpz_ptr r, mpz_srcptr a)
BIGMUL_MPZ_VOID(mpz_abs, bigmul_z_abs(r, a), mpz_ptr r, mpz_srcptr a)
BIGMUL_MPZ_VOID(mpz_add, bigmul_z_add(r, a, b), mpz_ptr r, mpz_srcptr a, mpz_srcptr b)
BIGMUL_MPZ_VOID(mpz_add_ui, bigmul_z_add_ui(r, a, b), mpz_ptr r, mpz_srcptr a, unsigned long b)
BIGMUL_MPZ_VOID(mpz_sub, bigmul_z_sub(r, a, b), mpz_ptr r, mpz_srcptr a, mpz_srcptr b)
BIGMUL_MPZ_VOID(mpz_sub_ui, bigmul_z_sub_ui(r, a, b), mpz_ptr r, mpz_srcptr a, unsigned long b)
BIGMUL_MPZ_VOID(mpz_ui_sub, bigmul_z_ui_sub(r, a, b), mpz_ptr r, unsigned long a, mpz_srcptr b)
BIGMUL_MPZ_VOID(mpz_mul, bigmul_z_mul(r, a, b), mpz_ptr r, mpz_srcptr a, mpz_srcptr b)
BIGMUL_MPZ_VOID(mpz_mul_ui, bigmul_z_mul_ui(r, a, b), mpz_ptr r, mpz_srcptr a, unsigned long b)
BIGMUL_MPZ_VOID(mpz_mul_si, bigmul_z_mul_si(r, a, b), mpz_ptr r, mpz_srcptr a, long b)
BIGMUL_MPZ_VOID(mpz_mul_2exp, bigmul_z_mul_2exp(r, a, bits),
    mpz_ptr r, mpz_srcptr a, mp_bitcnt_t bits)
BIGMUL_MPZ_VOID(mpz_addmul, bigmul_z_addmul(r, a, b), mpz_ptr r, mpz_srcptr a, mpz_srcptr b)
BIGMUL_MPZ_VOID(mpz_addmul_ui, bigmul_z_addmul_ui(r, a, b),
    mpz_ptr r, mpz_srcptr a, unsigned long b)
BIGMUL_MPZ_VOID(mpz_submul, bigmul_z_submul(r, a, b), mpz_ptr r, mpz_srcptr a, mpz_srcptr b)
BIGMUL_MPZ_VOID(mpz_submul_ui, bigmul_z_submul_ui(r, a, b),
    mpz_ptr r, mpz_srcptr a, unsigned long b)
BIGMUL_MPZ_VOID(mpz_pow_ui, bigmul_z_pow_ui(r, base, exponent),
    mpz_ptr r, mpz_srcptr base, unsigned long exponent)
BIGMUL_MPZ_VOID(mpz_ui_pow_ui, bigmul_z_ui_pow_ui(r, base, exponent),
    mpz_ptr r, unsigned long base, unsigned long exponent)
BIGMUL_MPZ_VOID(mpz_fac_ui, bigmul_z_fac_ui(r, n), mpz_ptr r, unsigned long n)
BIGMUL_MPZ_VOID(mpz_tdiv_q, bigmul_z_tdiv_q(q, n, d), mpz_ptr q, mpz_srcptr n, mpz_srcptr d)
BIGMUL_MPZ_VOID(mpz_tdiv_r, bigmul_z_tdiv_r(r, n, d), mpz_ptr r, mpz_srcptr n, mpz_srcptr d)
BIGMUL_MPZ_VOID(mpz_tdiv_qr, bigmul_z_tdiv_qr(q, r, n, d),
    mpz_ptr q, mpz_ptr r, mpz_srcptr n, mpz_srcptr d)
BIGMUL_MPZ_VOID(mpz_tdiv_q_2exp, bigmul_z_tdiv_q_2exp(q, n, bits),
    mpz_ptr q, mpz_srcptr n, mp_bitcnt_t bits)
BIGMUL_MPZ_VOID(mpz_tdiv_r_2exp, bigmul_z_tdiv_r_2exp(r, n, bits),
    mpz_ptr r, mpz_srcptr n, mp_bitcnt_t bits)
BIGMUL_MPZ_VOID(mpz_fdiv_q, bigmul_z_fdiv_q(q, n, d), mpz_ptr q, mpz_srcptr n, mpz_srcptr d)
BIGMUL_MPZ_VOID(mpz_fdiv_r, bigmul_z_fdiv_r(r, n, d), mpz_ptr r, mpz_srcptr n, mpz_srcptr d)
BIGMUL_MPZ_VOID(mpz_fdiv_qr, bigmul_z_fdiv_qr(q, r, n, d),
    mpz_ptr q, mpz_ptr r, mpz_srcptr n, mpz_srcptr d)
BIGMUL_MPZ_VOID(mpz_fdiv_q_2exp, bigmul_z_fdiv_q_2exp(q, n, bits),
    mpz_ptr q, mpz_srcptr n, mp_bitcnt_t bits)
BIGMUL_MPZ_VOID(mpz_fdiv_r_2exp, bigmul_z_fdiv_r_2exp(r, n, bits),
    mpz_ptr r, mpz_srcptr n, mp_bitcnt_t bits)
BIGMUL_MPZ_VOID(mpz_cdiv_q, bigmul_z_cdiv_q(q, n, d), mpz_ptr q, mpz_srcptr n, mpz_srcptr d)
BIGMUL_MPZ_VOID(mpz_cdiv_r, bigmul_z_cdiv_r(r, n, d), mpz_ptr r, mpz_srcptr n, mpz_srcptr d)
BIGMUL_MPZ_VOID(mpz_cdiv_qr, bigmul_z_cdiv_qr(q, r, n, d),
    mpz_ptr q, mpz_ptr r, mpz_srcptr n, mpz_srcptr d)
BIGMUL_MPZ_VOID(mpz_cdiv_q_2exp, bigmul_z_cdiv_q_2exp(q, n, bits),
    mpz_ptr q, mpz_srcptr n, mp_bitcnt_t bits)
BIGMUL_MPZ_VOID(mpz_cdiv_r_2exp, bigmul_z_cdiv_r_2exp(r, n, bits),
    mpz_ptr r, mpz_srcptr n, mp_bitcnt_t bits)
BIGMUL_MPZ_VOID(mpz_mod, bigmul_z_mod(r, n, d), mpz_ptr r, mpz_srcptr n, mpz_srcptr d)
BIGMUL_MPZ_VOID(mpz_divexact, bigmul_z_divexact(q, n, d), mpz_ptr q, mpz_srcptr n, mpz_srcptr d)
BIGMUL_MPZ_VOID(mpz_divexact_ui, bigmul_z_divexact_ui(q, n, d),
    mpz_ptr q, mpz_srcptr n, unsigned long d)
BIGMUL_MPZ_VOID(mpz_powm, bigmul_z_powm(r, base, exponent, modulus),
    mpz_ptr r, mpz_srcptr base, mpz_srcptr exponent, mpz_srcptr modulus)
BIGMUL_MPZ_VOID(mpz_powm_ui, bigmul_z_powm_ui(r, base, exponent, modulus),
    mpz_ptr r, mpz_srcptr base, unsigned long exponent, mpz_srcptr modulus)
BIGMUL_MPZ_VOID(mpz_sqrt, bigmul_z_sqrt(root, a), mpz_ptr root, mpz_srcptr a)
BIGMUL_MPZ_VOID(mpz_sqrtrem, bigmul_z_sqrtrem(root, rest, a),
    mpz_ptr root, mpz_ptr rest, mpz_srcptr a)
BIGMUL_MPZ_VOID(mpz_gcd, bigmul_z_gcd(g, a, b), mpz_ptr g, mpz_srcptr a, mpz_srcptr b)
BIGMUL_MPZ_VOID(mpz_gcdext, bigmul_z_gcdext(g, s, t, a, b),
    mpz_ptr g, mpz_ptr s, mpz_ptr t, mpz_srcptr a, mpz_srcptr b)

BIGMUL_MPZ_VALUE(unsigned long, mpz_tdiv_q_ui, bigmul_z_tdiv_q_ui(q, n, d, &value),
    mpz_ptr q, mpz_srcptr n, unsigned long d)
BIGMUL_MPZ_VALUE(unsigned long, mpz_tdiv_r_ui, bigmul_z_tdiv_r_ui(r, n, d, &value),
    mpz_ptr r, mpz_srcptr n, unsigned long d)
BIGMUL_MPZ_VALUE(unsigned long, mpz_tdiv_qr_ui, bigmul_z_tdiv_qr_ui(q, r, n, d, &value),
    mpz_ptr q, mpz_ptr r, mpz_srcptr n, unsigned long d)
BIGMUL_MPZ_VALUE(unsigned long, mpz_tdiv_ui, bigmul_z_tdiv_ui(n, d, &value),
    mpz_srcptr n, unsigned long d)
BIGMUL_MPZ_VALUE(unsigned long, mpz_fdiv_q_ui, bigmul_z_fdiv_q_ui(q, n, d, &value),
    mpz_ptr q, mpz_srcptr n, unsigned long d)
BIGMUL_MPZ_VALUE(unsigned long, mpz_fdiv_r_ui, bigmul_z_fdiv_r_ui(r, n, d, &value),
    mpz_ptr r, mpz_srcptr n, unsigned long d)
BIGMUL_MPZ_VALUE(unsigned long, mpz_fdiv_qr_ui, bigmul_z_fdiv_qr_ui(q, r, n, d, &value),
    mpz_ptr q, mpz_ptr r, mpz_srcptr n, unsigned long d)
BIGMUL_MPZ_VALUE(unsigned long, mpz_fdiv_ui, bigmul_z_fdiv_ui(n, d, &value),
    mpz_srcptr n, unsigned long d)
BIGMUL_MPZ_VALUE(unsigned long, mpz_cdiv_q_ui, bigmul_z_cdiv_q_ui(q, n, d, &value),
    mpz_ptr q, mpz_srcptr n, unsigned long d)
BIGMUL_MPZ_VALUE(unsigned long, mpz_cdiv_r_ui, bigmul_z_cdiv_r_ui(r, n, d, &value),
    mpz_ptr r, mpz_srcptr n, unsigned long d)
BIGMUL_MPZ_VALUE(unsigned long, mpz_cdiv_qr_ui, bigmul_z_cdiv_qr_ui(q, r, n, d, &value),
    mpz_ptr q, mpz_ptr r, mpz_srcptr n, unsigned long d)
BIGMUL_MPZ_VALUE(unsigned long, mpz_cdiv_ui, bigmul_z_cdiv_ui(n, d, &value),
    mpz_srcptr n, unsigned long d)
BIGMUL_MPZ_VALUE(int, mpz_divisible_p, bigmul_z_divisible_p(n, d, &value),
    mpz_srcptr n, mpz_srcptr d)
BIGMUL_MPZ_VALUE(void *, mpz_export,
    bigmul_z_export(data, count, order, size, endian, nails, a, &value),
    void *data, size_t *count, int order, size_t size, int endian, size_t nails, mpz_srcptr a)
// clang-format on

#undef BIGMUL_MPZ_VOID
#undef BIGMUL_MPZ_VALUE

static inline mp_ptr mpz_limbs_write(mpz_ptr x, mp_size_t n) {
    bigmul_mpz_check("mpz_limbs_write", bigmul_z_limbs_write(x, (size_t)n, NULL), BIGMUL_OK);
    return x->limbs;
}

static inline mp_ptr mpz_limbs_modify(mpz_ptr x, mp_size_t n) {
    bigmul_mpz_check("mpz_limbs_modify", bigmul_z_limbs_modify(x, (size_t)n, NULL), BIGMUL_OK);
    return x->limbs;
}

static inline int mpz_invert(mpz_ptr r, mpz_srcptr a, mpz_srcptr modulus) {
    return bigmul_mpz_check("mpz_invert", bigmul_z_invert(r, a, modulus), BIGMUL_NOT_INVERTIBLE);
}

/* GMP reports a bad base, bad text and a stream's failure. */
static inline int bigmul_mpz_check_text(const char *name, bigmul_status status) {
    return bigmul_mpz_check(
        name, status == BIGMUL_BAD_ARGUMENT || status == BIGMUL_IO_ERROR ? BIGMUL_BAD_TEXT : status,
        BIGMUL_BAD_TEXT);
}

static inline int mpz_set_str(mpz_ptr r, const char *text, int base) {
    return bigmul_mpz_check_text("mpz_set_str", bigmul_z_set_str(r, text, base)) ? 0 : -1;
}

static inline int mpz_init_set_str(mpz_ptr r, const char *text, int base) {
    bigmul_z_init(r);
    return mpz_set_str(r, text, base);
}

static inline char *mpz_get_str(char *text, int base, mpz_srcptr a) {
    if (base < -36 || base > 62)
        return NULL;
    text = bigmul_z_get_str(text, base, a);
    bigmul_mpz_check("mpz_get_str", text ? BIGMUL_OK : BIGMUL_OUT_OF_MEMORY, BIGMUL_OK);
    return text;
}

static inline size_t mpz_inp_str(mpz_ptr r, FILE *stream, int base) {
    size_t bytes = 0;
    bigmul_mpz_check_text("mpz_inp_str", bigmul_z_inp_str(r, stream, base, &bytes));
    return bytes;
}

static inline size_t mpz_out_str(FILE *stream, int base, mpz_srcptr a) {
    size_t bytes = 0;
    bigmul_mpz_check_text("mpz_out_str", bigmul_z_out_str(stream, base, a, &bytes));
    return bytes;
}

#endif
