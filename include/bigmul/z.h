/* Signed integers of any size. bigmul_z_NAME is GMP's mpz_NAME, with the same arguments in the
 * same order and the same results. An integer may be passed as both an output and an input.
 *
 * A function that can fail returns a status, and a failure leaves every integer as it was. Where
 * GMP's function returns something other than a success flag, that value is stored through an
 * extra pointer, the last argument, which may be NULL. */
#ifndef BIGMUL_Z_H
#define BIGMUL_Z_H

#include "status.h"

#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Only bigmul's own code uses the fields. Its headers do, which fixes their layout for good. */
typedef struct {
    uint64_t *limbs;
    ptrdiff_t size;  /* without high zero limbs, and negative for a negative number */
    size_t capacity; /* 0 if the limbs are not its own */
} bigmul_z_struct;

typedef bigmul_z_struct bigmul_z_t[1];
typedef bigmul_z_struct *bigmul_z_ptr;
typedef const bigmul_z_struct *bigmul_z_srcptr;

/* Life cycle. An integer starts as 0 and owns no memory until it needs some. After a failure,
 * the init functions still leave an integer that may be cleared. The lists end with NULL. */
BIGMUL_API void bigmul_z_init(bigmul_z_ptr x);
BIGMUL_API bigmul_status bigmul_z_init2(bigmul_z_ptr x, size_t bits);
BIGMUL_API void bigmul_z_inits(bigmul_z_ptr x, ...);
BIGMUL_API bigmul_status bigmul_z_init_set(bigmul_z_ptr r, bigmul_z_srcptr a);
BIGMUL_API bigmul_status bigmul_z_init_set_ui(bigmul_z_ptr r, unsigned long a);
BIGMUL_API bigmul_status bigmul_z_init_set_si(bigmul_z_ptr r, long a);
BIGMUL_API bigmul_status bigmul_z_init_set_d(bigmul_z_ptr r, double a);
BIGMUL_API bigmul_status bigmul_z_init_set_str(bigmul_z_ptr r, const char *text, int base);
BIGMUL_API void bigmul_z_clear(bigmul_z_ptr x);
BIGMUL_API void bigmul_z_clears(bigmul_z_ptr x, ...);
BIGMUL_API void bigmul_z_swap(bigmul_z_ptr x, bigmul_z_ptr y);
BIGMUL_API bigmul_status bigmul_z_realloc2(bigmul_z_ptr x, size_t bits);

/* To and from C's numbers. An infinity or a NaN is BIGMUL_BAD_ARGUMENT. */
BIGMUL_API bigmul_status bigmul_z_set(bigmul_z_ptr r, bigmul_z_srcptr a);
BIGMUL_API bigmul_status bigmul_z_set_ui(bigmul_z_ptr r, unsigned long a);
BIGMUL_API bigmul_status bigmul_z_set_si(bigmul_z_ptr r, long a);
BIGMUL_API bigmul_status bigmul_z_set_d(bigmul_z_ptr r, double a);
BIGMUL_API unsigned long bigmul_z_get_ui(bigmul_z_srcptr a);
BIGMUL_API long bigmul_z_get_si(bigmul_z_srcptr a);
BIGMUL_API double bigmul_z_get_d(bigmul_z_srcptr a);
BIGMUL_API double bigmul_z_get_d_2exp(long *exponent, bigmul_z_srcptr a);
BIGMUL_API int bigmul_z_fits_ulong_p(bigmul_z_srcptr a);
BIGMUL_API int bigmul_z_fits_slong_p(bigmul_z_srcptr a);
BIGMUL_API int bigmul_z_fits_uint_p(bigmul_z_srcptr a);
BIGMUL_API int bigmul_z_fits_sint_p(bigmul_z_srcptr a);
BIGMUL_API int bigmul_z_fits_ushort_p(bigmul_z_srcptr a);
BIGMUL_API int bigmul_z_fits_sshort_p(bigmul_z_srcptr a);

