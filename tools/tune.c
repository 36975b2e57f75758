/* tune MUL DECIMAL [ISA]...
 *
 * Writes the two files of thresholds, with a new row for each instruction set that is named,
 * or else for the best one that this CPU has.
 *
 * For each threshold, the ladder so far races the next method at sizes about 9% apart. Transforms
 * have steps in their cost, so the winner changes more than once: the threshold is the size that
 * makes the sum of the logarithms of the times least. */
#include "decimal/thresholds.h"
#include "measure.h"
#include "mul/karatsuba.h"
#include "mul/mul.h"
#include "runtime/settings.h"

#include <bigmul.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static uint64_t *first, *second, *product;
static mul_thresholds found; /* so far, for the current shape */
static mul_shape shape;
static size_t size;

static size_t long_operand(size_t n) {
    return 8 * n + 2000;
}

static bigmul_status schoolbook(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                                size_t bn) {
    return bigmul_n_mul_by(bn >= found.vector ? METHOD_VECTOR : METHOD_SCALAR, r, a, an, b, bn);
}

typedef enum { SCALAR, VECTOR, SCHOOLBOOK, ONE_SPLIT, BELOW_FFT, FFT, NTT } candidate;

static void multiply(void *context, size_t repeats) {
    static const mul_method methods[] = {
        [SCALAR] = METHOD_SCALAR, [VECTOR] = METHOD_VECTOR, [FFT] = METHOD_FFT, [NTT] = METHOD_NTT};
    candidate c = *(candidate *)context;
    size_t an = shape == SHAPE_LONG ? long_operand(size) : size;
    const uint64_t *b = shape == SHAPE_SQUARE ? first : second;
    while (repeats--) {
        if (c == SCHOOLBOOK || (c == BELOW_FFT && size < found.karatsuba))
            schoolbook(product, first, an, b, size);
        else if (c == ONE_SPLIT || c == BELOW_FFT)
            bigmul_n_mul_karatsuba(product, first, an, b, size,
                                   c == ONE_SPLIT ? size : found.karatsuba, schoolbook);
        else
            bigmul_n_mul_by(methods[c], product, first, an, b, size);
    }
}

static void multiply_decimal(void *context, size_t repeats) {
    static char digits[19 * 1000 + 1], text[2 * sizeof digits];
    memset(digits, '7', sizeof digits);
    bigmul_set_algorithm(*(candidate *)context == NTT ? BIGMUL_ALGORITHM_NTT
                                                      : BIGMUL_ALGORITHM_SCHOOLBOOK);
    while (repeats--)
        bigmul_decimal_mul_str(text, NULL, digits, 19 * size, digits + 1, 19 * size);
    bigmul_set_algorithm(BIGMUL_ALGORITHM_AUTO);
}

/* `high` if the later candidate never pays. */
static size_t crossover(void (*run)(void *, size_t), candidate earlier, candidate later, size_t low,
                        size_t high) {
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

static mul_thresholds tune_shape(void) {
    const mul_thresholds low = bigmul_thresholds[ROW_LOWEST].mul[shape];
    const mul_thresholds high = bigmul_thresholds[ROW_HIGHEST].mul[shape];
    found.vector = crossover(multiply, SCALAR, VECTOR, low.vector, high.vector);
    found.karatsuba = crossover(multiply, SCHOOLBOOK, ONE_SPLIT, low.karatsuba, high.karatsuba);
    found.fft = crossover(multiply, BELOW_FFT, FFT, low.fft, high.fft);
    found.ntt = crossover(multiply, FFT, NTT, low.ntt, high.ntt);
    bigmul_set_threads(2);
    found.threaded_ntt = crossover(multiply, FFT, NTT, low.threaded_ntt, found.ntt);
    bigmul_set_threads(1);
    found.karatsuba = min_size(found.karatsuba, found.fft);
    found.vector = min_size(found.vector, found.karatsuba);
    return found;
}

static isa_thresholds rows[ROW_COUNT];
static size_t decimal_rows[ROW_COUNT];

static void tune(bigmul_isa isa) {
    fprintf(stderr, "tuning %s\n", bigmul_isa_name(isa));
    current_settings()->isa = isa;
    rows[isa].source = cpu_name();
    for (shape = 0; shape < SHAPE_COUNT; shape++)
        rows[isa].mul[shape] = tune_shape();
    decimal_rows[isa] = crossover(multiply_decimal, SCHOOLBOOK, NTT, decimal_rows[ROW_LOWEST],
                                  decimal_rows[ROW_HIGHEST]);
}

static const char *const ROW_NAMES[ROW_COUNT] = {"ISA_PORTABLE", "ISA_NEON",   "ISA_AVX2",
                                                 "ISA_AVX512",   "ROW_LOWEST", "ROW_HIGHEST"};

static void begin_table(const char *path, const char *layer, const char *declaration) {
    if (!freopen(path, "w", stdout))
        fail("cannot write %s", path);
    printf("/* `make tune` rewrites the row of the best instruction set that its CPU has. */\n"
           "#include \"%s/thresholds.h\"\n\n// clang-format off\nconst %s[ROW_COUNT] = {\n",
           layer, declaration);
}

static void end_table(const char *path) {
    if (puts("};\n// clang-format on") < 0 || fflush(stdout) != 0)
        fail("cannot write %s", path);
}

static void write_product_table(const char *path) {
    static const char *const shapes[] = {"BALANCED] =", "SQUARE] =  ", "LONG] =    "};
    begin_table(path, "mul", "isa_thresholds bigmul_thresholds");
    puts("    /*                      vector  karatsuba   fft     ntt  threaded_ntt */");
    for (size_t row = 0; row < ROW_COUNT; row++) {
        printf("    [%s] = {\"%s\", {\n", ROW_NAMES[row], rows[row].source);
        for (size_t i = 0; i < SHAPE_COUNT; i++) {
            mul_thresholds from = rows[row].mul[i];
            printf("        [SHAPE_%s {%6zu, %9zu, %4zu, %6zu, %12zu},\n", shapes[i], from.vector,
                   from.karatsuba, from.fft, from.ntt, from.threaded_ntt);
        }
        puts("    }},");
    }
    end_table(path);
}

static void write_decimal_table(const char *path) {
    begin_table(path, "decimal", "size_t bigmul_decimal_ntt_from");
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
    memcpy(rows, bigmul_thresholds, sizeof rows);
    memcpy(decimal_rows, bigmul_decimal_ntt_from, sizeof decimal_rows);
    for (bigmul_isa isa = 0; isa < ISA_COUNT; isa++)
        if (wanted[isa])
            tune(isa);
    write_product_table(argv[1]);
    write_decimal_table(argv[2]);
    return 0;
}
