#include "jobs/jobs.h"

#include <stdlib.h>
#include <string.h>

#define A (x->z[0])
#define B (x->z[1])
#define C (x->z[2])
#define F (x->poly[0])
#define G (x->poly[1])
#define H (x->poly[2])
#define LIMBS(z) bigmul_z_limbs_read(z)

/* For a call that wrote that many of the words. */
static bigmul_status keep_words(bigmul_status status, operands *x, size_t count) {
    if (status == BIGMUL_OK)
        x->value = digest_of_bytes(0, x->words, 8 * count);
    return status;
}

static bigmul_status keep_text(char *text, operands *x) {
    if (!text)
        return x->cause_of_null;
    x->value = digest_of_bytes(0, text, strlen(text));
    release_block(text);
    return BIGMUL_OK;
}

static bigmul_status by_prepared_operand(operands *x) {
    bigmul_n_prepared *prepared = NULL;
    bigmul_status status = bigmul_n_prepared_new(&prepared, LIMBS(B), x->n, x->n);
    status = status ? status : bigmul_n_mul_prepared(x->words, LIMBS(A), 2 * x->n, prepared);
    bigmul_n_prepared_free(prepared);
    return keep_words(status, x, 3 * x->n);
}

static bigmul_status by_prepared_divisor(operands *x) {
    bigmul_z_divisor *prepared = NULL;
    bigmul_status status = bigmul_z_divisor_new(&prepared, B);
    status = status ? status : bigmul_z_tdiv_qr_prepared(A, C, A, prepared);
    bigmul_z_divisor_free(prepared);
    return status;
}

/* As a tree of remainders would: many at once, of many sizes, and then more products. */
static bigmul_status many_prepared_divisors(operands *x) {
    size_t count = x->n / 32 + 1;
    bigmul_z_divisor **prepared = calloc(count, sizeof(bigmul_z_divisor *));
    bigmul_status status = BIGMUL_OK;
    bigmul_z_t view;
    for (size_t i = 0; !status && i < count; i++)
        status = bigmul_z_divisor_new(
            &prepared[i], bigmul_z_roinit_n(view, LIMBS(A) + i, (ptrdiff_t)(1 + i % 18)));
    for (size_t i = 0; i < count; i++)
        bigmul_z_divisor_free(prepared[i]);
    free(prepared);
    return status ? status : bigmul_z_mul(A, B, C);
}

static bigmul_status product_of_words(operands *x) {
    bigmul_z_struct *views = malloc(x->n * sizeof *views);
    for (size_t i = 0; i < x->n; i++)
        bigmul_z_roinit_n(&views[i], LIMBS(B) + i, 1);
    bigmul_status status = bigmul_z_product(B, views, x->n);
    free(views);
    return status;
}

static bigmul_status sum_series(operands *x) {
    bigmul_z_struct d[3];
    for (size_t i = 0; i < 3; i++)
        bigmul_z_roinit_n(&d[i], LIMBS(B) + i % x->n, i ? 1 : -1);
    return bigmul_z_sum_series(A, C, d + 1, 2, d, 2, d, 3, 2, 2 + (int64_t)x->n);
}

/* Modulo 2^k - 1, where a power needs the room for general products too. */
static bigmul_status in_weighted_digits(operands *x, bool as_power) {
    bigmul_z_t m;
    bigmul_z_init(m);
    bigmul_status status = bigmul_z_setbit(m, 64 * x->n - 3);
    status = status ? status : bigmul_z_sub_ui(m, m, 1);
    status = status     ? status
             : as_power ? bigmul_z_powm_ui(C, C, 99999, m)
                        : bigmul_z_iterate_square(C, C, -2, 16, m);
    bigmul_z_clear(m);
    return status;
}

static bigmul_status exact_quotient(operands *x) {
    bigmul_z_t product;
    bigmul_z_init(product);
    bigmul_status status = bigmul_z_mul(product, B, C);
    status = status ? status : bigmul_z_divexact(B, product, B);
    bigmul_z_clear(product);
    return status;
}

static bigmul_status test_divisible(operands *x) {
    int divisible;
    bigmul_status status = bigmul_z_divisible_p(A, B, &divisible);
    x->value = status ? 0 : 1 + (uint64_t)divisible;
    return status;
}

