/* Products against PARI/GP, run as a program, and against a naive reference in GMP's rationals. */
#include "field/crt.h"
#include "field/modular.h"
#include "field/polynomial.h"
#include "field/tower.h"
#include "support/integers.h"
#include "support/shell.h"

#define FIRST_PRIME "272943963701249"

TestSuite(field_products, .init = enter_sandbox, .fini = leave_sandbox);

typedef struct {
    uint64_t p;
    size_t count;
    const char *minimal[3]; /* in a, b and c */
} description;

static const description two_roots = {0, 2, {"a^2 - 111", "b^2 - 131"}};
static const description three_roots = {0, 3, {"a^2 - 111", "b^2 - 131", "c^2 - 171"}};

/* Ahn and Monagan's tower of degree 64. */
static const description quartics = {
    0,
    3,
    {"a^4 - 7*a^3 + 22*a^2 - 55*a - 94",
     ("b^4 + (-44*a^3 + 71*a^2 - 17*a - 75)*b^3 + (-10*a^3 + 62*a^2 - 81*a + 80)*b^2"
      " + (-97*a^3 - 73*a^2 - 4*a - 83)*b + 87*a^3 - 56*a^2 - 62"),
     ("c^4 + (-23*b^3 + 87*b^2 + 44*b + 29)*c^3 + (6*b^3 + 74*b^2 + 72*b + 37)*c^2"
      " + (-50*b^3 + 23*b^2 + 75*b - 92)*c - 10*b^3 - 7*b^2 - 40*b + 42")}};

static bigmul_field_poly *random_polynomial(const bigmul_field *field, size_t length, size_t bits,
                                            bool fractions, bool extreme) {
    bigmul_field_poly *f;
    bigmul_z_t top, bottom;
    mpz_t x;
    mpz_init(x);
    REQUIRE_OK(bigmul_field_poly_new(&f, field));
    for (size_t i = 0, d = bigmul_field_degree(field); i < length * d; i++) {
        uint64_t denominator = fractions ? random_between(1, 12) : 1;
        random_integer(x, bits / 64 + 2);
        if (extreme)
            mpz_set_si(x, -1);
        (extreme ? mpz_fdiv_r_2exp : mpz_tdiv_r_2exp)(x, x, bits);
        REQUIRE_OK(bigmul_field_poly_set_coeff(f, i / d, i % d, twin_of(top, x),
                                               bigmul_z_roinit_n(bottom, &denominator, 1)));
    }
    mpz_clear(x);
    return f;
}

static void get_rational(mpq_t q, const rational *from) {
    mpz_import(mpq_numref(q), z_size(&from->numerator), -1, 8, 0, 0, from->numerator.limbs);
    bigmul_z_struct denominator = denominator_of(from);
    mpz_import(mpq_denref(q), z_size(&denominator), -1, 8, 0, 0, denominator.limbs);
    if (z_negative(&from->numerator))
        mpq_neg(q, q);
}

static mpq_t *new_rationals(size_t count) {
    mpq_t *x = allocate(count * sizeof *x);
    for (size_t i = 0; i < count; i++)
        mpq_init(x[i]);
    return x;
}

static void free_rationals(mpq_t *x, size_t count) {
    for (size_t i = 0; i < count; i++)
        mpq_clear(x[i]);
    free(x);
}

/* sum <- sum + sign x y in the lowest `levels` generators: schoolbook, then long division. */
static void naive_addmul(mpq_t *sum, mpq_t *x, mpq_t *y, int sign, size_t levels,
                         const bigmul_field *field, mpq_t *const *minimal) {
    if (!levels) {
        mpq_t term;
        mpq_init(term);
        mpq_mul(term, *x, *y);
        (sign > 0 ? mpq_add : mpq_sub)(*sum, *sum, term);
        mpq_clear(term);
        return;
    }
    size_t n = field->tower.level[levels - 1].degree, d = field->tower.level[levels - 1].stride;
    mpq_t *product = new_rationals(2 * n * d);
    for (size_t i = 0; i < n * n; i++)
        naive_addmul(product + (i / n + i % n) * d, x + i / n * d, y + i % n * d, sign, levels - 1,
                     field, minimal);
    for (size_t k = 2 * n - 2; k >= n; k--)
        for (size_t j = 0; j < n; j++)
            naive_addmul(product + (k - n + j) * d, product + k * d, minimal[levels - 1] + j * d,
                         -1, levels - 1, field, minimal);
    for (size_t e = 0; e < n * d; e++)
        mpq_add(sum[e], sum[e], product[e]);
    free_rationals(product, 2 * n * d);
}