/* Text and bytes. get_str returns NULL on failure. What it and export allocate is freed with the
 * allocator's release hook: free, unless that was changed. */
BIGMUL_API bigmul_status bigmul_z_set_str(bigmul_z_ptr r, const char *text, int base);
BIGMUL_API char *bigmul_z_get_str(char *text, int base, bigmul_z_srcptr a);
BIGMUL_API bigmul_status bigmul_z_inp_str(bigmul_z_ptr r, FILE *stream, int base, size_t *bytes);
BIGMUL_API bigmul_status bigmul_z_out_str(FILE *stream, int base, bigmul_z_srcptr a, size_t *bytes);
BIGMUL_API size_t bigmul_z_sizeinbase(bigmul_z_srcptr a, int base);
BIGMUL_API bigmul_status bigmul_z_import(bigmul_z_ptr r, size_t count, int order, size_t size,
                                         int endian, size_t nails, const void *data);
BIGMUL_API bigmul_status bigmul_z_export(void *data, size_t *count, int order, size_t size,
                                         int endian, size_t nails, bigmul_z_srcptr a,
                                         void **written);

/* GMP's binary format, for numbers of less than 2^31 bytes. A stream that ends too soon is
 * BIGMUL_BAD_TEXT. */
BIGMUL_API bigmul_status bigmul_z_inp_raw(bigmul_z_ptr r, FILE *stream, size_t *bytes);
BIGMUL_API bigmul_status bigmul_z_out_raw(FILE *stream, bigmul_z_srcptr a, size_t *bytes);

/* GMP's gmp_printf and gmp_scanf families: C's formats, with the type Z for an integer, as in %Zd.
 * They return what C's functions do. On failure that is EOF, and errno is ENOMEM, ECANCELED, EINVAL
 * for a format that cannot be followed, or what the stream set; after the end of the input it is 0.
 * asprintf allocates as get_str does. */
BIGMUL_API int bigmul_z_printf(const char *format, ...);
BIGMUL_API int bigmul_z_fprintf(FILE *stream, const char *format, ...);
BIGMUL_API int bigmul_z_sprintf(char *text, const char *format, ...);
BIGMUL_API int bigmul_z_snprintf(char *text, size_t size, const char *format, ...);
BIGMUL_API int bigmul_z_asprintf(char **text, const char *format, ...);
BIGMUL_API int bigmul_z_scanf(const char *format, ...);
BIGMUL_API int bigmul_z_fscanf(FILE *stream, const char *format, ...);
BIGMUL_API int bigmul_z_sscanf(const char *text, const char *format, ...);
BIGMUL_API int bigmul_z_vprintf(const char *format, va_list list);
BIGMUL_API int bigmul_z_vfprintf(FILE *stream, const char *format, va_list list);
BIGMUL_API int bigmul_z_vsprintf(char *text, const char *format, va_list list);
BIGMUL_API int bigmul_z_vsnprintf(char *text, size_t size, const char *format, va_list list);
BIGMUL_API int bigmul_z_vasprintf(char **text, const char *format, va_list list);
BIGMUL_API int bigmul_z_vscanf(const char *format, va_list list);
BIGMUL_API int bigmul_z_vfscanf(FILE *stream, const char *format, va_list list);
BIGMUL_API int bigmul_z_vsscanf(const char *text, const char *format, va_list list);

/* The limbs themselves. roinit_n makes an integer that may only be read, and needs no clear. */
BIGMUL_API size_t bigmul_z_size(bigmul_z_srcptr a);
BIGMUL_API uint64_t bigmul_z_getlimbn(bigmul_z_srcptr a, size_t index);
BIGMUL_API const uint64_t *bigmul_z_limbs_read(bigmul_z_srcptr a);
BIGMUL_API bigmul_status bigmul_z_limbs_write(bigmul_z_ptr x, size_t n, uint64_t **limbs);
BIGMUL_API bigmul_status bigmul_z_limbs_modify(bigmul_z_ptr x, size_t n, uint64_t **limbs);
BIGMUL_API void bigmul_z_limbs_finish(bigmul_z_ptr x, ptrdiff_t signed_size);
BIGMUL_API bigmul_z_srcptr bigmul_z_roinit_n(bigmul_z_ptr x, const uint64_t *limbs,
                                             ptrdiff_t signed_size);