static bigmul_status jacobi_symbol(operands *x) {
    int symbol;
    bigmul_status status = bigmul_z_jacobi(C, B, &symbol);
    x->value = status ? 0 : (uint64_t)(2 + symbol);
    return status;
}

static bigmul_status prime_after_a_few_limbs(operands *x) {
    bigmul_z_t start;
    return bigmul_z_nextprime(C, bigmul_z_roinit_n(start, LIMBS(B), x->n < 5000 ? 2 : 8));
}

static bigmul_status long_exponent(operands *x) {
    bigmul_z_t modulus;
    return bigmul_z_powm(A, C, B, bigmul_z_roinit_n(modulus, LIMBS(B), 2));
}

/* That there is no answer is an answer too. */
static bigmul_status or_none(bigmul_status status, operands *x) {
    x->value = status == BIGMUL_NOT_INVERTIBLE;
    return x->value ? BIGMUL_OK : status;
}

static bigmul_status spaced_digits(operands *x) {
    x->text[1] = ' ';
    return bigmul_z_set_str(A, x->text, 10);
}

static bigmul_status through_a_stream(operands *x, bool raw) {
    FILE *file = tmpfile();
    bigmul_status status = !file ? BIGMUL_IO_ERROR
                           : raw ? bigmul_z_out_raw(file, A, NULL)
                                 : bigmul_z_out_str(file, 7, C, NULL);
    if (!status && fseek(file, 0, SEEK_SET) == 0)
        status = raw ? bigmul_z_inp_raw(C, file, NULL) : bigmul_z_inp_str(C, file, 11, NULL);
    if (file)
        fclose(file);
    return status;
}

static bigmul_status through_bytes(operands *x) {
    void *bytes = NULL;
    size_t count;
    bigmul_status status = bigmul_z_export(NULL, &count, 1, 3, 1, 2, A, &bytes);
    status = status ? status : bigmul_z_import(B, count, -1, 3, -1, 1, bytes);
    if (bytes)
        release_block(bytes);
    return status;
}

static bigmul_status digit_strings(operands *x) {
    char *product = (char *)x->words;
    bigmul_status status =
        bigmul_decimal_mul_str(product, NULL, x->text, 16 * x->n, x->text + 1, 15 * x->n);
    return keep_words(status, x, 31 * x->n / 8 - 1);
}

static bigmul_status append_digits(operands *x) {
    size_t taken;
    return bigmul_decimal_append(x->decimal[1], x->text, 19 * x->n, &taken);
}

static bigmul_status by_prepared_polynomial(operands *x) {
    bigmul_poly_divisor *prepared = NULL;
    bigmul_status status = bigmul_poly_divisor_new(&prepared, G);
    status = status ? status : bigmul_poly_divrem_prepared(H, F, F, prepared);
    bigmul_poly_divisor_free(prepared);
    return status;
}

static bigmul_status transform(operands *x, bool power_of_two) {
    size_t n = power_of_two ? (size_t)1 << (63 - __builtin_clzll(x->n)) : x->n | 1;
    uint64_t p, w;
    bigmul_status status = bigmul_fourier_prime(&p, n, (uint64_t)1 << 62);
    status = status ? status : bigmul_primitive_root(&w, n, p);
    return keep_words(status ? status : bigmul_dft(x->words, x->words, n, w, p), x, n);
}

static bigmul_status over_a_finite_field(operands *x) {
    bigmul_poly_t m;
    bigmul_gf *field = NULL;
    bigmul_poly_init(m, bigmul_poly_modulus(F));
    bigmul_status status = bigmul_poly_set_coeffs(m, (uint64_t[]){1, 1, 0, 0, 1}, 5);
    status = status ? status : bigmul_gf_new(&field, m);
    status = status ? status : bigmul_gf_poly_mul(F, F, G, field);
    bigmul_gf_free(field);
    bigmul_poly_clear(m);
    return status;
}

