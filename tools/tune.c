/* tune MUL DECIMAL [ISA]...
 *
 * Writes the two files of thresholds, with a new row for each instruction set that is named,
 * or else for the best one that this CPU has.
 *
 * For each threshold, the ladder so far races the next method at sizes about 9% apart. Transforms
 * have steps in their cost, so the winner changes more than once: the threshold is the size that
 * makes the sum of the logarithms of the times least. */
#include "decimal/number.h"
#include "decimal/thresholds.h"
#include "measure.h"
#include "mul/thresholds.h"
#include "runtime/settings.h"

#include <bigmul.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static uint64_t *first, *second, *product;
static mul_shape shape;
static size_t size;
static mul_thresholds found;
static size_t *tried; /* the one of those that is being looked for */

#define NEVER ((size_t)1 << 40)

static size_t long_operand(size_t n) {
    return 8 * n + 2000;
}

/* The library's short cuts count on the thresholds being in order. */
static void use_found(void) {
    size_t fft = min_size(found.fft, found.ntt), karatsuba = min_size(found.karatsuba, fft);
    bigmul_thresholds[current_row()].mul[shape] =
        (mul_thresholds){min_size(found.vector, karatsuba), karatsuba, fft, found.ntt};
    bigmul_set_algorithm(BIGMUL_ALGORITHM_AUTO); /* forgets what was derived from the table */
}

/* The context says whether the later method takes over at this size. */
static void multiply(void *later, size_t repeats) {
    *tried = *(bool *)later ? size : NEVER;
    size_t an = shape == SHAPE_LONG ? long_operand(size) : size;
    use_found();
    while (repeats--)
        if (shape == SHAPE_SQUARE ? bigmul_n_sqr(product, first, size)
                                  : bigmul_n_mul(product, first, an, second, size))
            fail("a product failed");
}

static void multiply_decimal(void *later, size_t repeats) {
    static char digits[WORD_DIGITS * 1000 + 1], text[2 * sizeof digits];
    memset(digits, '7', sizeof digits);
    bigmul_set_algorithm(*(bool *)later ? BIGMUL_ALGORITHM_NTT : BIGMUL_ALGORITHM_SCHOOLBOOK);
    while (repeats--)
        bigmul_decimal_mul_str(text, NULL, digits, WORD_DIGITS * size, digits + 1,
                               WORD_DIGITS * size);
    bigmul_set_algorithm(BIGMUL_ALGORITHM_AUTO);
}

/* `high` if the later method never pays. */
static size_t crossover(void (*run)(void *, size_t), size_t low, size_t high) {
    bool earlier = false, later = true;
    size_t best = high;
    double gain = 0, best_gain = 0;
    for (size = high - 1; size >= low && gain > best_gain - 2; size -= size / 12 + 1) {
        contender field[] = {{.run = run, .context = &later}, {.run = run, .context = &earlier}};
        race(field, 2, 0.04);
        gain += log(field[1].ratio);
        if (gain > best_gain) {
            best_gain = gain;
            best = size;
        }
    }
    return best;
}

static void find(size_t *threshold, size_t low, size_t high) {
    tried = threshold;
    *threshold = crossover(multiply, low, high);
}

static void tune_shape(void) {
    const mul_thresholds low = bigmul_thresholds[ROW_LOWEST].mul[shape];
    const mul_thresholds high = bigmul_thresholds[ROW_HIGHEST].mul[shape];
    found = (mul_thresholds){NEVER, NEVER, NEVER, NEVER};
    find(&found.vector, low.vector, high.vector);
    if (found.vector == high.vector) /* it never pays */
        found.vector = NEVER;
    find(&found.karatsuba, low.karatsuba, high.karatsuba);
    find(&found.fft, low.fft, high.fft);
    find(&found.ntt, low.ntt, high.ntt);
    use_found();
}

static size_t decimal_rows[ROW_COUNT];

