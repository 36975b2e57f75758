#include "support/shell.h"
#include "support/support.h"

TestSuite(field_text, .init = enter_sandbox, .fini = leave_sandbox);

#define NFMUL "$BUILD/examples/nfmul "

Test(field_text, the_example) {
    require_line(
        run(NFMUL "'a^2-2' -- '83375/3698*a + 58523/37544*x' '9085/702 + 75149/20728*a*x'"),
        "4397944927/778212032*a*x^2 + 23188917472191595/126264707638992*x + 757461875/2595996*a");
    write_text("f", "\ufeff(x + a)\r\n  * (x - a);\r\n");
    require_line(run(NFMUL "'a^2 - 2' -- @f -1"), "-x^2 + 2");
    require_line(run(NFMUL "-p 2 'z^2 + z + 1' -- 'x + z' 'x + 1/z'"), "x^2 + x + 1");
    require_refusal(run(NFMUL "-- @absent 1"), 1, "No such file");
    require_refusal(run(NFMUL "1 1"), 2, "usage");
}

Test(field_text, expressions) {
    static const char *const cases[][2] = {
        {"0*x^5 + 6/4", "3/2"},
        {"-a^2", "-2"},
        {"- -a^3", "2*a"},
        {"1/(a + 1)", "a - 1"},
        {"a^-1", "1/2*a"},
        {"(1/b)^(-3)", "a"},
        {"x/2/3", "1/6*x"},
        {"(x - x)^0", "1"},
        {"x - x", "0"},
        {"b^7*x^2", "2*b*x^2"},
        {"(a + 1)*b*x - x + a*b + 1", "((a + 1)*b - 1)*x + (a*b + 1)"},
        {"(x + 1)^3", "x^3 + 3*x^2 + 3*x + 1"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        require_line(run(NFMUL "'a^2 - 2' 'b^3 - a' -- '%s' 1", cases[i][0]), cases[i][1]);
}

Test(field_text, bad_text_gets_its_position_and_cause) {
    static const char *const cases[][2] = {
        {"a^2-2 -- 'x + ' 1", "polynomial 1, character 5: expected a number"},
        {"a^2-2 -- 1 'x + y'", "polynomial 2, character 5: an unknown variable"},
        {"-- '2x' 1", "character 2: expected an operator"},
        {"-- '(x' 1", "')'"},
        {"-- 1.5 1", "decimal point"},
        {"-- 'x^x' 1", "exponent"},
        {"-- 'x + 1/0' 1", "character 6: division by zero"},
        {"a^2-2 -- '1/(a^2-2)' 1", "division by zero"},
        {"-p 5 -- 1/10 1", "division by zero"},
        {"-- 1/x 1", "not constant"},
        {"a^2-1 -- '1/(a-1)' 1", "not invertible"},
        {"a^2-2 5 -- 1 1", "minimal polynomial 2, character 1: the minimal polynomial is constant"},
        {"a^2-2 a^3 -- 1 1", "constant"},
        {"a^2-b -- 1 1", "unknown variable"},
        {"x^2-2 -- 1 1", "another name"},
        {"'(a-1)^2*(a+3)' -- 1 1", "repeated root"},
        {"a^2-2 'b^2-2*a*b+2' -- 1 1", "repeated root"},
        {"a^2-1 '(a-1)*b^2+1' -- 1 1", "no inverse"},
        {"-p 6 -- 1 1", "not prime"},
        {"a^257-2 -- 1 1", "degree is too large"},
        {"a-1 b-1 c-1 d-1 e-1 f-1 g-1 h-1 i-1 -- 1 1", "too many"},
        {"-- x^99999999999999999999 1", "exponent is too large"},
        {"-- '(x^1000)^40000' 1", "too large"},
        {"-- x^33554500 1", "too large"},
        {"-- x^60000000000 1", "too large"},
        {"-- 2^1000001 1", "exponent is too large"},
        {"a^16000000-2 -- 1 1", "exponent is too large"},
        {"a^256-1/9^100000 -- 1 1", "too large"},
        {"a^256-9^1000000*a^255-1 -- 1 1", "too large"},
        {"-- '9^1000000*(x+1)^2000' 1", "too large"},
        {"a^2-2 -- '1/((9^1000000)^4*a+1)' 1", "too large"},
        {"-- '(x+1)^1000000' 1", "too large"},
        {"-- '(9^1000000)^1000000' 1", "too large"},
        {"-- $(printf '(%.0s' {1..100000}) 1", "character 65: parentheses are nested"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        require_refusal(run(NFMUL "%s", cases[i][0]), 1, cases[i][1]);
}

Test(field_text, the_prime_is_read_exactly) {
    require_line(run(NFMUL "-p 18446744073709551557 -- -1 1"), "18446744073709551556");
    static const char *const cases[][2] = {
        {"-59", "without a sign"},
        {"''", "decimal digits"},
        {"7x", "decimal digits"},
        {"18446744073709551629", "below 2^64"},
        {"0", "not prime"},
        {"1", "not prime"},
        {"18446744073709551615", "-p: the characteristic is not prime"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        require_refusal(run(NFMUL "-p %s -- 1 1", cases[i][0]), 1, cases[i][1]);
}

#define SEVEN_ROOTS "a^2-2 b^2-3 c^2-5 d^2-7 e^2-11 f^2-13 g^2-17 "

Test(field_text, small_answers_are_not_too_large) {
    require_line(run(NFMUL SEVEN_ROOTS "-- '1/(a+b+c+d+e+f+g)' 1 >inverse && " NFMUL SEVEN_ROOTS
                                       "-- @inverse a+b+c+d+e+f+g"),
                 "1");
    require_line(run(NFMUL SEVEN_ROOTS "-- '1/(10^1000)' 10^1000"), "1");
    require_line(run(NFMUL "a^256+1 -- '1/(a+1)' a+1"), "1");
    require_line(run(NFMUL "a^256+1 -- a^1000000 1"), "a^64");
    require_line(run(NFMUL "-- '((x+1)/3)^500*((x-1)/3)^500 - ((x^2-1)/9)^500' 1"), "0");
}

Test(field_text, what_is_printed_reads_back) {
    require_line(run(NFMUL "-- x^1000000 x^1000000 >f && " NFMUL "-- @f 1"), "x^2000000");
    static const char *const cases[][2] = {
        {SEVEN_ROOTS, "'10^100000*(a + 1)*b' '10^100000*g'"},
        {"a^64-10^50000", "a^31 a^32"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        require_line(run(NFMUL "%s -- %s >f && " NFMUL "%s -- @f 1 | cmp - f && echo same",
                         cases[i][0], cases[i][1], cases[i][0]),
                     "same");
}

Test(field_text, a_large_power_of_x_reads_back) {
    bigmul_field *field;
    bigmul_field_poly *f;
    REQUIRE_OK(bigmul_field_new(&field, 0, NULL, 0, NULL));
    REQUIRE_OK(bigmul_field_poly_new(&f, field));
    REQUIRE_OK(bigmul_field_poly_set_str(f, "x^20000000", NULL));
    char *text = bigmul_field_poly_get_str(f);
    cr_assert_str_eq(text, "x^20000000");
    free(text), bigmul_field_poly_free(f), bigmul_field_free(field);
}

/* The longer texts are as gp prints them. */
Test(field_text, pari_residues) {
    static const char *const cases[][3] = {
        {"a^2-2", "Mod(1, a^2 - 2)*x^2 + Mod(2*a, a^2 - 2)*x + Mod(2, a^2 - 2)", "x^2 + 2*a*x + 2"},
        {"a^2-2", "1/Mod (a, 2 - a^2)^3", "1/4*a"},
        {"a^2-1/2", "Mod(1/2*a, 2*a^2 - 1)*x", "1/2*a*x"},
        {"a-3", "Mod(3, a - 3)*x", "3*x"},
        {"a^2-2 b^3-a", "Mod(b + Mod(-a + 1, a^2 - 2), b^3 + Mod(-a, a^2 - 2))*x",
         "(b + (-a + 1))*x"},
        {"a^2-2 'b^2 - Mod(a, a^2 - 2)' c^2-b", "Mod(c^2, (a + b)*(c^2 - b))", "b"},
        {"-p 7", "Mod(1, 7)*x^2 + Mod(6, 7)*x + Mod(2, 7)", "x^2 + 6*x + 2"},
        {"-p 7", "Mod(10, 2^3 - 1)", "3"},
        {"-p 7 'Mod(1, 7)*a^2 + Mod(1, 7)'", "Mod(Mod(3, 7)*a, Mod(1, 7)*a^2 + Mod(1, 7))*x^2",
         "3*a*x^2"},
        {"Mod^2-2", "Mod(Mod^3, Mod^2 - 2)", "2*Mod"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        require_line(run(NFMUL "%s -- '%s' 1", cases[i][0], cases[i][1]), cases[i][2]);
}

Test(field_text, a_foreign_modulus_is_refused) {
    static const char *const cases[][3] = {
        {"a^2-2", "Mod(a, a^2 - 3)", "character 8: the modulus is not one of the field's minimal"},
        {"a^2-2", "Mod(a, a^4 - 4)", "minimal polynomials"},
        {"a^2-2", "Mod(a, a - a)", "minimal polynomials"},
        {"a^2-2", "Mod(x, x^2 - 2)", "minimal polynomials"},
        {"a^2-2 b^2-a", "Mod(b, b^2 + a)", "minimal polynomials"},
        {"a^2-1 b^2-3", "Mod(b, (a - 1)*(b^2 - 3))", "minimal polynomials"},
        {"", "Mod(3, 7)", "characteristic"},
        {"", "Mod(3, 0)", "characteristic"},
        {"-p 7", "Mod(3, 14)", "characteristic"},
        {"-p 7", "Mod(3, 7/2)", "characteristic"},
        {"-p 7", "Mod(3)", "a modulus"},
        {"-p 7", "Mod(3, 7", "')'"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        require_refusal(run(NFMUL "%s -- '%s' 1", cases[i][0], cases[i][1]), 1, cases[i][2]);
}

Test(field_text, coordinates_and_minimal_polynomials) {
    bigmul_field *field, *other;
    bigmul_field_poly *f, *g;
    bigmul_z_t n, d;
    REQUIRE_OK(bigmul_field_new(&field, 0, (const char *[]){"2*a^2 - 1", "b^3 - a"}, 2, NULL));
    REQUIRE_OK(bigmul_field_new(&other, 0, NULL, 0, NULL));
    cr_assert(bigmul_field_degree(field) == 6 && !bigmul_field_minimal_polynomial(field, 2));
    cr_assert_str_eq(bigmul_field_minimal_polynomial(field, 0), "a^2 - 1/2");
    REQUIRE_OK(bigmul_field_poly_new(&f, field));
    REQUIRE_OK(bigmul_field_poly_new(&g, other));
    REQUIRE_OK(bigmul_field_poly_set_str(f, "6/(-4)*a*b^2*x^3", NULL));
    REQUIRE_STATUS(bigmul_field_poly_set_str(f, "x +", NULL), BIGMUL_BAD_TEXT);
    REQUIRE_STATUS(bigmul_field_poly_mul(f, f, g), BIGMUL_BAD_ARGUMENT);
    bigmul_z_inits(n, d, NULL);
    REQUIRE_STATUS(bigmul_field_poly_set_coeff(f, 3, 5, n, d), BIGMUL_DIVISION_BY_ZERO);
    REQUIRE_STATUS(bigmul_field_poly_get_coeff(n, d, f, 3, 6), BIGMUL_BAD_ARGUMENT);
    REQUIRE_OK(bigmul_field_poly_get_coeff(n, d, f, 3, 5));
    cr_assert(bigmul_z_cmp_si(n, -3) == 0 && bigmul_z_cmp_si(d, 2) == 0 &&
              bigmul_field_poly_length(f) == 4);
    REQUIRE_STATUS(bigmul_field_poly_set_coeff(f, SIZE_MAX, 0, n, d), BIGMUL_TOO_LARGE);
    bigmul_z_clears(n, d, NULL);
    bigmul_field_poly_free(f), bigmul_field_poly_free(g), bigmul_field_free(field),
        bigmul_field_free(other);
}
