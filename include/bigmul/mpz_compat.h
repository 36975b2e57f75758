/* GMP's names, types and signatures for bigmul's integers: include this in place of <gmp.h>.
 * Programs written for GMP never look at a status, so a failure here prints its cause and aborts,
 * as GMP does. */
#ifndef BIGMUL_MPZ_COMPAT_H
#define BIGMUL_MPZ_COMPAT_H

/* Only a missing file stops the compiler at once, and so spares the user hundreds of errors. */
// clang-format off
#define BIGMUL_MPZ_MET_GMP \
    _Pragma("GCC dependency \"bigmul cannot share a source file with <gmp.h>, which <mpfr.h> and others include: keep <gmp.h> or <gmpxx.h>, and link libbigmul-gmp\"")
// clang-format on

#ifdef __GMP_H__
BIGMUL_MPZ_MET_GMP
#endif

#include "z.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>

typedef bigmul_z_t mpz_t;
typedef bigmul_z_ptr mpz_ptr;
typedef bigmul_z_srcptr mpz_srcptr;
typedef uint64_t mp_limb_t;
typedef mp_limb_t *mp_ptr;
typedef const mp_limb_t *mp_srcptr;
typedef ptrdiff_t mp_size_t; /* GMP has long and unsigned long, which are shorter on Windows */
typedef size_t mp_bitcnt_t;
typedef long mp_exp_t;
typedef bigmul_random_t gmp_randstate_t;
typedef bigmul_random_struct *gmp_randstate_ptr;
typedef const bigmul_random_struct *gmp_randstate_srcptr;

#define GMP_LIMB_BITS 64
#define GMP_NUMB_BITS 64
#define GMP_NAIL_BITS 0
#define GMP_NUMB_MAX UINT64_MAX
#define GMP_NUMB_MASK UINT64_MAX

/* The release of GMP whose meanings these functions have. */
#define gmp_version "6.3.0"

// clang-format off
#define MPZ_ROINIT_N(limbs, signed_size) {{(limbs), (signed_size), 0}}
// clang-format on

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
#define mpz_scan0 bigmul_z_scan0
#define mpz_hamdist bigmul_z_hamdist
#define mpz_get_d_2exp bigmul_z_get_d_2exp
#define mpz_fits_uint_p bigmul_z_fits_uint_p
#define mpz_fits_sint_p bigmul_z_fits_sint_p
#define mpz_fits_ushort_p bigmul_z_fits_ushort_p
#define mpz_fits_sshort_p bigmul_z_fits_sshort_p
#define mpz_cmpabs_ui bigmul_z_cmpabs_ui
#define mpz_divisible_ui_p bigmul_z_divisible_ui_p
#define mpz_divisible_2exp_p bigmul_z_divisible_2exp_p
#define mpz_congruent_ui_p bigmul_z_congruent_ui_p
#define mpz_congruent_2exp_p bigmul_z_congruent_2exp_p
#define mpz_kronecker_si bigmul_z_kronecker_si
#define mpz_kronecker_ui bigmul_z_kronecker_ui
#define mpz_si_kronecker bigmul_z_si_kronecker
#define mpz_ui_kronecker bigmul_z_ui_kronecker
#define gmp_randseed bigmul_random_seed
#define gmp_randseed_ui bigmul_random_seed_ui
#define gmp_urandomb_ui bigmul_random_bits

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
BIGMUL_MPZ_VOID(mpz_realloc2, bigmul_z_realloc2(x, bits), mpz_ptr x, mp_bitcnt_t bits)
BIGMUL_MPZ_VOID(mpz_set_d, bigmul_z_set_d(r, a), mpz_ptr r, double a)
BIGMUL_MPZ_VOID(mpz_init_set_d, bigmul_z_init_set_d(r, a), mpz_ptr r, double a)
BIGMUL_MPZ_VOID(mpz_clrbit, bigmul_z_clrbit(x, bit), mpz_ptr x, mp_bitcnt_t bit)
BIGMUL_MPZ_VOID(mpz_combit, bigmul_z_combit(x, bit), mpz_ptr x, mp_bitcnt_t bit)
BIGMUL_MPZ_VOID(mpz_com, bigmul_z_com(r, a), mpz_ptr r, mpz_srcptr a)
BIGMUL_MPZ_VOID(mpz_2fac_ui, bigmul_z_2fac_ui(r, n), mpz_ptr r, unsigned long n)
BIGMUL_MPZ_VOID(mpz_mfac_uiui, bigmul_z_mfac_uiui(r, n, m),
    mpz_ptr r, unsigned long n, unsigned long m)
BIGMUL_MPZ_VOID(mpz_primorial_ui, bigmul_z_primorial_ui(r, n), mpz_ptr r, unsigned long n)
BIGMUL_MPZ_VOID(mpz_bin_ui, bigmul_z_bin_ui(r, n, k), mpz_ptr r, mpz_srcptr n, unsigned long k)
BIGMUL_MPZ_VOID(mpz_bin_uiui, bigmul_z_bin_uiui(r, n, k),
    mpz_ptr r, unsigned long n, unsigned long k)
