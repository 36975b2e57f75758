/* lucas_lehmer P [STEPS]: tests whether 2^P - 1 is prime, for an odd prime P. From x = 4 it repeats
 * x <- x^2 - 2 modulo 2^P - 1; after P - 2 steps, x is 0 just if that is prime. Given STEPS, it
 * prints x modulo 2^64, 2^35 - 1 and 2^36 - 1 after that many, as prime hunters compare them. */
#include <bigmul/mpz_compat.h>

/* Returns 0 unless the text is a number from 1 to 10^10. */
static unsigned long count_from(const char *text) {
    char *end;
    long count = strtol(text, &end, 10);
    return count > 0 && count <= 10000000000 && !*end ? (unsigned long)count : 0;
}

int main(int argc, char **argv) {
    unsigned long p = argc == 2 || argc == 3 ? count_from(argv[1]) : 0;
    unsigned long steps = argc == 3 ? count_from(argv[2]) : p - 2;
    if (p < 3 || !steps) {
        fputs("usage: lucas_lehmer P [STEPS], with P from 3 and both up to 10000000000\n", stderr);
        return 2;
    }
    mpz_t x, high, modulus;
    mpz_inits(x, high, modulus, NULL);
    mpz_setbit(modulus, p);
    mpz_sub_ui(modulus, modulus, 1);
    mpz_set_ui(x, 4);
    for (unsigned long i = 0; i < steps; i++) {
        mpz_mul(x, x, x);
        mpz_sub_ui(x, x, 2);
        mpz_fdiv_q_2exp(high, x, p); /* 2^p = 1, so the high bits add to the low ones */
        mpz_fdiv_r_2exp(x, x, p);
        mpz_add(x, x, high);
        if (mpz_cmp(x, modulus) >= 0)
            mpz_sub(x, x, modulus);
    }
    if (argc == 3)
        printf("%016lX %lu %lu\n", mpz_get_ui(x), mpz_fdiv_ui(x, (1UL << 35) - 1),
               mpz_fdiv_ui(x, (1UL << 36) - 1));
    else
        printf("2^%lu - 1 is %s\n", p, mpz_sgn(x) ? "composite" : "prime");
    mpz_clears(x, high, modulus, NULL);
    if (fflush(stdout) == 0 && !ferror(stdout))
        return 0;
    perror("lucas_lehmer: standard output");
    return 1;
}
