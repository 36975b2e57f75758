#include <bigmul.h>
#include <bigmul/gmpxx_compat.h>

#include <string>

int main() { // NOLINT(bugprone-exception-escape): that fails the test
    mpz_t x;
    mpz_init(x);
    mpz_fac_ui(x, 25);
    char text[40];
    bool right = std::string(mpz_get_str(text, 10, x)) == "15511210043330985984000000";
    right &= mpz_class(x) == factorial(25_mpz);
    mpz_clear(x);
    return !(right && std::string(bigmul_version()) == BIGMUL_VERSION);
}
