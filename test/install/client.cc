#include <bigmul.h>
#include <bigmul/mpz_compat.h>

#include <string>

int main() {
    mpz_t x;
    mpz_init(x);
    mpz_fac_ui(x, 25);
    char text[40];
    bool right = std::string(mpz_get_str(text, 10, x)) == "15511210043330985984000000";
    mpz_clear(x);
    return !(right && std::string(bigmul_version()) == BIGMUL_VERSION);
}