static mpq_t *rationals_of(const field_poly *f, size_t count, size_t room) {
    mpq_t *x = new_rationals(room);
    for (size_t i = 0; i < count; i++)
        get_rational(x[i], &f->coordinates[i]);
    return x;
}

/* Every coefficient of a short product, and some of a long one. */
static void compare_with_naive(const field_poly *h, const field_poly *f, const field_poly *g) {
    const bigmul_field *field = h->field;
    size_t d = degree_of(field), levels = field->tower.levels, length = f->length + g->length,
           room = (length + 2) * d;
    mpq_t *minimal[3] = {0}, *a = rationals_of(f, f->length * d, room),
          *b = rationals_of(g, g->length * d, room);
    mpq_t *c = rationals_of(h, h->length * d, room);
    for (size_t i = 0; i < levels; i++)
        minimal[i] = rationals_of(&field->generators[i].minimal,
                                  field->tower.level[i].degree * field->tower.level[i].stride, d);
    for (size_t k = 0; k < length; k += 1 + length * length * d * d / 400000) {
        for (size_t i = k >= g->length ? k - g->length + 1 : 0; i < min_size(k + 1, f->length); i++)
            naive_addmul(c + k * d, a + i * d, b + (k - i) * d, -1, levels, field, minimal);
        for (size_t e = k * d; e < (k + 1) * d; e++)
            REQUIRE(mpz_divisible_ui_p(mpq_numref(c[e]), field->characteristic),
                    "coefficient %zu of %zu", k, length);
    }
    for (size_t i = 0; i < levels; i++)
        free_rationals(minimal[i], d);
    free_rationals(a, room), free_rationals(b, room), free_rationals(c, room);
}

/* PARI multiplies without reducing, and then divides by each minimal polynomial. It must print the
 * very same text. */
static void compare_with_pari(const description *of, const char *f, const char *g, const char *h) {
    FILE *script = fopen("script", "w");
    fprintf(script, "[x, c, b, a]; default(recover, 0); h = (%s) * (%s);\n", f, g);
    for (size_t i = of->count; i-- > 0;)
        fprintf(script, "m%zu = %s;\n", i, of->minimal[i]);
    fputs("one = ", script);
    fprintf(script, of->p ? "Mod(1, %lu);\n" : "1;\n", of->p);
    for (size_t i = 0; i < of->count; i++)
        fprintf(script, "one = Mod(one, m%zu * one);\n", i);
    fputs("print(simplify(liftall(simplify(h) * one))); quit\n", script);
    fclose(script);
    outcome result = run("gp -q -f -s 1G <script");
    if (result.status == 127)
        skip_without("PARI/GP");
    require_line(result, h);
}

static void compare_routes(const field_poly *f, const field_poly *g) {
    LOCAL_ARRAY(a);
    LOCAL_ARRAY(b);
    LOCAL_ARRAY(direct);
    LOCAL_ARRAY(modular);
    LOCAL_INTEGER(denominator);
    REQUIRE_OK(bigmul_field_poly_to_tower(&a, &denominator, f));
    REQUIRE_OK(bigmul_field_poly_to_tower(&b, &denominator, g));
    REQUIRE_OK(bigmul_tower_mul_direct(&direct, a, b, &f->field->tower));
    REQUIRE_OK(bigmul_tower_mul_modular(&modular, a, b, &f->field->tower));
    for (size_t i = 0; i < direct.count; i++)
        REQUIRE(bigmul_z_cmp(&direct.at[i], &modular.at[i]) == 0, "the routes differ at %zu", i);
}

