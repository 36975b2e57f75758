/* lucas_lehmer P [STEPS]: tests whether 2^P - 1 is prime, for an odd prime P. From x = 4 it repeats
 * x <- x^2 - 2 modulo 2^P - 1; after P - 2 steps, x is 0 just if that is prime. Given STEPS, it
 * prints x modulo 2^64, 2^35 - 1 and 2^36 - 1 after that many, as prime hunters compare them. */
#include <bigmul.h>

#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

static void check(bigmul_status status) {
    if (status != BIGMUL_OK) {
        fprintf(stderr, "lucas_lehmer: %s\n", bigmul_strerror(status));
        exit(1);
    }
}

/* Returns 0 unless the text is a number from 1 to 10^10. */
static size_t count_from(const char *text) {
    char *end;
    long long count = strtoll(text, &end, 10);
    return count > 0 && count <= 10000000000 && !*end ? (size_t)count : 0;
}

enum { BAR_WIDTH = 40 };

typedef struct {
    time_t started, drawn;
} bar;

/* It is drawn once a second. */
static int draw(void *context, double done) {
    bar *b = context;
    time_t now = time(NULL);
    if (now == b->drawn || done == 0)
        return 0;
    b->drawn = now;
    char marks[BAR_WIDTH + 1] = {0};
    for (int i = 0; i < BAR_WIDTH; i++)
        marks[i] = i + 1 <= done * BAR_WIDTH ? '#' : '.';
    long long left = (long long)(difftime(now, b->started) * (1 - done) / done);
    fprintf(stderr, "\r[%s] %5.1f%%, %lld:%02lld:%02lld left   ", marks, 100 * done, left / 3600,
            left / 60 % 60, left % 60);
    return 0;
}

/* m <- 2^p - 1 */
static void set_mersenne(bigmul_z_t m, size_t p) {
    check(bigmul_z_set_ui(m, 0));
    check(bigmul_z_setbit(m, p));
    check(bigmul_z_sub_ui(m, m, 1));
}

static unsigned long long remainder_of(const bigmul_z_t x, size_t p) {
    bigmul_z_t m;
    bigmul_z_init(m);
    set_mersenne(m, p);
    check(bigmul_z_mod(m, x, m));
    uint64_t remainder = bigmul_z_getlimbn(m, 0);
    bigmul_z_clear(m);
    return remainder;
}

int main(int argc, char **argv) {
    size_t p = argc == 2 || argc == 3 ? count_from(argv[1]) : 0;
    size_t steps = argc == 3 ? count_from(argv[2]) : p - 2;
    if (p < 3 || !steps) {
        fputs("usage: lucas_lehmer P [STEPS], with P from 3 and both up to 10000000000\n", stderr);
        return 2;
    }
    bigmul_z_t x, modulus;
    bigmul_z_inits(x, modulus, NULL);
    set_mersenne(modulus, p);
    check(bigmul_z_set_ui(x, 4));
    time_t started = time(NULL);
    bar b = {started, started};
    bigmul_set_progress(isatty(STDERR_FILENO) ? draw : NULL, &b);
    check(bigmul_z_iterate_square(x, x, -2, steps, modulus));
    bigmul_set_progress(NULL, NULL);
    if (b.drawn != started)
        fprintf(stderr, "\r%*s\r", BAR_WIDTH + 36, "");
    if (argc == 3)
        printf("%016llX %llu %llu\n", (unsigned long long)bigmul_z_getlimbn(x, 0),
               remainder_of(x, 35), remainder_of(x, 36));
    else
        printf("2^%zu - 1 is %s\n", p, bigmul_z_sgn(x) ? "composite" : "prime");
    bigmul_z_clears(x, modulus, NULL);
    if (fflush(stdout) == 0 && !ferror(stdout))
        return 0;
    perror("lucas_lehmer: standard output");
    return 1;
}
