#include "calls.h"

#include <stdlib.h>

#ifdef WITH_GMP
#include <gmp.h>
#else
#include <bigmul/mpz_compat.h>
#endif

typedef struct {
    mpz_t a, b, odd, wide, multiple;   /* the last two are twice as long, and b divides the last */
    mpz_t few, by_few, short_multiple; /* 2 to 4 limbs of b; a times that; b times a word */
    mpz_t ones, above; /* few B^n - 1, whose quotient is all ones; 2 limbs above b */
    unsigned long word;
    char *text; /* a's digits, made when they are first needed */
} operands;

static operands all[OPERAND_SETS];
static size_t last_set;
static mpz_t r, s, t;
static unsigned long value;
static char *digits;

static void set_up(const uint64_t *limbs, size_t n, size_t sets) {
    if (!digits) {
        mpz_inits(r, s, t, NULL);
        for (operands *x = all; x < all + OPERAND_SETS; x++)
            mpz_inits(x->a, x->b, x->odd, x->wide, x->multiple, x->few, x->by_few,
                      x->short_multiple, x->ones, x->above, NULL);
    }
    last_set = sets - 1;
    free(digits);
    digits = malloc(20 * n + 2);
    for (operands *x = all; x < all + sets; x++, limbs += OPERANDS_IN_SET * n) {
        mpz_import(x->a, n, -1, 8, 0, 0, limbs);
        mpz_import(x->b, n, -1, 8, 0, 0, limbs + n);
        mpz_import(x->odd, n, -1, 8, 0, 0, limbs + 2 * n);
        mpz_import(x->wide, 2 * n, -1, 8, 0, 0, limbs + 3 * n);
        mpz_setbit(x->odd, 0);
        mpz_mul(x->multiple, x->a, x->b);
        x->word = limbs[n] >> limbs[0] % 8 | 1;
        mpz_import(x->few, 2 + (size_t)(x - all) % 3, -1, 8, 0, 0, limbs + n);
        mpz_mul(x->by_few, x->a, x->few);
        mpz_mul_ui(x->short_multiple, x->b, limbs[0]);
        mpz_mul_2exp(x->ones, x->few, 64 * n);
        mpz_sub_ui(x->ones, x->ones, 1);
        mpz_import(x->above, n + 2, -1, 8, 0, 0, limbs + 2 * n);
        free(x->text);
        x->text = NULL;
    }
}

static const char *text_of(operands *x) {
    return x->text ? x->text : (x->text = mpz_get_str(NULL, 10, x->a));
}

static uint64_t take_digest(void) {
    const mpz_ptr results[] = {r, s, t};
    uint64_t digest = value;
    for (size_t i = 0; i < 3; i++) {
        digest = 3 * digest + mpz_fdiv_ui(results[i], 0xffffffffffffffc5U);
        mpz_set_ui(results[i], 0);
    }
    value = 0;
    return digest;
}

// clang-format off
#define CALLS(X)                                                                                   \
    X(add, 1 << 14, mpz_add(r, x->a, x->b))                                                        \
    X(add_ui_in_place, 1 << 14, (mpz_add_ui(x->a, x->a, 2), mpz_sub_ui(x->a, x->a, 2)))            \
    X(popcount, 1 << 14, value = mpz_popcount(x->a))                                               \
    X(hamdist, 1 << 14, value = mpz_hamdist(x->a, x->b))                                           \
    X(mul_2exp, 1 << 14, mpz_mul_2exp(r, x->a, 77))                                                \
    X(mul_ui, 1 << 14, mpz_mul_ui(r, x->a, x->word))                                               \
    X(set_addmul_ui, 1 << 14, (mpz_set(r, x->b), mpz_addmul_ui(r, x->a, x->word)))                 \
    X(mul, 1 << 14, mpz_mul(r, x->a, x->b))                                                        \
    X(set_mul_in_place, 1 << 14, (mpz_set(r, x->a), mpz_mul(r, r, x->b)))                          \
    X(square, 1 << 14, mpz_mul(r, x->a, x->a))                                                     \
    X(set_addmul, 1 << 14, (mpz_set(r, x->wide), mpz_addmul(r, x->a, x->b)))                       \
    X(tdiv_q_ui, 1 << 14, value = mpz_tdiv_q_ui(r, x->a, x->word))                                 \
    X(fdiv_ui, 1 << 14, value = mpz_fdiv_ui(x->a, x->word))                                        \
    X(tdiv_qr, 1 << 14, mpz_tdiv_qr(r, s, x->wide, x->b))                                          \
    X(tdiv_q, 1 << 14, mpz_tdiv_q(r, x->wide, x->b))                                               \
    X(divexact, 1 << 14, mpz_divexact(r, x->multiple, x->b))                                       \
    X(qr_by_few, 1 << 14, mpz_tdiv_qr(r, s, x->wide, x->few))                                      \
    X(qr_all_ones, 1 << 14, mpz_tdiv_qr(r, s, x->ones, x->few))                                    \
    X(divexact_by_few, 1 << 14, mpz_divexact(r, x->by_few, x->few))                                \
    X(short_q, 1 << 14, mpz_tdiv_q(r, x->above, x->b))                                             \
    X(short_qr, 1 << 14, mpz_tdiv_qr(r, s, x->above, x->b))                                        \
    X(divisible_p, 1 << 14, value = mpz_divisible_p(x->multiple, x->b) != 0)                       \
    X(divisible_short, 1 << 14, value = mpz_divisible_p(x->short_multiple, x->b) != 0)             \
    X(perfect_square_p, 1 << 14, value = mpz_perfect_square_p(x->odd) != 0)                        \
    X(sqrt, 1 << 14, mpz_sqrt(r, x->wide))                                                         \
    X(gcd, 1 << 14, mpz_gcd(r, x->a, x->b))                                                        \
    X(gcdext, 1 << 14, mpz_gcdext(r, s, t, x->a, x->b))                                            \
    X(jacobi, 1 << 14, value = (unsigned long)mpz_jacobi(x->a, x->odd))                            \
    X(powm, 128, mpz_powm(r, x->a, x->b, x->odd))                                                  \
    X(nextprime, 8, mpz_nextprime(r, x->a))                                                        \
    X(get_str, 1 << 14, value = (unsigned long)mpz_get_str(digits, 10, x->a)[9])                   \
    X(set_str, 1 << 14, mpz_set_str(r, text_of(x), 10))                                            \
    X(clear_init_set, 1 << 14, (mpz_clear(t), mpz_init_set(t, x->a)))

#define DEFINE(name, longest, call)                                                                \
    static void run_##name(void *unused, size_t repeats) {                                         \
        (void)unused;                                                                              \
        for (size_t i = 0; i < repeats; i++) {                                                     \
            operands *x = &all[i & last_set];                                                      \
            call;                                                                                  \
        }                                                                                          \
    }
#define ENTRY(name, longest, call) {#name, longest, run_##name},

CALLS(DEFINE)

static const everyday_call calls[] = {CALLS(ENTRY) {0}};
// clang-format on

const everyday_library everyday = {set_up, take_digest, calls};