/* Comparisons give -1, 0 or 1; with a NaN they give this. */
#define BIGMUL_UNORDERED 2
BIGMUL_API int bigmul_z_sgn(bigmul_z_srcptr a);
BIGMUL_API int bigmul_z_cmp(bigmul_z_srcptr a, bigmul_z_srcptr b);
BIGMUL_API int bigmul_z_cmp_ui(bigmul_z_srcptr a, unsigned long b);
BIGMUL_API int bigmul_z_cmp_si(bigmul_z_srcptr a, long b);
BIGMUL_API int bigmul_z_cmp_d(bigmul_z_srcptr a, double b);
BIGMUL_API int bigmul_z_cmpabs(bigmul_z_srcptr a, bigmul_z_srcptr b);
BIGMUL_API int bigmul_z_cmpabs_ui(bigmul_z_srcptr a, unsigned long b);
BIGMUL_API int bigmul_z_cmpabs_d(bigmul_z_srcptr a, double b);
BIGMUL_API int bigmul_z_odd_p(bigmul_z_srcptr a);
BIGMUL_API int bigmul_z_even_p(bigmul_z_srcptr a);

/* Bit operations treat a negative number as two's complement, sign-extended without end. The scans
 * return SIZE_MAX if they find no bit, and so do popcount and hamdist for an endless count. */
BIGMUL_API int bigmul_z_tstbit(bigmul_z_srcptr a, size_t bit);
BIGMUL_API bigmul_status bigmul_z_setbit(bigmul_z_ptr x, size_t bit);
BIGMUL_API bigmul_status bigmul_z_clrbit(bigmul_z_ptr x, size_t bit);
BIGMUL_API bigmul_status bigmul_z_combit(bigmul_z_ptr x, size_t bit);
BIGMUL_API size_t bigmul_z_scan0(bigmul_z_srcptr a, size_t bit);
BIGMUL_API size_t bigmul_z_scan1(bigmul_z_srcptr a, size_t bit);
BIGMUL_API size_t bigmul_z_popcount(bigmul_z_srcptr a);
BIGMUL_API size_t bigmul_z_hamdist(bigmul_z_srcptr a, bigmul_z_srcptr b);
BIGMUL_API bigmul_status bigmul_z_com(bigmul_z_ptr r, bigmul_z_srcptr a);
BIGMUL_API bigmul_status bigmul_z_and(bigmul_z_ptr r, bigmul_z_srcptr a, bigmul_z_srcptr b);
BIGMUL_API bigmul_status bigmul_z_ior(bigmul_z_ptr r, bigmul_z_srcptr a, bigmul_z_srcptr b);
BIGMUL_API bigmul_status bigmul_z_xor(bigmul_z_ptr r, bigmul_z_srcptr a, bigmul_z_srcptr b);