static void tune(bigmul_isa isa) {
    fprintf(stderr, "tuning %s\n", bigmul_isa_name(isa));
    bigmul_use_isa(current_settings(), isa);
    bigmul_thresholds[isa].source = cpu_name();
    for (shape = 0; shape < SHAPE_COUNT; shape++)
        tune_shape();
    decimal_rows[isa] =
        crossover(multiply_decimal, decimal_rows[ROW_LOWEST], decimal_rows[ROW_HIGHEST]);
}

static const char *const ROW_NAMES[ROW_COUNT] = {"ISA_PORTABLE", "ISA_NEON",   "ISA_AVX2",
                                                 "ISA_AVX512F",  "ISA_AVX512", "ROW_LOWEST",
                                                 "ROW_HIGHEST"};

static void begin_table(const char *path, const char *layer, const char *declaration) {
    if (!freopen(path, "w", stdout))
        fail("cannot write %s", path);
    printf("/* `make tune` rewrites the row of the best instruction set that its CPU has. */\n"
           "#include \"%s/thresholds.h\"\n\n// clang-format off\n%s[ROW_COUNT] = {\n",
           layer, declaration);
}

static void end_table(const char *path) {
    if (puts("};\n// clang-format on") < 0 || fflush(stdout) != 0)
        fail("cannot write %s", path);
}

static void write_product_table(const char *path) {
    static const char *const shapes[] = {"BALANCED] =", "SQUARE] =  ", "LONG] =    "};
    begin_table(path, "mul", "isa_thresholds bigmul_thresholds");
    puts("    /*                      vector  karatsuba   fft     ntt */");
    for (size_t row = 0; row < ROW_COUNT; row++) {
        printf("    [%s] = {\"%s\", {\n", ROW_NAMES[row], bigmul_thresholds[row].source);
        for (size_t i = 0; i < SHAPE_COUNT; i++) {
            mul_thresholds from = bigmul_thresholds[row].mul[i];
            printf("        [SHAPE_%s {%6zu, %9zu, %4zu, %6zu},\n", shapes[i], from.vector,
                   from.karatsuba, from.fft, from.ntt);
        }
        puts("    }},");
    }
    end_table(path);
}

static void write_decimal_table(const char *path) {
    begin_table(path, "decimal", "const size_t bigmul_decimal_ntt_from");
    for (size_t row = 0; row < ROW_COUNT; row++)
        printf("    [%s] = %zu,\n", ROW_NAMES[row], decimal_rows[row]);
    end_table(path);
}

static bigmul_isa usable_isa_named(const char *name) {
    for (bigmul_isa isa = 0; isa < ISA_COUNT; isa++)
        if (strcmp(name, bigmul_isa_name(isa)) == 0 && bigmul_isa_usable(isa))
            return isa;
    fail("'%s' is no instruction set of this CPU", name);
}

int main(int argc, char **argv) {
    if (argc < 3)
        fail("usage: tune MUL DECIMAL [ISA]...");
    bool wanted[ISA_COUNT] = {false};
    wanted[current_settings()->isa] = argc == 3;
    for (int i = 3; i < argc; i++)
        wanted[usable_isa_named(argv[i])] = true;
    size_t largest = bigmul_thresholds[ROW_HIGHEST].mul[SHAPE_LONG].ntt;
    first = random_limbs(long_operand(largest));
    second = random_limbs(largest);
    product = random_limbs(long_operand(largest) + largest);
    bigmul_set_algorithm(BIGMUL_ALGORITHM_AUTO);
    bigmul_set_threads(1);
    memcpy(decimal_rows, bigmul_decimal_ntt_from, sizeof decimal_rows);
    for (bigmul_isa isa = 0; isa < ISA_COUNT; isa++)
        if (wanted[isa])
            tune(isa);
    write_product_table(argv[1]);
    write_decimal_table(argv[2]);
    return 0;
}
