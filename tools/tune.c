/* Prints lib/limbs/thresholds.c, with new rows for the instruction sets that this CPU has.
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

/* The FFT's memory is ten times the product's, so it is not used past this size in any case. */
enum { MAX_SIZE = 100000, MAX_LONG = 8 * MAX_SIZE + 2000 };

static uint64_t *first, *second, *product;
static mul_thresholds found; /* so far, for the current shape */
static mul_shape shape;
static size_t size;

static bigmul_status schoolbook(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                                size_t bn) {
    return bigmul_n_mul_by(bn >= found.digits ? METHOD_DIGITS : METHOD_SCALAR, r, a, an, b, bn);
}

typedef enum { SCALAR, DIGITS, SCHOOLBOOK, ONE_SPLIT, BELOW_FFT, FFT, NTT } candidate;

static void multiply(void *context, size_t repeats) {
    static const mul_method methods[] = {
        [SCALAR] = METHOD_SCALAR, [DIGITS] = METHOD_DIGITS, [FFT] = METHOD_FFT, [NTT] = METHOD_NTT};
    candidate c = *(candidate *)context;
    size_t an = shape == SHAPE_LONG ? 8 * size + 2000 : size;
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
    found.digits = crossover(multiply, SCALAR, DIGITS, 2, 64);
    found.karatsuba = crossover(multiply, SCHOOLBOOK, ONE_SPLIT, 12, 500);
    found.fft = crossover(multiply, BELOW_FFT, FFT, 16, 3000);
    found.ntt = crossover(multiply, FFT, NTT, 1000, MAX_SIZE);
    bigmul_set_threads(2);
    found.threaded_ntt = crossover(multiply, FFT, NTT, 1000, found.ntt);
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
    row.decimal_ntt = crossover(multiply_decimal, SCHOOLBOOK, NTT, 10, 1000);
    return row;
}

static void print_row(bigmul_isa isa, isa_thresholds row) {
    static const char *const isas[] = {"PORTABLE", "NEON", "AVX2", "AVX512"};
    static const char *const shapes[] = {"BALANCED] =", "SQUARE] =  ", "LONG] =    "};
    printf("    [ISA_%s] = {\"%s\", {\n", isas[isa], row.source);
    for (size_t i = 0; i < SHAPE_COUNT; i++)
        printf("        [SHAPE_%s {%6zu, %9zu, %4zu, %6zu, %12zu},\n", shapes[i], row.mul[i].digits,
               row.mul[i].karatsuba, row.mul[i].fft, row.mul[i].ntt, row.mul[i].threaded_ntt);
    printf("    }, .decimal_ntt = %zu},\n", row.decimal_ntt);
}

int main(void) {
    first = random_limbs(MAX_LONG);
    second = random_limbs(MAX_SIZE);
    product = random_limbs(MAX_LONG + MAX_SIZE);
    bigmul_set_algorithm(BIGMUL_ALGORITHM_AUTO);
    bigmul_set_threads(1);
    puts("/* `make tune` rewrites the rows of the instruction sets that its CPU has. */\n"
         "#include \"limbs/thresholds.h\"\n\n"
         "// clang-format off\n"
         "const isa_thresholds bigmul_thresholds[ISA_COUNT] = {\n"
         "    /*                      digits  karatsuba   fft     ntt  threaded_ntt */");
    for (bigmul_isa isa = 0; isa < ISA_COUNT; isa++)
        print_row(isa, bigmul_isa_usable(isa) ? tune(isa) : bigmul_thresholds[isa]);
    puts("};\n// clang-format on");
    return fflush(stdout) != 0;
}