/* Sums, products and powers. */
BIGMUL_API bigmul_status bigmul_z_neg(bigmul_z_ptr r, bigmul_z_srcptr a);
BIGMUL_API bigmul_status bigmul_z_abs(bigmul_z_ptr r, bigmul_z_srcptr a);
BIGMUL_API bigmul_status bigmul_z_add(bigmul_z_ptr r, bigmul_z_srcptr a, bigmul_z_srcptr b);
BIGMUL_API bigmul_status bigmul_z_add_ui(bigmul_z_ptr r, bigmul_z_srcptr a, unsigned long b);
BIGMUL_API bigmul_status bigmul_z_sub(bigmul_z_ptr r, bigmul_z_srcptr a, bigmul_z_srcptr b);
BIGMUL_API bigmul_status bigmul_z_sub_ui(bigmul_z_ptr r, bigmul_z_srcptr a, unsigned long b);
BIGMUL_API bigmul_status bigmul_z_ui_sub(bigmul_z_ptr r, unsigned long a, bigmul_z_srcptr b);
BIGMUL_API bigmul_status bigmul_z_mul(bigmul_z_ptr r, bigmul_z_srcptr a, bigmul_z_srcptr b);
BIGMUL_API bigmul_status bigmul_z_mul_ui(bigmul_z_ptr r, bigmul_z_srcptr a, unsigned long b);
BIGMUL_API bigmul_status bigmul_z_mul_si(bigmul_z_ptr r, bigmul_z_srcptr a, long b);
BIGMUL_API bigmul_status bigmul_z_mul_2exp(bigmul_z_ptr r, bigmul_z_srcptr a, size_t bits);
BIGMUL_API bigmul_status bigmul_z_addmul(bigmul_z_ptr r, bigmul_z_srcptr a, bigmul_z_srcptr b);
BIGMUL_API bigmul_status bigmul_z_addmul_ui(bigmul_z_ptr r, bigmul_z_srcptr a, unsigned long b);
BIGMUL_API bigmul_status bigmul_z_submul(bigmul_z_ptr r, bigmul_z_srcptr a, bigmul_z_srcptr b);
BIGMUL_API bigmul_status bigmul_z_submul_ui(bigmul_z_ptr r, bigmul_z_srcptr a, unsigned long b);
BIGMUL_API bigmul_status bigmul_z_pow_ui(bigmul_z_ptr r, bigmul_z_srcptr base,
                                         unsigned long exponent);
BIGMUL_API bigmul_status bigmul_z_ui_pow_ui(bigmul_z_ptr r, unsigned long base,
                                            unsigned long exponent);

/* Sequences. A step m of 0 is BIGMUL_BAD_ARGUMENT. */
BIGMUL_API bigmul_status bigmul_z_fac_ui(bigmul_z_ptr r, unsigned long n);
BIGMUL_API bigmul_status bigmul_z_2fac_ui(bigmul_z_ptr r, unsigned long n);
BIGMUL_API bigmul_status bigmul_z_mfac_uiui(bigmul_z_ptr r, unsigned long n, unsigned long m);
BIGMUL_API bigmul_status bigmul_z_primorial_ui(bigmul_z_ptr r, unsigned long n);
BIGMUL_API bigmul_status bigmul_z_bin_ui(bigmul_z_ptr r, bigmul_z_srcptr n, unsigned long k);
BIGMUL_API bigmul_status bigmul_z_bin_uiui(bigmul_z_ptr r, unsigned long n, unsigned long k);
BIGMUL_API bigmul_status bigmul_z_fib_ui(bigmul_z_ptr r, unsigned long n);
BIGMUL_API bigmul_status bigmul_z_fib2_ui(bigmul_z_ptr r, bigmul_z_ptr before, unsigned long n);
BIGMUL_API bigmul_status bigmul_z_lucnum_ui(bigmul_z_ptr r, unsigned long n);
BIGMUL_API bigmul_status bigmul_z_lucnum2_ui(bigmul_z_ptr r, bigmul_z_ptr before, unsigned long n);

/* Division with the quotient rounded toward zero. q and r are different integers. The _ui forms
 * also give the remainder's absolute value. */
BIGMUL_API bigmul_status bigmul_z_tdiv_q(bigmul_z_ptr q, bigmul_z_srcptr n, bigmul_z_srcptr d);
BIGMUL_API bigmul_status bigmul_z_tdiv_r(bigmul_z_ptr r, bigmul_z_srcptr n, bigmul_z_srcptr d);
BIGMUL_API bigmul_status bigmul_z_tdiv_qr(bigmul_z_ptr q, bigmul_z_ptr r, bigmul_z_srcptr n,
                                          bigmul_z_srcptr d);
BIGMUL_API bigmul_status bigmul_z_tdiv_q_ui(bigmul_z_ptr q, bigmul_z_srcptr n, unsigned long d,
                                            unsigned long *rest);
