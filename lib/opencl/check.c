/* A product of numbers is checked modulo a prime. The coefficients of a polynomial are residues
 * already, so its product is checked modulo x^FOLD - 1. */
#include "opencl/check.h"

#include "limbs/divide_word.h"

enum { FOLD = 61 }; /* a prime, and so unlike the strides of any transform */

static uint64_t residue_of(const uint64_t *x, size_t n, word_system system) {
    uint64_t base = system.base ? system.base : -CHECK_PRIME;
    return system.kind == WORDS_DESCENDING ? bigmul_n_horner(x, 1, n, base, CHECK_PRIME)
                                           : bigmul_n_horner(x + n - 1, -1, n, base, CHECK_PRIME);
}

static void fold(uint64_t sums[FOLD], const uint64_t *x, size_t n, uint64_t m) {
    memset(sums, 0, FOLD * sizeof *sums);
    for (size_t at = 0; at < n; at += FOLD)
        for (size_t i = 0; i < min_size(FOLD, n - at); i++)
            sums[i] = add_mod(sums[i], x[at + i], m);
}

static bool check_polynomial(const uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                             size_t bn, uint64_t m) {
    uint64_t x[FOLD], y[FOLD], expected[FOLD] = {0};
    fold(x, a, an, m);
    fold(y, b, bn, m);
    for (size_t i = 0; i < min_size(an, FOLD); i++)
        for (size_t j = 0; j < min_size(bn, FOLD); j++)
            expected[(i + j) % FOLD] = add_mod(expected[(i + j) % FOLD], mul_mod(x[i], y[j], m), m);
    fold(x, r, an + bn, m);
    return memcmp(x, expected, sizeof x) == 0;
}

bool bigmul_opencl_check(const uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                         size_t bn, word_system system) {
    for (size_t i = 0; system.base && i < an + bn; i++)
        if (r[i] >= system.base)
            return false;
    if (system.kind == WORDS_OF_POLYNOMIAL)
        return check_polynomial(r, a, an, b, bn, system.base);
    return residue_of(r, an + bn, system) ==
           mul_mod(residue_of(a, an, system), residue_of(b, bn, system), CHECK_PRIME);
}
