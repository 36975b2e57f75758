/* pi PLACES: prints pi by the Chudnovskys' series, summed by binary splitting. It is an ordinary
 * GMP program, and only its #include chooses the library. */
#include <stdio.h>
#include <stdlib.h>

#ifdef WITH_GMP
#include <gmp.h>
#else
#include <bigmul/mpz_compat.h>
#endif

/* Each term adds 14.18 places. The guard places absorb the roundings, unless pi has as many nines
 * or zeros in a row just there. */
enum { PLACES_PER_TERM = 14, GUARD_PLACES = 20 };

/* Terms `first` to `end` - 1 sum to t/q times the ratio of the term before, and their own ratios
 * multiply to p/q. The last run needs no p. */
static void sum_terms(mpz_t p, mpz_t q, mpz_t t, unsigned long first, unsigned long end, int last) {
    if (end - first == 1) {
        mpz_set_si(p, 5 - 6 * (long)first);
        mpz_mul_ui(p, p, (2 * first - 1) * (6 * first - 1));
        mpz_set_ui(q, first * first);
        mpz_mul_ui(q, q, first);
        mpz_mul_ui(q, q, 640320UL * 640320 * 640320 / 24);
        mpz_mul_ui(t, p, 13591409 + 545140134 * first);
        return;
    }
    mpz_t p2, q2, t2;
    mpz_inits(p2, q2, t2, NULL);
    sum_terms(p, q, t, first, (first + end) / 2, 0);
    sum_terms(p2, q2, t2, (first + end) / 2, end, last);
    mpz_mul(t, t, q2);
    mpz_addmul(t, p, t2);
    mpz_mul(q, q, q2);
    if (!last)
        mpz_mul(p, p, p2);
    mpz_clears(p2, q2, t2, NULL);
}

/* pi = 426880 sqrt(10005) q / (13591409 q + t) */
static void scaled_pi(mpz_t pi, unsigned long places) {
    mpz_t p, q, t;
    mpz_inits(p, q, t, NULL);
    sum_terms(p, q, t, 1, places / PLACES_PER_TERM + 2, 1);
    mpz_addmul_ui(t, q, 13591409);
    mpz_ui_pow_ui(pi, 100, places);
    mpz_mul_ui(pi, pi, 10005);
    mpz_sqrt(pi, pi);

    size_t have = mpz_sizeinbase(q, 2), need = mpz_sizeinbase(pi, 2) + 64;
    mpz_tdiv_q_2exp(q, q, have > need ? have - need : 0);
    mpz_tdiv_q_2exp(t, t, have > need ? have - need : 0);
    mpz_mul_ui(q, q, 426880);
    mpz_mul(pi, pi, q);
    mpz_tdiv_q(pi, pi, t);
    mpz_clears(p, q, t, NULL);
}

int main(int argc, char **argv) {
    char *end = NULL;
    long places = argc == 2 ? strtol(argv[1], &end, 10) : 0;
    if (places < 1 || places > 10000000000 || *end) {
        fputs("usage: pi PLACES, from 1 to 10000000000\n", stderr);
        return 2;
    }
    mpz_t pi;
    mpz_init(pi);
    scaled_pi(pi, (unsigned long)places + GUARD_PLACES);
    char *digits = mpz_get_str(NULL, 10, pi);
    digits[places + 1] = '\0';
    int failed = fputs("3.", stdout) < 0 || puts(digits + 1) < 0 || fflush(stdout) != 0;
    if (failed)
        perror("pi: standard output");
    free(digits);
    mpz_clear(pi);
    return failed;
}