BIGMUL_API bigmul_status bigmul_z_tdiv_r_ui(bigmul_z_ptr r, bigmul_z_srcptr n, unsigned long d,
                                            unsigned long *rest);
BIGMUL_API bigmul_status bigmul_z_tdiv_qr_ui(bigmul_z_ptr q, bigmul_z_ptr r, bigmul_z_srcptr n,
                                             unsigned long d, unsigned long *rest);
BIGMUL_API bigmul_status bigmul_z_tdiv_ui(bigmul_z_srcptr n, unsigned long d, unsigned long *rest);
BIGMUL_API bigmul_status bigmul_z_tdiv_q_2exp(bigmul_z_ptr q, bigmul_z_srcptr n, size_t bits);
BIGMUL_API bigmul_status bigmul_z_tdiv_r_2exp(bigmul_z_ptr r, bigmul_z_srcptr n, size_t bits);

/* The same, rounded down. */
BIGMUL_API bigmul_status bigmul_z_fdiv_q(bigmul_z_ptr q, bigmul_z_srcptr n, bigmul_z_srcptr d);
BIGMUL_API bigmul_status bigmul_z_fdiv_r(bigmul_z_ptr r, bigmul_z_srcptr n, bigmul_z_srcptr d);
BIGMUL_API bigmul_status bigmul_z_fdiv_qr(bigmul_z_ptr q, bigmul_z_ptr r, bigmul_z_srcptr n,
                                          bigmul_z_srcptr d);
BIGMUL_API bigmul_status bigmul_z_fdiv_q_ui(bigmul_z_ptr q, bigmul_z_srcptr n, unsigned long d,
                                            unsigned long *rest);
BIGMUL_API bigmul_status bigmul_z_fdiv_r_ui(bigmul_z_ptr r, bigmul_z_srcptr n, unsigned long d,
                                            unsigned long *rest);
BIGMUL_API bigmul_status bigmul_z_fdiv_qr_ui(bigmul_z_ptr q, bigmul_z_ptr r, bigmul_z_srcptr n,
                                             unsigned long d, unsigned long *rest);
BIGMUL_API bigmul_status bigmul_z_fdiv_ui(bigmul_z_srcptr n, unsigned long d, unsigned long *rest);
BIGMUL_API bigmul_status bigmul_z_fdiv_q_2exp(bigmul_z_ptr q, bigmul_z_srcptr n, size_t bits);
BIGMUL_API bigmul_status bigmul_z_fdiv_r_2exp(bigmul_z_ptr r, bigmul_z_srcptr n, size_t bits);

/* The same, rounded up. */
BIGMUL_API bigmul_status bigmul_z_cdiv_q(bigmul_z_ptr q, bigmul_z_srcptr n, bigmul_z_srcptr d);
BIGMUL_API bigmul_status bigmul_z_cdiv_r(bigmul_z_ptr r, bigmul_z_srcptr n, bigmul_z_srcptr d);
BIGMUL_API bigmul_status bigmul_z_cdiv_qr(bigmul_z_ptr q, bigmul_z_ptr r, bigmul_z_srcptr n,
                                          bigmul_z_srcptr d);
BIGMUL_API bigmul_status bigmul_z_cdiv_q_ui(bigmul_z_ptr q, bigmul_z_srcptr n, unsigned long d,
                                            unsigned long *rest);
BIGMUL_API bigmul_status bigmul_z_cdiv_r_ui(bigmul_z_ptr r, bigmul_z_srcptr n, unsigned long d,
                                            unsigned long *rest);
BIGMUL_API bigmul_status bigmul_z_cdiv_qr_ui(bigmul_z_ptr q, bigmul_z_ptr r, bigmul_z_srcptr n,
                                             unsigned long d, unsigned long *rest);
