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

/* Any finite double. */
static double double_of(uint64_t bits) {
    double x;
    bits ^= (uint64_t)((bits >> 52 & 0x7ff) == 0x7ff) << 61;
    memcpy(&x, &bits, sizeof x);
    return x;
}

/* That of a, or one of its neighbours. */
static double double_near(mpz_srcptr a, uint64_t u) {
    double x = mpz_get_d(a);
    return mpz_size(a) > 15 || u % 4 == 0 || x == 0 ? x : double_of(bits_of(x) + u % 4 - 2);
}

static uint64_t get_d_2exp(mpz_srcptr a) {
    long exponent;
    uint64_t bits = bits_of(mpz_get_d_2exp(&exponent, a));
    return bits + (uint64_t)exponent;
}

#if defined(__GNU_MP_RELEASE) && __GNU_MP_RELEASE < 60300
static int mpz_prevprime(mpz_ptr r, mpz_srcptr a) {
    if (mpz_cmp_ui(a, 2) <= 0)
        return 0;
    for (mpz_sub_ui(r, a, 1); !mpz_probab_prime_p(r, 25);)
        mpz_sub_ui(r, r, 1);
    return 1;
}
#endif

static gmp_randstate_t *generator(void) {
    static gmp_randstate_t random;
    static int is_ready;
    if (!is_ready)
        gmp_randinit_default(random);
    is_ready = 1;
    return &random;
}

/* Out, and back in the other order. */
static void through_words(mpz_ptr r, mpz_srcptr a, size_t size, size_t nails) {
    size_t count;
    void *words = malloc(10 * mpz_size(a) + 8);
    mpz_export(words, &count, -1, size, 0, nails, a);
    mpz_import(r, count, 1, size, 0, nails, words);
    free(words);
}

static uint64_t through_raw(mpz_ptr r, mpz_srcptr a) {
    FILE *stream = fmemopen(NULL, 8 * mpz_size(a) + 8, "w+");
    size_t bytes = mpz_out_raw(stream, a);
    rewind(stream);
    bytes = bytes << 32 | mpz_inp_raw(r, stream);
    fclose(stream);
    return bytes;
}

static uint64_t through_formats(mpz_ptr r, mpz_srcptr a) {
    char *text = malloc(22 * mpz_size(a) + 40);
    int length = gmp_sprintf(text, "%d: %#Zo", 7, a), fields = gmp_sscanf(text, "%*d: %Zi", r);
    free(text);
    return (uint64_t)length << 8 | (uint64_t)fields;
}

#define A ((mpz_ptr)z[0])
#define B ((mpz_ptr)z[1])
#define C ((mpz_ptr)z[2])
#define D ((mpz_ptr)z[3])
#define E ((mpz_ptr)z[4])

