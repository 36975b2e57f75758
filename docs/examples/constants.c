/* constants NAME PLACES: prints pi, e, log2 or zeta3 to that many places, on all the cores. Each is
 * the sum of a series whose terms have a rational ratio. */
#include <bigmul.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* The guard places absorb the roundings, unless the constant has as many nines or zeros in a row
 * just there. */
enum { GUARD_PLACES = 20, COEFFICIENTS = 6 };

/* The sum is s = zeroth + a(1) p(1)/q(1) + a(2) p(1) p(2)/(q(1) q(2)) + ..., and the constant is
 * s / divisor. For pi it is 426880 sqrt(10005) / s. */
typedef struct {
    const char *name;
    double places_per_term; /* at least; 0 if the terms fall as 1/k! does */
    long long zeroth, divisor;
    long long a[COEFFICIENTS], p[COEFFICIENTS], q[COEFFICIENTS];
} series;

// clang-format off
static const series all_series[] = {
    /* D. and G. Chudnovsky, 1988 */
    {"pi", 14.18, 13591409, 1, {13591409, 545140134}, {5, -46, 108, -72}, {0, 0, 0, 10939058860032000}},
    {"e", 0, 1, 1, {1}, {1}, {0, 1}},
    /* J. Zuniga, 2023 */
    {"log2", 3.589, 1497, 2160, {1497, 1794}, {0, -1, 2}, {1080, 7776, 7776}},
    /* T. Amdeberhan and D. Zeilberger, 1997 */
    {"zeta3", 3.01, 77, 64, {77, 250, 205}, {0, 0, 0, 0, 0, -1}, {32, 320, 1280, 2560, 2560, 1024}}};
// clang-format on

static void check(bigmul_status status) {
    if (status != BIGMUL_OK) {
        fprintf(stderr, "constants: %s\n", bigmul_strerror(status));
        exit(1);
    }
}

/* Returns how many coefficients there are. */
static size_t read_polynomial(bigmul_z_t f[COEFFICIENTS], const long long *coefficients) {
    size_t count = 0;
    for (size_t i = 0; i < COEFFICIENTS; i++) {
        bigmul_z_init(f[i]);
        check(bigmul_z_set_d(f[i], (double)coefficients[i])); /* a long may have only 32 bits */
        count = coefficients[i] ? i + 1 : count;
    }
    return count;
}

static int64_t count_terms(const series *s, double places) {
    double terms = s->places_per_term ? places / s->places_per_term : places / 10;
    while (!s->places_per_term && lgamma(terms + 1) < places * log(10))
        terms += terms / 1000 + 1;
    return (int64_t)terms + 10;
}

/* Drops the low bits of a fraction, until its bottom has only that many. */
static void shorten(bigmul_z_t top, bigmul_z_t bottom, size_t bits) {
    size_t have = bigmul_z_sizeinbase(bottom, 2), excess = have > bits ? have - bits : 0;
    bigmul_z_ptr parts[2] = {top, bottom};
    for (size_t i = 0; i < 2; i++) {
        bigmul_z_t rest;
        bigmul_z_init(rest);
        check(bigmul_z_tdiv_q_2exp(rest, parts[i], excess));
        bigmul_z_swap(rest, parts[i]);
        bigmul_z_clear(rest);
    }
}

static void sum(bigmul_z_t top, bigmul_z_t bottom, const series *s, unsigned long places) {
    bigmul_z_t a[COEFFICIENTS], p[COEFFICIENTS], q[COEFFICIENTS];
    size_t an = read_polynomial(a, s->a), pn = read_polynomial(p, s->p),
           qn = read_polynomial(q, s->q);
    check(bigmul_z_sum_series(top, bottom, a[0], an, p[0], pn, q[0], qn, 1,
                              count_terms(s, (double)places)));
    for (size_t i = 0; i < COEFFICIENTS; i++)
        bigmul_z_clears(a[i], p[i], q[i], NULL);
    shorten(top, bottom, (size_t)((double)places * log2(10)) + 64);
    check(bigmul_z_addmul_ui(top, bottom, (unsigned long)s->zeroth));
    check(bigmul_z_mul_ui(bottom, bottom, (unsigned long)s->divisor));
}