BIGMUL_API bigmul_status bigmul_z_cdiv_ui(bigmul_z_srcptr n, unsigned long d, unsigned long *rest);
BIGMUL_API bigmul_status bigmul_z_cdiv_q_2exp(bigmul_z_ptr q, bigmul_z_srcptr n, size_t bits);
BIGMUL_API bigmul_status bigmul_z_cdiv_r_2exp(bigmul_z_ptr r, bigmul_z_srcptr n, size_t bits);

/* Residues, roots and divisors. In gcdext, s and t may be NULL. invert, and powm with a negative
 * exponent, return BIGMUL_NOT_INVERTIBLE if the inverse does not exist. An even root of a
 * negative number is BIGMUL_BAD_ARGUMENT. In root, rootrem and gcd_ui, the first output may be
 * NULL. */
BIGMUL_API bigmul_status bigmul_z_mod(bigmul_z_ptr r, bigmul_z_srcptr n, bigmul_z_srcptr d);
BIGMUL_API bigmul_status bigmul_z_mod_ui(bigmul_z_ptr r, bigmul_z_srcptr n, unsigned long d,
                                         unsigned long *rest);
BIGMUL_API bigmul_status bigmul_z_divexact(bigmul_z_ptr q, bigmul_z_srcptr n, bigmul_z_srcptr d);
BIGMUL_API bigmul_status bigmul_z_divexact_ui(bigmul_z_ptr q, bigmul_z_srcptr n, unsigned long d);
BIGMUL_API bigmul_status bigmul_z_divisible_p(bigmul_z_srcptr n, bigmul_z_srcptr d, int *divisible);
BIGMUL_API int bigmul_z_divisible_ui_p(bigmul_z_srcptr n, unsigned long d);
BIGMUL_API int bigmul_z_divisible_2exp_p(bigmul_z_srcptr n, size_t bits);
BIGMUL_API bigmul_status bigmul_z_congruent_p(bigmul_z_srcptr a, bigmul_z_srcptr b,
                                              bigmul_z_srcptr d, int *congruent);
BIGMUL_API int bigmul_z_congruent_ui_p(bigmul_z_srcptr a, unsigned long b, unsigned long d);
BIGMUL_API int bigmul_z_congruent_2exp_p(bigmul_z_srcptr a, bigmul_z_srcptr b, size_t bits);
BIGMUL_API bigmul_status bigmul_z_powm(bigmul_z_ptr r, bigmul_z_srcptr base,
                                       bigmul_z_srcptr exponent, bigmul_z_srcptr modulus);
BIGMUL_API bigmul_status bigmul_z_powm_ui(bigmul_z_ptr r, bigmul_z_srcptr base,
                                          unsigned long exponent, bigmul_z_srcptr modulus);
BIGMUL_API bigmul_status bigmul_z_sqrt(bigmul_z_ptr root, bigmul_z_srcptr a);
BIGMUL_API bigmul_status bigmul_z_sqrtrem(bigmul_z_ptr root, bigmul_z_ptr rest, bigmul_z_srcptr a);
BIGMUL_API bigmul_status bigmul_z_root(bigmul_z_ptr root, bigmul_z_srcptr a, unsigned long k,
                                       int *exact);
BIGMUL_API bigmul_status bigmul_z_rootrem(bigmul_z_ptr root, bigmul_z_ptr rest, bigmul_z_srcptr a,
                                          unsigned long k);
BIGMUL_API bigmul_status bigmul_z_perfect_square_p(bigmul_z_srcptr a, int *is_square);
BIGMUL_API bigmul_status bigmul_z_perfect_power_p(bigmul_z_srcptr a, int *is_power);
BIGMUL_API bigmul_status bigmul_z_gcd(bigmul_z_ptr g, bigmul_z_srcptr a, bigmul_z_srcptr b);
BIGMUL_API bigmul_status bigmul_z_gcd_ui(bigmul_z_ptr g, bigmul_z_srcptr a, unsigned long b,
                                         unsigned long *word);