// clang-format off
#define DIVISIONS(X, m)                                                                            \
    X(m##div_q, 1, 2, DIVIDES, (mpz_##m##div_q(A, B, C), 0))                                       \
    X(m##div_r, 1, 2, DIVIDES | IN_PLACE, (mpz_##m##div_r(A, B, C), 0))                            \
    X(m##div_qr, 2, 2, DIVIDES, (mpz_##m##div_qr(A, B, C, D), 0))                                  \
    X(m##div_q_ui, 1, 1, DIVIDES, mpz_##m##div_q_ui(A, B, u))                                      \
    X(m##div_r_ui, 1, 1, DIVIDES, mpz_##m##div_r_ui(A, B, u))                                      \
    X(m##div_qr_ui, 2, 1, DIVIDES, mpz_##m##div_qr_ui(A, B, C, u))                                 \
    X(m##div_ui, 0, 1, DIVIDES, mpz_##m##div_ui(A, u))                                             \
    X(m##div_q_2exp, 1, 1, SHIFTS, (mpz_##m##div_q_2exp(A, B, u), 0))                              \
    X(m##div_r_2exp, 1, 1, SHIFTS | IN_PLACE, (mpz_##m##div_r_2exp(A, B, u), 0))

#define OPERATIONS(X)                                                                              \
    X(set, 1, 1, IN_PLACE, (mpz_set(A, B), 0))                                                     \
    X(set_ui, 1, 0, 0, (mpz_set_ui(A, u), 0))                                                      \
    X(set_si, 1, 0, 0, (mpz_set_si(A, (long)u), 0))                                                \
    X(get_ui, 0, 1, 0, mpz_get_ui(A))                                                              \
    X(get_si, 0, 1, 0, (uint64_t)mpz_get_si(A))                                                    \
    X(get_d, 0, 1, 0, bits_of(mpz_get_d(A)))                                                       \
    X(fits_ulong_p, 0, 1, 0, sign(mpz_fits_ulong_p(A)))                                            \
    X(fits_slong_p, 0, 1, 0, sign(mpz_fits_slong_p(A)))                                            \
    X(fits_uint_p, 0, 1, 0, sign(mpz_fits_uint_p(A)))                                              \
    X(fits_sint_p, 0, 1, 0, sign(mpz_fits_sint_p(A)))                                              \
    X(fits_ushort_p, 0, 1, 0, sign(mpz_fits_ushort_p(A)))                                          \
    X(fits_sshort_p, 0, 1, 0, sign(mpz_fits_sshort_p(A)))                                          \
    X(set_d, 1, 0, 0, (mpz_set_d(A, double_of((uint64_t)u << 32 | (uint64_t)u >> 32)), 0))                             \
    X(get_d_2exp, 0, 1, 0, get_d_2exp(A))                                                          \
    X(realloc2, 1, 0, SHIFTS | ACCUMULATES, (mpz_realloc2(A, u), 0))                               \
    X(export_30, 1, 1, SEVERAL_CALLS, (through_words(A, B, 4, 2), 0))                               \
    X(export_64, 1, 1, SEVERAL_CALLS, (through_words(A, B, 8, 0), 0))                               \
    X(export_8, 1, 1, SEVERAL_CALLS, (through_words(A, B, 1, 0), 0))                                \
    X(out_raw, 1, 1, SEVERAL_CALLS, through_raw(A, B))                                              \
    X(printf, 1, 1, SEVERAL_CALLS, through_formats(A, B))                                           \
    X(sizeinbase, 0, 1, HAS_BASE, mpz_sizeinbase(A, (int)u))                                       \
    X(get_str, 1, 1, HAS_BASE | SEVERAL_CALLS, (get_text(A, B, (int)u), 0))                         \
    X(getlimbn, 0, 1, SHIFTS, mpz_getlimbn(A, (mp_size_t)u / 64))                                  \
    X(cmp, 0, 2, 0, sign(mpz_cmp(A, B)))                                                           \
    X(cmp_ui, 0, 1, 0, sign(mpz_cmp_ui(A, u)))                                                     \
    X(cmp_si, 0, 1, 0, sign(mpz_cmp_si(A, (long)u)))                                               \
    X(cmpabs, 0, 2, 0, sign(mpz_cmpabs(A, B)))                                                     \
    X(cmpabs_ui, 0, 1, 0, sign(mpz_cmpabs_ui(A, u)))                                               \
    X(cmp_d, 0, 2, 0, sign(mpz_cmp_d(A, double_near(B, u))))                                       \
    X(cmpabs_d, 0, 2, 0, sign(mpz_cmpabs_d(A, double_near(B, u))))                                 \
    X(odd_p, 0, 1, 0, sign(mpz_odd_p(A)))                                                          \
    X(even_p, 0, 1, 0, sign(mpz_even_p(A)))                                                        \
    X(tstbit, 0, 1, SHIFTS, sign(mpz_tstbit(A, u)))                                                \
    X(setbit, 1, 0, SHIFTS | ACCUMULATES, (mpz_setbit(A, u), 0))                                   \
    X(clrbit, 1, 0, SHIFTS | ACCUMULATES, (mpz_clrbit(A, u), 0))                                   \
    X(combit, 1, 0, SHIFTS | ACCUMULATES, (mpz_combit(A, u), 0))                                   \
    X(com, 1, 1, IN_PLACE, (mpz_com(A, B), 0))                                                     \
    X(hamdist, 0, 2, 0, mpz_hamdist(A, B))                                                         \
    X(scan0, 0, 1, SHIFTS, mpz_scan0(A, u))                                                        \
    X(scan1, 0, 1, SHIFTS, mpz_scan1(A, u))                                                        \
    X(popcount, 0, 1, 0, mpz_popcount(A))                                                          \
    X(and, 1, 2, IN_PLACE, (mpz_and(A, B, C), 0))                                                  \
    X(ior, 1, 2, IN_PLACE, (mpz_ior(A, B, C), 0))                                                  \
    X(xor, 1, 2, IN_PLACE, (mpz_xor(A, B, C), 0))                                                  \
    X(neg, 1, 1, IN_PLACE, (mpz_neg(A, B), 0))                                                     \
    X(abs, 1, 1, IN_PLACE, (mpz_abs(A, B), 0))                                                     \
    X(add, 1, 2, IN_PLACE, (mpz_add(A, B, C), 0))                                                  \
    X(add_ui, 1, 1, IN_PLACE, (mpz_add_ui(A, B, u), 0))                                            \
    X(sub, 1, 2, IN_PLACE, (mpz_sub(A, B, C), 0))                                                  \
    X(sub_ui, 1, 1, IN_PLACE, (mpz_sub_ui(A, B, u), 0))                                            \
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
    X(2fac_ui, 1, 0, SHIFTS, (mpz_2fac_ui(A, u / 3), 0))                                           \
    X(mfac_uiui, 1, 0, SHIFTS, (mpz_mfac_uiui(A, u / 2, 1 + u % 13), 0))                           \
    X(primorial_ui, 1, 0, SHIFTS, (mpz_primorial_ui(A, u), 0))                                     \
    X(bin_ui, 1, 1, RAISES, (mpz_bin_ui(A, B, u), 0))                                              \
    X(bin_uiui, 1, 0, SHIFTS, (mpz_bin_uiui(A, u, u / (1 + u % 7)), 0))                            \
    X(bin_uiui_long, 1, 0, SHIFTS, (mpz_bin_uiui(A, u * u * u, u / 32), 0))                        \
    X(fib_ui, 1, 0, SHIFTS, (mpz_fib_ui(A, u), 0))                                                 \
    X(fib2_ui, 2, 0, SHIFTS, (mpz_fib2_ui(A, B, u), 0))                                            \
    X(lucnum_ui, 1, 0, SHIFTS, (mpz_lucnum_ui(A, u), 0))                                           \
    X(lucnum2_ui, 2, 0, SHIFTS, (mpz_lucnum2_ui(A, B, u), 0))                                      \
    DIVISIONS(X, t) DIVISIONS(X, f) DIVISIONS(X, c)                                                \
    X(mod, 1, 2, DIVIDES | IN_PLACE, (mpz_mod(A, B, C), 0))                                        \
    X(divexact, 1, 2, DIVIDES | EXACT, (mpz_divexact(A, B, C), 0))                                 \
    X(divexact_ui, 1, 1, DIVIDES | EXACT, (mpz_divexact_ui(A, B, u), 0))                           \
    X(divisible_p, 0, 2, DIVIDES, sign(mpz_divisible_p(A, B)))                                     \
    X(mod_ui, 1, 1, DIVIDES, mpz_mod_ui(A, B, u))                                                  \
    X(divisible_ui_p, 0, 1, DIVIDES, sign(mpz_divisible_ui_p(A, u)))                               \
    X(divisible_2exp_p, 0, 1, SHIFTS, sign(mpz_divisible_2exp_p(A, u)))                            \
    X(congruent_p, 0, 3, 0, sign(mpz_congruent_p(A, B, C)))                                        \
    X(congruent_ui_p, 0, 1, 0, sign(mpz_congruent_ui_p(A, u, u % 13)))                             \
    X(congruent_2exp_p, 0, 2, SHIFTS, sign(mpz_congruent_2exp_p(A, B, u)))                         \
    X(powm, 1, 3, MODULAR, (mpz_powm(A, B, C, D), 0))                                              \
    X(powm_ui, 1, 2, MODULAR, (mpz_powm_ui(A, B, u, C), 0))                                        \
    X(sqrt, 1, 1, NOT_NEGATIVE, (mpz_sqrt(A, B), 0))                                               \
    X(sqrtrem, 2, 1, NOT_NEGATIVE, (mpz_sqrtrem(A, B, C), 0))                                      \
    X(root, 1, 1, ROOTS, sign(mpz_root(A, B, u)))                                                  \
    X(rootrem, 2, 1, ROOTS, (mpz_rootrem(A, B, C, u), 0))                                          \
    X(perfect_square_p, 0, 1, NOT_NEGATIVE, sign(mpz_perfect_square_p(A)))                         \
    X(perfect_power_p, 0, 1, ROOTS, sign(mpz_perfect_power_p(A)))                                  \
    X(remove, 1, 2, DIVIDES | DIFFERS, mpz_remove(A, B, C))                                                  \
    X(lcm, 1, 2, 0, (mpz_lcm(A, B, C), 0))                                                         \
    X(lcm_ui, 1, 1, 0, (mpz_lcm_ui(A, B, u), 0))                                                   \
    X(gcd_ui, 1, 1, 0, mpz_gcd_ui(A, B, u))                                                        \
    X(jacobi, 0, 2, 0, sign(mpz_jacobi(A, B)))                                                     \
    X(kronecker_si, 0, 1, 0, sign(mpz_kronecker_si(A, (long)u)))                                   \
    X(kronecker_ui, 0, 1, 0, sign(mpz_kronecker_ui(A, u)))                                         \
    X(si_kronecker, 0, 1, 0, sign(mpz_si_kronecker((long)u, A)))                                   \
    X(ui_kronecker, 0, 1, 0, sign(mpz_ui_kronecker(u, A)))                                         \
    X(probab_prime_p, 0, 1, COSTLY, sign(mpz_probab_prime_p(A, 25)))                               \
    X(nextprime, 1, 1, COSTLY, (mpz_nextprime(A, B), 0))                                           \
    X(prevprime, 1, 1, COSTLY, sign(mpz_prevprime(A, B)))                                          \
    X(urandomb, 1, 0, SHIFTS | DIFFERS, (mpz_urandomb(A, *generator(), u), 0))               \
    X(urandomm, 1, 1, MODULAR | DIFFERS, (mpz_urandomm(A, *generator(), B), 0))              \
    X(rrandomb, 1, 0, SHIFTS | DIFFERS, (mpz_rrandomb(A, *generator(), u), 0))               \
    X(gcd, 1, 2, 0, (mpz_gcd(A, B, C), 0))                                                         \
    X(gcdext, 3, 2, 0, (mpz_gcdext(A, B, C, D, E), 0))                                             \
    X(invert, 1, 2, MODULAR | SEVERAL_CALLS, invert(A, B, C))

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
