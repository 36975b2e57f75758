/* tune [ISA]... <tuning.c >new.c
 *
 * Copies the tuning table, with a new column for each instruction set that is named, or else for
 * the best one that this CPU has.
 *
 * For each threshold, the methods so far race the next one at sizes about 9% apart. Transforms have
 * steps in their cost, so the winner changes more than once: the threshold is the size that makes
 * the sum of the logarithms of the times least. */
#include "decimal/number.h"
#include "measure.h"
#include "runtime/tuning.h"

#include <bigmul.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { NEVER = 1 << 30, MOST_WORDS = 1 << 21 };

static uint64_t *first, *second, *product;

static size_t long_operand(size_t n) {
    return 8 * n + 2000;
}

static bigmul_status multiply(size_t n) {
    return bigmul_n_mul(product, first, n, second, n);
}

static bigmul_status square(size_t n) {
    return bigmul_n_sqr(product, first, n);
}

static bigmul_status multiply_long(size_t n) {
    return bigmul_n_mul(product, first, long_operand(n), second, n);
}

static bigmul_status multiply_words(size_t an, size_t bn) {
    static uint64_t words[MOST_WORDS];
    for (size_t i = 0; !words[MOST_WORDS - 1]; i++)
        words[i] = first[i] % DECIMAL_BASE | 1;
    static bigmul_decimal r;
    return bigmul_decimal_mul(&r, &(bigmul_decimal){words, an, 0, an * WORD_DIGITS},
                              &(bigmul_decimal){words + an, bn, 0, bn * WORD_DIGITS});
}

static bigmul_status multiply_decimal(size_t n) {
    return multiply_words(n, n);
}

static bigmul_status multiply_long_decimal(size_t n) {
    return multiply_words(long_operand(n), n);
}

#define VIEW(limbs, n) bigmul_z_roinit_n(&(bigmul_z_struct){0}, limbs, (ptrdiff_t)(n))
static bigmul_z_t result, rest;

static bigmul_status divide(size_t n) {
    return bigmul_z_tdiv_qr(result, rest, VIEW(first, 2 * n), VIEW(second, n));
}

static bigmul_status gcd(size_t n) {
    TRY(bigmul_z_gcd(result, VIEW(first, n), VIEW(second, n)));
    return bigmul_z_gcdext(result, rest, NULL, VIEW(first, n), VIEW(second, n));
}

/* It takes half-gcds of every size up to 4n. */
static bigmul_status long_gcd(size_t n) {
    return gcd(8 * n + 400);
}

static bigmul_status print(size_t n) {
    return bigmul_z_get_str((char *)product, 10, VIEW(first, n)) ? BIGMUL_OK : BIGMUL_OUT_OF_MEMORY;
}

static bigmul_status iterate(size_t n) {
    TRY(bigmul_z_set_ui(rest, 0));
    TRY(bigmul_z_setbit(rest, 64 * n - 1));
    TRY(bigmul_z_sub_ui(rest, rest, 1));
    return bigmul_z_iterate_square(result, VIEW(first, n - 1), -2, 150 + 40000 / n, rest);
}

/* A ladder is a run of entries, whose methods take over from each other in that order. */
static const struct {
    tuned_entry first, last;
    bigmul_status (*job)(size_t n);
} ladders[] = {{PRODUCT_VECTOR, PRODUCT_NTT, multiply},
               {SQUARE_VECTOR, SQUARE_NTT, square},
               {LONG_VECTOR, LONG_NTT, multiply_long},
               {DECIMAL_VECTOR, DECIMAL_NTT, multiply_decimal},
               {LONG_DECIMAL_VECTOR, LONG_DECIMAL_NTT, multiply_long_decimal},
               {WEIGHTED_FFT, WEIGHTED_NTT, iterate},
               {DIVIDE_NEWTON_SIDE, DIVIDE_NEWTON_SIDE, divide},
               {GCD_BY_HALVES_FROM, GCD_BY_HALVES_FROM, gcd},
               {HALF_GCD_FROM, HALF_GCD_FROM, long_gcd},
               {RADIX_FRACTIONS_FROM, RADIX_FRACTIONS_FROM, print}};

static size_t ladder, size, found[TUNED_COUNT];
static tuned_entry tried;