BIGMUL_API bigmul_status bigmul_z_gcdext(bigmul_z_ptr g, bigmul_z_ptr s, bigmul_z_ptr t,
                                         bigmul_z_srcptr a, bigmul_z_srcptr b);
BIGMUL_API bigmul_status bigmul_z_invert(bigmul_z_ptr r, bigmul_z_srcptr a,
                                         bigmul_z_srcptr modulus);
BIGMUL_API bigmul_status bigmul_z_lcm(bigmul_z_ptr r, bigmul_z_srcptr a, bigmul_z_srcptr b);
BIGMUL_API bigmul_status bigmul_z_lcm_ui(bigmul_z_ptr r, bigmul_z_srcptr a, unsigned long b);
BIGMUL_API bigmul_status bigmul_z_remove(bigmul_z_ptr r, bigmul_z_srcptr a, bigmul_z_srcptr f,
                                         size_t *count);

/* Each of these gives the Kronecker symbol, for any arguments. */
BIGMUL_API bigmul_status bigmul_z_jacobi(bigmul_z_srcptr a, bigmul_z_srcptr b, int *symbol);
BIGMUL_API bigmul_status bigmul_z_legendre(bigmul_z_srcptr a, bigmul_z_srcptr p, int *symbol);
BIGMUL_API bigmul_status bigmul_z_kronecker(bigmul_z_srcptr a, bigmul_z_srcptr b, int *symbol);
BIGMUL_API int bigmul_z_kronecker_si(bigmul_z_srcptr a, long b);
BIGMUL_API int bigmul_z_kronecker_ui(bigmul_z_srcptr a, unsigned long b);
BIGMUL_API int bigmul_z_si_kronecker(long a, bigmul_z_srcptr b);
BIGMUL_API int bigmul_z_ui_kronecker(unsigned long a, bigmul_z_srcptr b);

/* Primes. The answer is 2 for a certain prime, which any below 2^64 is, 1 for a probable one, and 0
 * for none. The test is Baillie-PSW, and then reps - 24 rounds of Miller-Rabin. If there is no
 * prime below a, prevprime leaves r as it was. */
BIGMUL_API bigmul_status bigmul_z_probab_prime_p(bigmul_z_srcptr n, int reps, int *answer);
BIGMUL_API bigmul_status bigmul_z_nextprime(bigmul_z_ptr r, bigmul_z_srcptr a);
BIGMUL_API bigmul_status bigmul_z_prevprime(bigmul_z_ptr r, bigmul_z_srcptr a, int *answer);

/* A generator of pseudo-random numbers, which are not GMP's and are not for secrets. It needs only
 * a seed, owns no memory, and may be copied. The field is private. */
typedef struct {
    uint64_t state[4];
} bigmul_random_struct;

typedef bigmul_random_struct bigmul_random_t[1];

/* bits gives at most those of a long. For below, an n of 0 stands for ULONG_MAX + 1. */
BIGMUL_API void bigmul_random_seed(bigmul_random_t random, bigmul_z_srcptr seed);
BIGMUL_API void bigmul_random_seed_ui(bigmul_random_t random, unsigned long seed);
BIGMUL_API unsigned long bigmul_random_bits(bigmul_random_t random, unsigned long bits);
BIGMUL_API unsigned long bigmul_random_below(bigmul_random_t random, unsigned long n);
BIGMUL_API bigmul_status bigmul_z_urandomb(bigmul_z_ptr r, bigmul_random_t random, size_t bits);
BIGMUL_API bigmul_status bigmul_z_urandomm(bigmul_z_ptr r, bigmul_random_t random,
                                           bigmul_z_srcptr n);
BIGMUL_API bigmul_status bigmul_z_rrandomb(bigmul_z_ptr r, bigmul_random_t random, size_t bits);

/* The remaining functions have no mpz counterpart. This one sets r to the product of an array of
 * `count` integers, multiplied in a balanced tree. For `bigmul_z_t f[n]`, pass f[0]. */
BIGMUL_API bigmul_status bigmul_z_product(bigmul_z_ptr r, bigmul_z_srcptr factors, size_t count);