BIGMUL_MPZ_VOID(mpz_fib_ui, bigmul_z_fib_ui(r, n), mpz_ptr r, unsigned long n)
BIGMUL_MPZ_VOID(mpz_fib2_ui, bigmul_z_fib2_ui(r, before, n),
    mpz_ptr r, mpz_ptr before, unsigned long n)
BIGMUL_MPZ_VOID(mpz_lucnum_ui, bigmul_z_lucnum_ui(r, n), mpz_ptr r, unsigned long n)
BIGMUL_MPZ_VOID(mpz_lucnum2_ui, bigmul_z_lucnum2_ui(r, before, n),
    mpz_ptr r, mpz_ptr before, unsigned long n)
BIGMUL_MPZ_VOID(mpz_rootrem, bigmul_z_rootrem(root, rest, a, k),
    mpz_ptr root, mpz_ptr rest, mpz_srcptr a, unsigned long k)
BIGMUL_MPZ_VOID(mpz_lcm, bigmul_z_lcm(r, a, b), mpz_ptr r, mpz_srcptr a, mpz_srcptr b)
BIGMUL_MPZ_VOID(mpz_lcm_ui, bigmul_z_lcm_ui(r, a, b), mpz_ptr r, mpz_srcptr a, unsigned long b)
BIGMUL_MPZ_VOID(mpz_nextprime, bigmul_z_nextprime(r, a), mpz_ptr r, mpz_srcptr a)
BIGMUL_MPZ_VOID(mpz_urandomb, bigmul_z_urandomb(r, random, bits),
    mpz_ptr r, gmp_randstate_ptr random, mp_bitcnt_t bits)
BIGMUL_MPZ_VOID(mpz_urandomm, bigmul_z_urandomm(r, random, n),
    mpz_ptr r, gmp_randstate_ptr random, mpz_srcptr n)
BIGMUL_MPZ_VOID(mpz_rrandomb, bigmul_z_rrandomb(r, random, bits),
    mpz_ptr r, gmp_randstate_ptr random, mp_bitcnt_t bits)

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
BIGMUL_MPZ_VALUE(unsigned long, mpz_mod_ui, bigmul_z_mod_ui(r, n, d, &value),
    mpz_ptr r, mpz_srcptr n, unsigned long d)
BIGMUL_MPZ_VALUE(unsigned long, mpz_gcd_ui, bigmul_z_gcd_ui(g, a, b, &value),
    mpz_ptr g, mpz_srcptr a, unsigned long b)
BIGMUL_MPZ_VALUE(int, mpz_congruent_p, bigmul_z_congruent_p(a, b, d, &value),
    mpz_srcptr a, mpz_srcptr b, mpz_srcptr d)
BIGMUL_MPZ_VALUE(int, mpz_root, bigmul_z_root(root, a, k, &value),
    mpz_ptr root, mpz_srcptr a, unsigned long k)
BIGMUL_MPZ_VALUE(int, mpz_perfect_square_p, bigmul_z_perfect_square_p(a, &value), mpz_srcptr a)
BIGMUL_MPZ_VALUE(int, mpz_perfect_power_p, bigmul_z_perfect_power_p(a, &value), mpz_srcptr a)
BIGMUL_MPZ_VALUE(size_t, mpz_remove, bigmul_z_remove(r, a, f, &value),
    mpz_ptr r, mpz_srcptr a, mpz_srcptr f)
BIGMUL_MPZ_VALUE(int, mpz_jacobi, bigmul_z_jacobi(a, b, &value), mpz_srcptr a, mpz_srcptr b)
BIGMUL_MPZ_VALUE(int, mpz_legendre, bigmul_z_legendre(a, p, &value), mpz_srcptr a, mpz_srcptr p)
BIGMUL_MPZ_VALUE(int, mpz_kronecker, bigmul_z_kronecker(a, b, &value), mpz_srcptr a, mpz_srcptr b)
BIGMUL_MPZ_VALUE(int, mpz_probab_prime_p, bigmul_z_probab_prime_p(n, reps, &value),
    mpz_srcptr n, int reps)
BIGMUL_MPZ_VALUE(int, mpz_prevprime, bigmul_z_prevprime(r, a, &value), mpz_ptr r, mpz_srcptr a)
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

static inline size_t mpz_inp_raw(mpz_ptr r, FILE *stream) {
    size_t bytes = 0;
    bigmul_mpz_check_text("mpz_inp_raw", bigmul_z_inp_raw(r, stream, &bytes));
    return bytes;
}

static inline size_t mpz_out_raw(FILE *stream, mpz_srcptr a) {
    size_t bytes = 0;
    bigmul_mpz_check_text("mpz_out_raw", bigmul_z_out_raw(stream, a, &bytes));
    return bytes;
}

