/* Prints lib/limbs/thresholds.c, with a new row for each instruction set that an argument names,
 * or else for the best one that this CPU has.
 *
 * For each threshold, the ladder so far races the next method at sizes about 9% apart. Transforms
 * have steps in their cost, so the winner changes more than once: the threshold is the size that
 * makes the sum of the logarithms of the times least. */
#include "limbs/karatsuba.h"
#include "limbs/mul.h"
#include "measure.h"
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
    return bigmul_n_mul_by(bn >= found.digits ? METHOD_DIGITS : METHOD_SCALAR, r, a, an, b, bn);
}

typedef enum { SCALAR, DIGITS, SCHOOLBOOK, ONE_SPLIT, BELOW_FFT, FFT, NTT } candidate;

static void multiply(void *context, size_t repeats) {
    static const mul_method methods[] = {
        [SCALAR] = METHOD_SCALAR, [DIGITS] = METHOD_DIGITS, [FFT] = METHOD_FFT, [NTT] = METHOD_NTT};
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
    found.digits = crossover(multiply, SCALAR, DIGITS, low.digits, high.digits);
    found.karatsuba = crossover(multiply, SCHOOLBOOK, ONE_SPLIT, low.karatsuba, high.karatsuba);
    found.fft = crossover(multiply, BELOW_FFT, FFT, low.fft, high.fft);
    found.ntt = crossover(multiply, FFT, NTT, low.ntt, high.ntt);
    bigmul_set_threads(2);
    found.threaded_ntt = crossover(multiply, FFT, NTT, low.threaded_ntt, found.ntt);
    bigmul_set_threads(1);
    found.karatsuba = min_size(found.karatsuba, found.fft);
    found.digits = min_size(found.digits, found.karatsuba);
    return found;
}

static isa_thresholds tune(bigmul_isa isa) {
    isa_thresholds row = {.source = cpu_name()};
    fprintf(stderr, "tuning %s\n", bigmul_isa_name(isa));
    current_settings()->isa = isa;
    for (shape = 0; shape < SHAPE_COUNT; shape++)
        row.mul[shape] = tune_shape();
    row.decimal_ntt =
        crossover(multiply_decimal, SCHOOLBOOK, NTT, bigmul_thresholds[ROW_LOWEST].decimal_ntt,
                  bigmul_thresholds[ROW_HIGHEST].decimal_ntt);
    return row;
}

static void print_row(size_t index, isa_thresholds row) {
    static const char *const rows[ROW_COUNT] = {"ISA_PORTABLE", "ISA_NEON",   "ISA_AVX2",
                                                "ISA_AVX512",   "ROW_LOWEST", "ROW_HIGHEST"};
    static const char *const shapes[] = {"BALANCED] =", "SQUARE] =  ", "LONG] =    "};
    printf("    [%s] = {\"%s\", {\n", rows[index], row.source);
    for (size_t i = 0; i < SHAPE_COUNT; i++)
        printf("        [SHAPE_%s {%6zu, %9zu, %4zu, %6zu, %12zu},\n", shapes[i], row.mul[i].digits,
               row.mul[i].karatsuba, row.mul[i].fft, row.mul[i].ntt, row.mul[i].threaded_ntt);
    printf("    }, .decimal_ntt = %zu},\n", row.decimal_ntt);
}

static bigmul_isa usable_isa_named(const char *name) {
    for (bigmul_isa isa = 0; isa < ISA_COUNT; isa++)
        if (strcmp(name, bigmul_isa_name(isa)) == 0 && bigmul_isa_usable(isa))
            return isa;
    fail("'%s' is no instruction set of this CPU", name);
}

int main(int argc, char **argv) {
    bool wanted[ROW_COUNT] = {false};
    wanted[current_settings()->isa] = argc == 1;
    for (int i = 1; i < argc; i++)
        wanted[usable_isa_named(argv[i])] = true;
    size_t largest = bigmul_thresholds[ROW_HIGHEST].mul[SHAPE_LONG].ntt;
    first = random_limbs(long_operand(largest));
    second = random_limbs(largest);
    product = random_limbs(long_operand(largest) + largest);
    bigmul_set_algorithm(BIGMUL_ALGORITHM_AUTO);
    bigmul_set_threads(1);
    puts("/* `make tune` rewrites the row of the best instruction set that its CPU has. */\n"
         "#include \"limbs/thresholds.h\"\n\n"
         "// clang-format off\n"
         "const isa_thresholds bigmul_thresholds[ROW_COUNT] = {\n"
         "    /*                      digits  karatsuba   fft     ntt  threaded_ntt */");
    for (size_t row = 0; row < ROW_COUNT; row++)
        print_row(row, wanted[row] ? tune((bigmul_isa)row) : bigmul_thresholds[row]);
    puts("};\n// clang-format on");
    return fflush(stdout) != 0;
}
