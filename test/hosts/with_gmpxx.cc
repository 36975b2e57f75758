/* Prints a fraction in lowest terms, and its root as a float. */
#include <gmpxx.h>
#include <iostream>

int main() { // NOLINT(bugprone-exception-escape)
    mpq_class fraction(mpz_class::factorial(50000), mpz_class::fibonacci(900000));
    fraction.canonicalize();
    std::cout.precision(200000);
    std::cout << fraction << '\n' << mpf_class(sqrt(mpf_class(fraction, 700000)), 700000) << '\n';
}
