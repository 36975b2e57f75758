/* Products of numbers that stay in decimal, against those of the same numbers in binary. The sizes
 * are in digits. */
#include "products.h"
#include "report.h"

#include <bigmul.h>
#include <stdlib.h>

typedef struct {
    bigmul_decimal *decimal[3];
    bigmul_z_t binary[3];
} operands;

static void check(bigmul_status status) {
    if (status != BIGMUL_OK)
        fail("%s", bigmul_strerror(status));
}

static void run_decimal(void *context, size_t repeats) {
    const operands *x = context;
    while (repeats--)
        check(bigmul_decimal_mul(x->decimal[2], x->decimal[0], x->decimal[1]));
}

static void run_binary(void *context, size_t repeats) {
    operands *x = context;
    while (repeats--)
        check(bigmul_z_mul(x->binary[2], x->binary[0], x->binary[1]));
}

static void set_random(operands *x, size_t i, size_t digits) {
    char *text = allocate(digits + 1);
    for (size_t at = 0; at < digits; at++)
        text[at] = (char)(at ? '0' + random() % 10 : '7');
    text[digits] = '\0';
    size_t taken;
    check(bigmul_decimal_new(&x->decimal[i]));
    check(bigmul_decimal_append(x->decimal[i], text, digits, &taken));
    check(bigmul_z_init_set_str(x->binary[i], text, 10));
    free(text);
}

static void row(const options *o, shape s) {
    const uint64_t prime = 999999999989U;
    operands x;
    set_random(&x, 0, s.an), set_random(&x, 1, s.bn), set_random(&x, 2, 1);
    contender field[] = {{.name = "binary", run_binary, &x}, {.name = "decimal", run_decimal, &x}};
    race(field, 2, o->budget);
    uint64_t remainder;
    check(bigmul_decimal_mod(x.decimal[2], prime, &remainder));
    if (!bigmul_z_congruent_ui_p(x.binary[2], remainder, prime))
        fail("the products differ at %zu x %zu digits", s.an, s.bn);
    report_row("", s.an, s.bn, field, 2);
    for (size_t i = 0; i < 3; i++)
        bigmul_decimal_free(x.decimal[i]), bigmul_z_clear(x.binary[i]);
}

void bench_decimal(const options *o) {
    static const shape shapes[] = {
        {100, 100},         {300, 300},           {1000, 1000},           {3000, 3000},
        {10000, 10000},     {30000, 30000},       {100000, 100000},       {300000, 300000},
        {1000000, 1000000}, {10000000, 10000000}, {100000000, 100000000}, {10000000, 500},
        {100000000, 100000}};
    options in_digits = *o;
    in_digits.max_limbs *= 24;
    for_each_shape(&in_digits, shapes, sizeof shapes / sizeof *shapes, row);
}
