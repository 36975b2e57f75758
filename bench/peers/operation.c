/* operation NAME LIMBS REPEATS: an ordinary GMP program that repeats one operation, and prints a
 * digest of its result. Only its #include chooses the library. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef WITH_GMP
#include <gmp.h>
#else
#include <bigmul/mpz_compat.h>
#endif

static void fill(mpz_t x, long n) {
    static mp_limb_t state = 1;
    mp_limb_t *limbs = mpz_limbs_write(x, n);
    for (long i = 0; i < n; i++) {
        state = state * 6364136223846793005U + 1442695040888963407U;
        limbs[i] = (state ^ state >> 32) * 0x9e3779b97f4a7c15U;
    }
    mpz_limbs_finish(x, n);
}

int main(int argc, char **argv) {
    if (argc != 4)
        return 2;
    static const char *const names[] = {"mul",     "tdiv_qr", "tdiv_q", "sqrt",
                                        "get_str", "set_str", "gcd"};
    size_t which = 0;
    while (which < 6 && strcmp(argv[1], names[which]) != 0)
        which++;
    long n = strtol(argv[2], NULL, 10);
    mpz_t a, b, twice, r, rest;
    mpz_inits(a, b, twice, r, rest, NULL);
    fill(a, n), fill(b, n), fill(twice, 2 * n);
    char *text = calloc(20 * (size_t)n + 2, 1);
    for (long i = 0; i < 19 * n; i++)
        text[i] = (char)('1' + (i * 2654435761U >> 9) % 9);
    for (long repeats = strtol(argv[3], NULL, 10); repeats > 0; repeats--) {
        // clang-format off
        switch (which) {
        case 0: mpz_mul(r, a, b); break;
        case 1: mpz_tdiv_qr(r, rest, twice, b); break;
        case 2: mpz_tdiv_q(r, twice, b); break;
        case 3: mpz_sqrt(r, twice); break;
        case 4: mpz_get_str(text, 10, a); break;
        case 5: mpz_set_str(r, text, 10); break;
        default: mpz_gcd(r, a, b);
        }
        // clang-format on
    }
    printf("%lu %lu %.20s\n", mpz_fdiv_ui(r, 1000003), mpz_fdiv_ui(rest, 1000003), text + 9 * n);
    free(text);
    return 0;
}