/* The library's short cuts count on a ladder being in order. */
static void use_found(void) {
    size_t next = NEVER;
    for (size_t entry = ladders[ladder].last + 1; entry-- > ladders[ladder].first;)
        bigmul_tuning[entry][current_settings()->tuning] =
            (uint32_t)(next = min_size(next, found[entry]));
    bigmul_set_algorithm(BIGMUL_ALGORITHM_AUTO); /* forgets what was derived from the table */
}

/* The context says whether the later method takes over at this size. */
static void run(void *later, size_t repeats) {
    if (tried == HALF_GCD_FROM)
        found[tried] = *(bool *)later ? size - size / 4 : size + size / 3;
    else
        found[tried] = *(bool *)later ? size : NEVER;
    use_found();
    while (repeats--)
        if (ladders[ladder].job(size) != BIGMUL_OK)
            fail("an operation failed");
}

/* `high` if the later method never pays. These races have a warm cache. The FFT takes three times
 * the NTT's memory, and loses far more in a cold one, so the NTT is given a start. */
static size_t crossover(size_t low, size_t high) {
    bool earlier = false, later = true;
    size_t best = high;
    double gain = 0, best_gain = 0;
    for (size = high - 1; size >= low && gain > best_gain - 2; size -= size / 12 + 1) {
        contender field[] = {{.run = run, .context = &later}, {.run = run, .context = &earlier}};
        race(field, 2, 0.04);
        gain += log(field[1].ratio * (tried == PRODUCT_NTT || tried == SQUARE_NTT ? 1.07 : 1));
        if (gain > best_gain) {
            best_gain = gain;
            best = size;
        }
    }
    return best;
}

static void tune(bigmul_isa isa) {
    fprintf(stderr, "tuning %s\n", bigmul_isa_name(isa));
    bigmul_use_isa(current_settings(), isa);
    for (size_t entry = 0; entry < TUNED_COUNT; entry++)
        found[entry] = NEVER;
    for (ladder = 0; ladder < sizeof ladders / sizeof *ladders; ladder++) {
        for (tried = ladders[ladder].first; tried <= ladders[ladder].last; tried++) {
            size_t high = bigmul_tuning[tried][TUNING_HIGHEST],
                   best = crossover(bigmul_tuning[tried][TUNING_LOWEST], high);
            bool is_optional = tried == ladders[ladder].first && tried < ladders[ladder].last;
            found[tried] = best == high && is_optional ? NEVER : best;
        }
        use_found();
    }
}

/* The table's lines are in the order of the entries, and its head names each column's CPU. */
static void copy_table(const bool *is_new) {
    char line[200], name[20];
    for (size_t entry = 0; fgets(line, sizeof line, stdin);) {
        bigmul_isa isa = sscanf(line, " * %19[a-z0-9]:", name) == 1 ? 0 : ISA_COUNT;
        while (isa < ISA_COUNT && !(is_new[isa] && strcmp(name, bigmul_isa_name(isa)) == 0))
            isa++;
        if (isa < ISA_COUNT) {
            printf(" * %s: %s\n", name, cpu_name());
        } else if (strncmp(line, "    [", 5) == 0 && entry < TUNED_COUNT) {
            printf("%.*s", (int)strcspn(line, "{") + 1, line);
            for (size_t column = 0; column < TUNING_COUNT && bigmul_tuning[entry][column]; column++)
                printf("%s%8u", column ? ", " : "", bigmul_tuning[entry][column]);
            puts("},");
            entry++;
        } else {
            fputs(line, stdout);
        }
    }
    if (fflush(stdout) != 0)
        fail("cannot write the table");
}

static bigmul_isa usable_isa_named(const char *name) {
    for (bigmul_isa isa = 0; isa < ISA_COUNT; isa++)
        if (strcmp(name, bigmul_isa_name(isa)) == 0 && bigmul_isa_usable(isa))
            return isa;
    fail("'%s' is no instruction set of this CPU", name);
}

int main(int argc, char **argv) {
    bool wanted[ISA_COUNT] = {false};
    wanted[current_settings()->isa] = argc == 1;
    for (int i = 1; i < argc; i++)
        wanted[usable_isa_named(argv[i])] = true;
    first = random_limbs(MOST_WORDS);
    second = random_limbs(MOST_WORDS);
    product = random_limbs(MOST_WORDS);
    bigmul_set_threads(1);
    for (bigmul_isa isa = 0; isa < ISA_COUNT; isa++)
        if (wanted[isa])
            tune(isa);
    copy_table(wanted);
    return 0;
}