/* If x^2 - 10005 y^2 = 1, then x/y is the root of 10005 within 1/y^2. One such pair is (4001, 40),
 * and the others come from the powers of 4001 + 40 sqrt(10005). */
static void root_of_10005(bigmul_z_t x, bigmul_z_t y, unsigned long power) {
    bigmul_z_t next;
    bigmul_z_init(next);
    check(bigmul_z_set_ui(x, 1));
    check(bigmul_z_set_ui(y, 0));
    for (int bit = 31; bit >= 0; bit--) {
        check(bigmul_z_mul(y, y, x));
        check(bigmul_z_mul_ui(y, y, 2));
        check(bigmul_z_mul(x, x, x));
        check(bigmul_z_mul_ui(x, x, 2));
        check(bigmul_z_sub_ui(x, x, 1));
        if (power >> bit & 1) {
            check(bigmul_z_mul_ui(next, x, 4001));
            check(bigmul_z_addmul_ui(next, y, 40UL * 10005));
            check(bigmul_z_mul_ui(y, y, 4001));
            check(bigmul_z_addmul_ui(y, x, 40));
            bigmul_z_swap(x, next);
        }
    }
    bigmul_z_clear(next);
}

/* r <- the constant times 10^places */
static void compute(bigmul_z_t r, const series *s, unsigned long places) {
    bigmul_z_t bottom, x, y;
    bigmul_z_inits(bottom, x, y, NULL);
    sum(r, bottom, s, places);
    if (s == all_series) {
        bigmul_z_swap(r, bottom);
        root_of_10005(x, y, (unsigned long)((double)places / (2 * log10(8001))) + 2);
        check(bigmul_z_mul_ui(x, x, 426880));
        check(bigmul_z_mul(r, r, x));
        check(bigmul_z_mul(bottom, bottom, y));
        shorten(r, bottom, (size_t)((double)places * log2(10)) + 64);
    }
    check(bigmul_z_ui_pow_ui(x, 5, places));
    check(bigmul_z_mul(r, r, x));
    check(bigmul_z_mul_2exp(r, r, places));
    bigmul_z_clears(x, y, NULL);
    bigmul_release_memory();
    check(bigmul_z_tdiv_q(r, r, bottom));
    bigmul_z_clear(bottom);
    bigmul_release_memory();
}

int main(int argc, char **argv) {
    char *end = NULL;
    const series *s = NULL;
    long long places = argc == 3 ? strtoll(argv[2], &end, 10) : 0;
    for (size_t i = 0; places && i < sizeof all_series / sizeof *all_series; i++)
        s = strcmp(argv[1], all_series[i].name) == 0 ? &all_series[i] : s;
    if (!s || places < 1 || places > 4000000000 || *end) {
        fputs("usage: constants pi|e|log2|zeta3 PLACES, from 1 to 4000000000\n", stderr);
        return 2;
    }
#ifdef _SC_NPROCESSORS_ONLN
    if (!getenv("BIGMUL_THREADS"))
        check(bigmul_set_threads((size_t)sysconf(_SC_NPROCESSORS_ONLN)));
#endif
    check(bigmul_keep_threads(true));
    bigmul_z_t scaled;
    bigmul_z_init(scaled);
    compute(scaled, s, (unsigned long)places + GUARD_PLACES);
    char *digits = bigmul_z_get_str(NULL, 10, scaled);
    check(digits ? BIGMUL_OK : BIGMUL_OUT_OF_MEMORY);
    int whole = (int)(strlen(digits) - (size_t)places - GUARD_PLACES);
    digits[whole + places] = '\0';
    int failed = printf("%c.", whole ? digits[0] : '0') < 0 || puts(digits + whole) < 0 ||
                 fflush(stdout) != 0;
    if (failed)
        perror("constants: standard output");
    free(digits);
    bigmul_z_clear(scaled);
    return failed;
}