// NOLINTNEXTLINE(bugprone-reserved-identifier): it is GMP's name
static inline void *_mpz_realloc(mpz_ptr x, mp_size_t n) {
    mpz_realloc2(x, n < 1 ? 0 : n < (mp_size_t)1 << 57 ? 64 * (mp_bitcnt_t)n : SIZE_MAX);
    return x->limbs;
}

#define mpz_realloc _mpz_realloc

static inline int bigmul_mpz_check_order(const char *name, int order) {
    bigmul_mpz_check(name, order == BIGMUL_UNORDERED ? BIGMUL_BAD_ARGUMENT : BIGMUL_OK, BIGMUL_OK);
    return order;
}

static inline int mpz_cmp_d(mpz_srcptr a, double b) {
    return bigmul_mpz_check_order("mpz_cmp_d", bigmul_z_cmp_d(a, b));
}

static inline int mpz_cmpabs_d(mpz_srcptr a, double b) {
    return bigmul_mpz_check_order("mpz_cmpabs_d", bigmul_z_cmpabs_d(a, b));
}

/* Every kind of generator is bigmul's one. */
static inline void gmp_randinit_default(gmp_randstate_ptr random) {
    bigmul_random_seed_ui(random, 0);
}

#define gmp_randinit_mt gmp_randinit_default

static inline void gmp_randinit_lc_2exp(gmp_randstate_ptr random, mpz_srcptr a, unsigned long c,
                                        mp_bitcnt_t bits) {
    (void)a, (void)c, (void)bits;
    gmp_randinit_default(random);
}

static inline int gmp_randinit_lc_2exp_size(gmp_randstate_ptr random, mp_bitcnt_t bits) {
    gmp_randinit_default(random);
    return bits <= 128;
}

static inline void gmp_randinit_set(gmp_randstate_ptr copy, gmp_randstate_srcptr random) {
    *copy = *random;
}

static inline void gmp_randclear(gmp_randstate_ptr random) {
    (void)random;
}

static inline unsigned long gmp_urandomm_ui(gmp_randstate_ptr random, unsigned long n) {
    bigmul_mpz_check("gmp_urandomm_ui", n ? BIGMUL_OK : BIGMUL_DIVISION_BY_ZERO, BIGMUL_OK);
    return bigmul_random_below(random, n);
}

/* GMP reports a stream's failure, the end of the input, and a format that makes no sense. */
static inline int bigmul_mpz_check_format(const char *name, int result) {
    bigmul_status status = errno == ENOMEM      ? BIGMUL_OUT_OF_MEMORY
                           : errno == ECANCELED ? BIGMUL_CANCELLED
                                                : BIGMUL_OK;
    bigmul_mpz_check(name, result < 0 ? status : BIGMUL_OK, BIGMUL_OK);
    return result;
}

#define BIGMUL_MPZ_FORMATTED(name, arguments, ...)                                                 \
    static inline int gmp_v##name(__VA_ARGS__, va_list list) {                                     \
        return bigmul_mpz_check_format("gmp_" #name, bigmul_z_v##name arguments);                  \
    }                                                                                              \
    static inline int gmp_##name(__VA_ARGS__, ...) {                                               \
        va_list list;                                                                              \
        va_start(list, format);                                                                    \
        int result = gmp_v##name arguments;                                                        \
        va_end(list);                                                                              \
        return result;                                                                             \
    }

// clang-format off
BIGMUL_MPZ_FORMATTED(printf, (format, list), const char *format)
BIGMUL_MPZ_FORMATTED(fprintf, (stream, format, list), FILE *stream, const char *format)
BIGMUL_MPZ_FORMATTED(sprintf, (text, format, list), char *text, const char *format)
BIGMUL_MPZ_FORMATTED(snprintf, (text, size, format, list),
    char *text, size_t size, const char *format)
BIGMUL_MPZ_FORMATTED(asprintf, (text, format, list), char **text, const char *format)
BIGMUL_MPZ_FORMATTED(scanf, (format, list), const char *format)
BIGMUL_MPZ_FORMATTED(fscanf, (stream, format, list), FILE *stream, const char *format)
BIGMUL_MPZ_FORMATTED(sscanf, (text, format, list), const char *text, const char *format)
// clang-format on

#undef BIGMUL_MPZ_FORMATTED

#ifdef _OBSTACK_H
static inline int gmp_obstack_vprintf(struct obstack *stack, const char *format, va_list list) {
    va_list copy;
    va_copy(copy, list);
    int length = gmp_vsnprintf(NULL, 0, format, copy);
    va_end(copy);
    if (length < 0)
        return length;
    obstack_make_room(stack, length + 1);
    gmp_vsprintf((char *)obstack_next_free(stack), format, list);
    obstack_blank_fast(stack, length);
    return length;
}

static inline int gmp_obstack_printf(struct obstack *stack, const char *format, ...) {
    va_list list;
    va_start(list, format);
    int result = gmp_obstack_vprintf(stack, format, list);
    va_end(list);
    return result;
}
#endif

#include "detail/old_names.h"

#ifdef __cplusplus
extern "C++" {
#include "detail/streams.hpp"
}
#endif

#endif
