/* Expressions in mpz_class, as people write them. Only the #include chooses the library. */
#ifdef WITH_GMP
#include <gmpxx.h>
#else
#include <bigmul/gmpxx_compat.h>
#endif

extern "C" {
#include "calls.h"
}

namespace {

struct operands {
    mpz_class a, b, n, wide, x; /* wide is twice as long, and x is below n */
    unsigned long word;
};

operands all[OPERAND_SETS];
size_t last_set;
mpz_class c;
unsigned long count;

mpz_class number_at(const uint64_t *limbs, size_t n) {
    mpz_class r;
    mpz_import(r.get_mpz_t(), n, -1, 8, 0, 0, limbs);
    return r;
}

void set_up(const uint64_t *limbs, size_t n, size_t sets) {
    last_set = sets - 1;
    for (operands *o = all; o < all + sets; o++, limbs += OPERANDS_IN_SET * n) {
        o->a = number_at(limbs, n);
        o->b = number_at(limbs + n, n);
        o->n = number_at(limbs + 2 * n, n) >> 2 | 1;
        o->wide = number_at(limbs + 3 * n, 2 * n);
        o->x = o->a % o->n;
        o->word = limbs[n] >> 40 | 1;
    }
    c = 0;
}

uint64_t take_digest() {
    const uint64_t digest = mpz_fdiv_ui(c.get_mpz_t(), 0xffffffffffffffc5U) + count;
    count = 0;
    return digest;
}

/* The steps from 2^100 + a's low bits down to 1. */
unsigned long collatz(const mpz_class &a) {
    unsigned long steps = 0;
    for (mpz_class n = (mpz_class(1) << 100) + a.get_ui(); n != 1; steps++) {
        if (n % 2 == 0)
            n = n / 2;
        else
            n = 3 * n + 1;
    }
    return steps;
}

// clang-format off
#define STATEMENTS(X)                                                                              \
    X(sum, 64, c = a + b)                                                                          \
    X(affine, 64, c = a * 3 + 1)                                                                   \
    X(half, 64, c = a >> 1)                                                                        \
    X(product, 64, c = a * b)                                                                      \
    X(rest, 64, c = a % n)                                                                         \
    X(increase, 64, x += 2)                                                                        \
    X(rho, 64, x = (x*x + 1) % n)                                                                  \
    X(difference, 64, c = a - b)                                                                   \
    X(less_one, 64, c = a - 1)                                                                     \
    X(shift, 64, c = a << 5)                                                                       \
    X(quotient, 64, c = wide / b)                                                                  \
    X(tenth, 64, c = a / 10)                                                                       \
    X(by_word, 64, c = a % word)                                                                   \
    X(mask, 64, c = a & b)                                                                         \
    X(negation, 64, c = -a)                                                                        \
    X(determinant, 64, c = a*b - n*n)                                                              \
    X(modular, 64, c = a * b % n)                                                                  \
    X(accumulate, 64, x += a)                                                                      \
    X(local, 64, count = mpz_class(a + b) > n)                                               \
    X(parity, 64, count = a % 2 == 0)                                                              \
    X(Collatz, 1, count = collatz(a))

// NOLINTBEGIN(bugprone-macro-parentheses)
#define DEFINE(name, longest, statement)                                                           \
    void name(void *, size_t repeats) {                                                            \
        for (size_t i = 0; i < repeats; i++) {                                                     \
            [[maybe_unused]] auto &[a, b, n, wide, x, word] = all[i & last_set];                   \
            statement;                                                                             \
            __asm__ volatile("" ::: "memory");                                                     \
        }                                                                                          \
    }
#define ENTRY(name, longest, statement) {longest > 1 ? #statement : #name, longest, name},
// NOLINTEND(bugprone-macro-parentheses)
// clang-format on

STATEMENTS(DEFINE)

const everyday_call calls[] = {STATEMENTS(ENTRY){}};

} // namespace

const everyday_library everyday = {set_up, take_digest, calls};