static void check_field(const description *of, size_t first, size_t last, size_t bits,
                        bool fractions) {
    bigmul_field *field;
    REQUIRE_OK(bigmul_field_new(&field, of->p, of->minimal, of->count, NULL));
    for (size_t degree = first; degree <= last; degree = max_size(2 * degree, 1)) {
        bool extreme = first && degree == 2 * first;
        bigmul_field_poly *h, *f = random_polynomial(field, degree + 1, bits, fractions, extreme);
        bigmul_field_poly *g =
            random_polynomial(field, degree + 1, bits, fractions && degree % 8, extreme);
        char *texts[4] = {bigmul_field_poly_get_str(f), bigmul_field_poly_get_str(g)};
        REQUIRE_OK(bigmul_field_poly_new(&h, field));
        REQUIRE_OK(bigmul_field_poly_set_str(h, texts[0], NULL));
        REQUIRE_OK(bigmul_field_poly_mul(h, h, g));
        compare_with_naive(h, f, g);
        if (of->count > 1 && f->length && g->length)
            compare_routes(f, g);
        compare_with_pari(of, texts[0], texts[1], texts[2] = bigmul_field_poly_get_str(h));
        REQUIRE_OK(bigmul_field_poly_mul(h, g, g));
        compare_with_naive(h, g, g);
        free(texts[0]), free(texts[1]), free(texts[2]);
        bigmul_field_poly_free(f), bigmul_field_poly_free(g), bigmul_field_poly_free(h);
    }
    bigmul_field_free(field);
}

Test(field_products, square_roots) {
    check_field(&two_roots, 0, 256, 32, true);
    check_field(&three_roots, 3, 384, 32, false);
    check_field(&three_roots, 0, 8, 2, false);
    for (size_t i = 0; i < 20; i++) /* sparse, for the shapes of the text */
        check_field(i % 2 ? &two_roots : &three_roots, i / 2 % 2, i / 2 % 2, 1, false);
}

Test(field_products, three_quartics) {
    check_field(&quartics, 12, 192, 8, false);
}

Test(field_products, coefficients_of_1000_digits) {
    check_field(&three_roots, 6, 12, 3322, true);
}

Test(field_products, unusual_towers) {
    const description towers[] = {
        {0, 0, {0}},
        {0, 1, {"7*a^3 - a/2 + 5/3"}},
        {0, 2, {"2*a^2 - 1/3", "(a + 1)*b^3 - b/5 + a"}},
        {0, 3, {"a^2 - 2", "b - a/3 - 1", "c^2 - b"}},
        {0, 2, {"a^2 - 2", "b^2 - 8"}},            /* no field, but without repeated roots */
        {0, 2, {"a^2 - 2", "b^2 - " FIRST_PRIME}}, /* that prime must be skipped */
        {0, 2, {"a^2 - 1/" FIRST_PRIME, "b^2 - a"}},
    };
    uint64_t p;
    REQUIRE_OK(bigmul_next_crt_prime(&p, 0));
    cr_assert_eq(p, strtoull(FIRST_PRIME, NULL, 10));
    for (size_t i = 0; i < sizeof towers / sizeof *towers; i++)
        check_field(&towers[i], 2, 8, 40, true);
}

Test(field_products, finite_fields) {
    check_field(&(description){2, 1, {"a^8 + a^4 + a^3 + a + 1"}}, 0, 1024, 1, false);
    check_field(&(description){5, 1, {"a^3 + 3*a + 3"}}, 5, 640, 8, false);
    check_field(&(description){((uint64_t)1 << 61) - 1, 1, {"a^4 + a + 1"}}, 3, 384, 64, true);
    check_field(&(description){UINT64_MAX - 58, 0, {0}}, 3, 100, 64, true);
}