/* One generator takes the direct route. */
static bigmul_status in_a_new_field(operands *x, uint64_t characteristic) {
    bigmul_field *field = NULL;
    bigmul_field_poly *f = NULL;
    bigmul_status status =
        bigmul_field_new(&field, characteristic, (const char *[]){"3*a^2 - 2"}, 1, NULL);
    status = status ? status : bigmul_field_poly_new(&f, field);
    status = status ? status : bigmul_field_poly_set_str(f, "x^2/(a + 1) - 7", NULL);
    for (size_t k = 0; !status && k < x->n / 16; k++) {
        bigmul_z_t view;
        status = bigmul_field_poly_set_coeff(f, 3 + k, k % 2,
                                             bigmul_z_roinit_n(view, &x->words[k], 1), NULL);
    }
    status = status ? status : bigmul_field_poly_mul(f, f, f);
    status = status ? status : keep_text(bigmul_field_poly_get_str(f), x);
    bigmul_field_poly_free(f);
    bigmul_field_free(field);
    return status;
}

// clang-format off
#define JOBS(X)                                                                                    \
    X(n_mul, INTEGERS, true,                                                                       \
      keep_words(bigmul_n_mul(x->words, LIMBS(B), x->n, LIMBS(C), x->n), x, 2 * x->n))             \
    X(n_sqr, INTEGERS, true, keep_words(bigmul_n_sqr(x->words, LIMBS(B), x->n), x, 2 * x->n))      \
    X(n_mul_long, INTEGERS, true,                                                                  \
      keep_words(bigmul_n_mul(x->words, LIMBS(A), 2 * x->n, LIMBS(B), x->n / 16), x, 2 * x->n))    \
    X(n_mul_wrapped, INTEGERS, true,                                                               \
      keep_words(bigmul_n_mul_wrapped(x->words, x->n, LIMBS(A), 2 * x->n, LIMBS(B), x->n), x, x->n)) \
    X(n_mul_prepared, INTEGERS, true, by_prepared_operand(x))                                      \
    X(z_sub, INTEGERS, false, bigmul_z_sub(B, B, A))                                               \
    X(z_xor, INTEGERS, false, bigmul_z_xor(C, C, A))                                               \
    X(z_setbit, INTEGERS, false, bigmul_z_setbit(B, 200 * x->n))                                   \
    X(z_mul_2exp, INTEGERS, false, bigmul_z_mul_2exp(C, C, 99 * x->n))                             \
    X(z_fdiv_r_2exp, INTEGERS, false, bigmul_z_fdiv_r_2exp(C, C, 99 * x->n))                       \
    X(z_tdiv_qr_ui, INTEGERS, false, bigmul_z_tdiv_qr_ui(B, C, A, 7, NULL))                        \
    X(z_export_import, INTEGERS, false, through_bytes(x))                                          \
    X(z_mul, INTEGERS, true, bigmul_z_mul(A, A, B))                                                \
    X(z_submul, INTEGERS, true, bigmul_z_submul(A, A, C))                                          \
    X(z_pow_ui, INTEGERS, true, bigmul_z_pow_ui(B, B, 5))                                          \
    X(z_fac_ui, INTEGERS, true, bigmul_z_fac_ui(B, 8 * x->n))                                      \
    X(z_convolve, INTEGERS, true, bigmul_z_convolve(A, A, 2, B, 2))                                \
    X(z_product, INTEGERS, true, product_of_words(x))                                              \
    X(z_sum_series, INTEGERS, true, sum_series(x))                                                 \
    X(z_fdiv_qr, INTEGERS, true, bigmul_z_fdiv_qr(C, B, A, C))                                     \
    X(z_cdiv_q, INTEGERS, true, bigmul_z_cdiv_q(B, A, B))                                          \
    X(z_divexact, INTEGERS, true, exact_quotient(x))                                               \
    X(z_divisible_p, INTEGERS, true, test_divisible(x))                                            \
    X(z_tdiv_qr_prepared, INTEGERS, true, by_prepared_divisor(x))                                  \
    X(z_many_divisors, INTEGERS, true, many_prepared_divisors(x))                                  \
    X(z_powm_ui, INTEGERS, true, bigmul_z_powm_ui(C, C, 5, B))                                     \
    X(z_powm, INTEGERS, true, long_exponent(x))                                                    \
    X(z_powm_special, INTEGERS, true, in_weighted_digits(x, true))                                 \
    X(z_iterate_special, INTEGERS, true, in_weighted_digits(x, false))                             \
    X(z_sqrtrem, INTEGERS, true, bigmul_z_sqrtrem(B, A, A))                                        \
    X(z_gcd, INTEGERS, true, bigmul_z_gcd(A, A, B))                                                \
    X(z_gcdext, INTEGERS, true, bigmul_z_gcdext(A, B, C, A, B))                                    \
    X(z_invert, INTEGERS, true, or_none(bigmul_z_invert(C, C, B), x))                              \
    X(z_root, INTEGERS, true, bigmul_z_rootrem(B, A, A, 3))                                        \
    X(z_jacobi, INTEGERS, true, jacobi_symbol(x))                                                  \
    X(z_fib_ui, INTEGERS, true, bigmul_z_fib2_ui(B, C, 90 * x->n))                                 \
    X(z_bin_uiui, INTEGERS, true, bigmul_z_bin_uiui(B, 64 * x->n, 30 * x->n))                      \
    X(z_nextprime, INTEGERS, true, prime_after_a_few_limbs(x))                                     \
    X(z_out_inp_raw, INTEGERS, false, through_a_stream(x, true))                                   \
    X(z_reconstruct, INTEGERS, true,                                                               \
      or_none(bigmul_z_rational_reconstruct(A, C, C, B, NULL, NULL), x))                           \
    X(z_get_str, INTEGERS, true, keep_text(bigmul_z_get_str(NULL, 10, A), x))                      \
    X(z_set_str, INTEGERS, true, spaced_digits(x))                                                 \
    X(z_out_inp_str, INTEGERS, true, through_a_stream(x, false))                                   \
    X(decimal_append, DECIMALS, false, append_digits(x))                                           \
    X(decimal_mul, DECIMALS, true,                                                                 \
      bigmul_decimal_mul(x->decimal[0], x->decimal[0], x->decimal[1]))                             \
    X(decimal_mul_str, DECIMALS, true, digit_strings(x))                                           \
    X(poly_sub, POLYNOMIALS, false, bigmul_poly_sub(G, F, G))                                      \
    X(poly_mul, POLYNOMIALS, true, bigmul_poly_mul(F, F, G))                                       \
    X(poly_mul_cyclic, POLYNOMIALS, true, bigmul_poly_mul_cyclic(G, F, G, x->n + 1))               \
    X(poly_inv_series, POLYNOMIALS, true, bigmul_poly_inv_series(G, G, x->n + 9))                  \
    X(poly_divrem, POLYNOMIALS, true, bigmul_poly_divrem(H, G, F, G))                              \
    X(poly_divrem_prepared, POLYNOMIALS, true, by_prepared_polynomial(x))                          \
    X(poly_xgcd, POLYNOMIALS, true, bigmul_poly_xgcd(F, G, H, G, H))                               \
    X(dft_power_of_two, POLYNOMIALS, false, transform(x, true))                                    \
    X(dft_odd, POLYNOMIALS, true, transform(x, false))                                             \
    X(poly_mul_bivariate, POLYNOMIALS, true, bigmul_poly_mul_bivariate(G, G, 3, H, 5))             \
    X(gf_poly_mul, POLYNOMIALS, true, over_a_finite_field(x))                                      \
    X(field_poly_set_str, FIELDS, false, bigmul_field_poly_set_str(x->field_poly[0], x->text, NULL)) \
    X(field_poly_get_str, FIELDS, false, keep_text(bigmul_field_poly_get_str(x->field_poly[0]), x)) \
    X(field_poly_mul, FIELDS, true,                                                                \
      bigmul_field_poly_mul(x->field_poly[0], x->field_poly[0], x->field_poly[1]))                 \
    X(new_number_field, FIELDS, false, in_a_new_field(x, 0))                                       \
    X(new_finite_field, FIELDS, false, in_a_new_field(x, 11))

#define DEFINE(name, layer, multiplies, call) static bigmul_status run_##name(operands *x) { return call; }
#define ENTRY(name, layer, multiplies, call) {#name, layer, multiplies, run_##name},

JOBS(DEFINE)
const job jobs[] = {JOBS(ENTRY) {0}};
// clang-format on

bool is_one_product(const job *j) {
    return strncmp(j->name, "n_", 2) == 0 || j->run == run_decimal_mul || j->run == run_poly_mul;
}