/* r <- x after `count` steps of x <- x^2 + c, modulo any m != 0, with 0 <= r < |m|. This is the
 * loop of the tests of Lucas and Lehmer, of Pepin and of Fermat. Progress is that of the whole
 * count. */
BIGMUL_API bigmul_status bigmul_z_iterate_square(bigmul_z_ptr r, bigmul_z_srcptr x, int64_t c,
                                                 uint64_t count, bigmul_z_srcptr m);

/* Sums a series by binary splitting: t/q is the sum, for k from `first` up to but not including
 * `end`, of a(k) p(first)...p(k) / (d(first)...d(k)). a, p and d are polynomials, given by arrays
 * of an, pn and dn coefficients with the constant one first. q > 0, and t/q need not be in lowest
 * terms. A d(k) of 0 gives BIGMUL_DIVISION_BY_ZERO. */
BIGMUL_API bigmul_status bigmul_z_sum_series(bigmul_z_ptr t, bigmul_z_ptr q, bigmul_z_srcptr a,
                                             size_t an, bigmul_z_srcptr p, size_t pn,
                                             bigmul_z_srcptr d, size_t dn, int64_t first,
                                             int64_t end);

/* The product of two polynomials over the integers: h[k] is the sum of f[i]*g[k - i]. h has
 * fn + gn - 1 integers, or none if fn or gn is 0. The arrays may overlap. Coefficients of very
 * different sizes are multiplied apart, so a few long ones do not slow the rest. */
BIGMUL_API bigmul_status bigmul_z_convolve(bigmul_z_ptr h, bigmul_z_srcptr f, size_t fn,
                                           bigmul_z_srcptr g, size_t gn);

/* Finds the fraction n/d in lowest terms with n = a*d modulo m, |n| <= n_bound and 0 < d <=
 * d_bound. Returns BIGMUL_NOT_INVERTIBLE if there is none. m must be positive and greater than
 * 2*n_bound*d_bound, which makes the fraction unique. If both bounds are NULL, each is the
 * integer part of sqrt((m - 1)/2), except that d_bound is at least 1. */
BIGMUL_API bigmul_status bigmul_z_rational_reconstruct(bigmul_z_ptr n, bigmul_z_ptr d,
                                                       bigmul_z_srcptr a, bigmul_z_srcptr m,
                                                       bigmul_z_srcptr n_bound,
                                                       bigmul_z_srcptr d_bound);

/* The peak working memory, in bytes, of set_str and get_str on that many digits without white
 * space; see bigmul_n_mul_scratch. The text and the integer are not counted. Returns SIZE_MAX
 * unless the base is from 2 to 62. */
BIGMUL_API size_t bigmul_z_set_str_scratch(size_t digits, int base);
BIGMUL_API size_t bigmul_z_get_str_scratch(size_t digits, int base);

/* A divisor prepared for many divisions: its reciprocal and transforms are computed only once. One
 * of the form k*2^n + c or k*2^n - c, for words k and c, needs none, and divides in linear time.
 * It keeps its own copy of d, and any number of threads may use it at once. Freeing NULL does
 * nothing. */
typedef struct bigmul_z_divisor bigmul_z_divisor;

BIGMUL_API bigmul_status bigmul_z_divisor_new(bigmul_z_divisor **prepared, bigmul_z_srcptr d);
BIGMUL_API void bigmul_z_divisor_free(bigmul_z_divisor *prepared);
BIGMUL_API bigmul_status bigmul_z_tdiv_qr_prepared(bigmul_z_ptr q, bigmul_z_ptr r,
                                                   bigmul_z_srcptr n,
                                                   const bigmul_z_divisor *prepared);
BIGMUL_API bigmul_status bigmul_z_mod_prepared(bigmul_z_ptr r, bigmul_z_srcptr n,
                                               const bigmul_z_divisor *prepared);

#ifdef __cplusplus
}
#endif

#endif
