#include "jobs/jobs.h"

#include <stdlib.h>
#include <string.h>

void (*release_block)(void *) = free;

static void insist(bool holds) {
    if (!holds)
        abort();
}

static void succeed(bigmul_status status) {
    insist(status == BIGMUL_OK);
}

static void refill(operands *x, uint64_t seed) {
    for (size_t i = 0; i < 4 * x->n; i++) {
        seed = seed * 6364136223846793005U + 1442695040888963407U;
        x->words[i] = (seed ^ seed >> 32) * 0x9e3779b97f4a7c15U;
    }
}

static void make_digits(operands *x) {
    refill(x, 9);
    insist((x->text = calloc(19 * x->n + 1, 1)));
    for (size_t i = 0; i < 19 * x->n; i++)
        x->text[i] = (char)('1' + ((const uint8_t *)x->words)[i] % 9);
}

/* The second is odd, and the third negative. */
static void make_integers(operands *x) {
    for (size_t i = 0; i < 3; i++) {
        bigmul_z_t view;
        ptrdiff_t n = (ptrdiff_t)x->n;
        refill(x, i);
        x->words[0] |= i == 1;
        succeed(bigmul_z_set(x->z[i], bigmul_z_roinit_n(view, x->words,
                                                        i == 0   ? 2 * n
                                                        : i == 1 ? n
                                                                 : -n)));
    }
    make_digits(x);
}

static void make_decimals(operands *x) {
    make_digits(x);
    for (size_t i = 0, taken; i < 2; i++) {
        succeed(bigmul_decimal_new(&x->decimal[i]));
        for (size_t copy = i; copy < 2; copy++)
            succeed(bigmul_decimal_append(x->decimal[i], x->text + i, 19 * x->n - i, &taken));
    }
}

static void make_polynomials(operands *x) {
    for (size_t i = 0; i < 3; i++) {
        refill(x, i);
        succeed(bigmul_poly_set_coeffs(x->poly[i], x->words, i ? x->n : 2 * x->n));
    }
}

/* A coordinate takes about eight words. */
static void make_field(operands *x) {
    succeed(bigmul_field_new(&x->field, 0, (const char *[]){"3*a^2 - 2", "a*b^2 - 5"}, 2, NULL));
    for (size_t i = 0; i < 2; i++) {
        refill(x, i);
        succeed(bigmul_field_poly_new(&x->field_poly[i], x->field));
        for (size_t k = 0; k < (2 - i) * x->n / 8 + 5; k++) {
            bigmul_z_t top, bottom;
            uint64_t denominator = 1 + x->words[k] % 3;
            succeed(
                bigmul_field_poly_set_coeff(x->field_poly[i], k / 4, k % 4,
                                            bigmul_z_roinit_n(top, &x->words[k], k % 3 ? 1 : -1),
                                            bigmul_z_roinit_n(bottom, &denominator, 1)));
        }
    }
    insist((x->text = bigmul_field_poly_get_str(x->field_poly[1])));
}

void set_up_operands(operands *x, layer layer, size_t n) {
    static void (*const make[])(operands *) = {make_integers, make_decimals, make_polynomials,
                                               make_field};
    *x = (operands){
        .n = n, .words = malloc(4 * n * sizeof(uint64_t)), .cause_of_null = BIGMUL_OUT_OF_MEMORY};
    insist(x->words);
    for (size_t i = 0; i < 3; i++) {
        bigmul_z_init(x->z[i]);
        succeed(bigmul_poly_init(x->poly[i], ((uint64_t)1 << 61) - 1));
    }
    make[layer](x);
}

void tear_down_operands(operands *x) {
    for (size_t i = 0; i < 3; i++) {
        bigmul_z_clear(x->z[i]);
        bigmul_poly_clear(x->poly[i]);
    }
    for (size_t i = 0; i < 2; i++) {
        bigmul_decimal_free(x->decimal[i]);
        bigmul_field_poly_free(x->field_poly[i]);
    }
    (x->field ? release_block : free)(x->text);
    bigmul_field_free(x->field);
    free(x->words);
}

uint64_t digest_of_bytes(uint64_t digest, const void *bytes, size_t size) {
    for (size_t i = 0; i < size; i++)
        digest = digest * 0x9e3779b97f4a7c15U + ((const uint8_t *)bytes)[i] + 1;
    return digest;
}

static uint64_t with_word(uint64_t digest, uint64_t word) {
    return digest_of_bytes(digest, &word, sizeof word);
}

static uint64_t with_integer(uint64_t digest, bigmul_z_srcptr z) {
    digest = with_word(digest, (uint64_t)bigmul_z_sgn(z));
    return digest_of_bytes(digest, bigmul_z_limbs_read(z), 8 * bigmul_z_size(z));
}

static uint64_t with_field_poly(uint64_t digest, const bigmul_field_poly *f) {
    bigmul_z_t top, bottom;
    bigmul_z_inits(top, bottom, NULL);
    for (size_t k = 0; k < 4 * bigmul_field_poly_length(f); k++) {
        succeed(bigmul_field_poly_get_coeff(top, bottom, f, k / 4, k % 4));
        digest = with_integer(with_integer(digest, top), bottom);
    }
    bigmul_z_clears(top, bottom, NULL);
    return digest;
}

uint64_t digest_of_operands(const operands *x) {
    uint64_t digest = x->value, remainder;
    for (size_t i = 0; i < 3; i++) {
        digest = with_integer(digest, x->z[i]);
        digest = with_word(digest, bigmul_poly_evaluate(x->poly[i], 0x123456789abcdef));
    }
    for (size_t i = 0; i < 2 && x->decimal[i]; i++) {
        succeed(bigmul_decimal_mod(x->decimal[i], UINT64_MAX - 58, &remainder));
        digest = with_word(digest, remainder);
    }
    for (size_t i = 0; i < 2 && x->field; i++)
        digest = with_field_poly(digest, x->field_poly[i]);
    return digest;
}

uint64_t result_of(const job *j, size_t n) {
    operands x;
    set_up_operands(&x, j->layer, n);
    succeed(j->run(&x));
    uint64_t digest = digest_of_operands(&x);
    tear_down_operands(&x);
    return digest;
}
