/* What programs on gmpxx write. This is built on gmpxx too, to show that they do. */
#ifdef WITH_GMP
#include <gmpxx.h>
#else
#include <bigmul/gmpxx_compat.h>
#endif

#include "expect.h"

#include <atomic>
#include <iterator>
#include <sstream>
#include <unordered_set>
#include <vector>

namespace std {
template <> struct hash<mpz_class> {
    size_t operator()(const mpz_class &x) const __GMP_NOTHROW {
        return x.get_ui() + 1;
    }
};
} // namespace std

/* The standard library finds this only through its argument. */
static std::ostream &operator<<(std::ostream &out, const std::vector<mpz_class> &all) {
    return out << all.size() << " from " << all[0];
}

static mpz_class operator^(const mpz_class &base, unsigned short exponent) {
    mpz_class r;
    mpz_pow_ui(r.get_mpz_t(), base.get_mpz_t(), exponent);
    return r;
}

static mpz_class lcm(mpz_class a, mpz_class b) { // NOLINT(performance-unnecessary-value-param)
    return a + b;
}

struct half {
    operator double() const {
        return 0.5;
    }
};

static int operator*(const mpz_class &, const half &) {
    return 77;
}

struct counter : mpz_class {
    using mpz_class::mpz_class;
    using mpz_class::operator+=;
    void operator+=(const char *) {
        ++*this;
    }
};

static void keep_their_own() {
    mpz_class a = 12;
    const unsigned short three = 3;
    EXPECT(std::hash<mpz_class>()(a) == 13 &&
           std::unordered_set<mpz_class>({a, 5, 12}).size() == 2);
    EXPECT((a ^ three) == 1728 && lcm(4, 6) == 10 && a * half() == 77);
    std::ostringstream out;
    std::ostream_iterator<std::vector<mpz_class>> to(out);
    *to = {a, a};
    EXPECT(out.str() == "2 from 12");
    counter n(5);
    n += "one", n += 2, n += a;
    EXPECT(n == 20 && n * n - a == 388 && gcd(n, a) == 4);
}

static void name_the_global_functions() {
    mpz_class a = -12, b = 18;
    EXPECT(::gcd(a, b) == 6 && ::gcd(a, 8) == 4 && ::lcm(a + 0, 5) == 60 && ::abs(a) == 12);
    EXPECT(::sqrt(b) == 4 && ::sgn(a) == -1 && ::cmp(a, b) < 0 && ::operator+(a, b) == 6);
    EXPECT(::factorial(b - 14) == 24 && ::primorial(b - 12) == 30 && ::fibonacci(b) == 2584);
    ::swap(a, b);
    EXPECT(::operator==(a, 18) && b == -12 && a.__get_mp() == a.get_mpz_t());
}

static void change_temporaries() {
    mpz_class a = 7, b = 5;
    EXPECT((mpz_class(a) += b) == 12 && (mpz_class(a) <<= 2) == 28 && ++mpz_class(a) == 8);
    EXPECT(mpz_class(a)-- == 7 && a.operator*=(b) == 35 && a.operator++() == 36);
}

static void take_any_operand() {
    enum { FOUR = 4 };
    struct {
        int low : 5;
        unsigned high : 7;
    } fields = {-3, 100};
    std::atomic<long> shared(-6);
    std::atomic<unsigned> bits(70);
    std::vector<bool> flags = {true};
    volatile long changing = 9;
    mpz_class a = 40, c(shared);
    EXPECT(a + fields.low == 37 && fields.high % a == 20 && (a << fields.high >> 99) == 80);
    EXPECT(a * shared == -240 && shared - a == -46 && a > shared && shared == c &&
           a / shared == -6);
    EXPECT(gcd(a, shared) == 2 && cmp(shared, a) < 0 && (c = bits) == 70 && (c -= shared) == 76);
    EXPECT((a << bits >> 69) == 80 && (c <<= bits) >> 70 == 76 && a + flags[0] == 41);
    EXPECT(a - changing == 31 && a % FOUR == 0 && a * std::integral_constant<int, 2>() == 80);
    EXPECT((a << 2.9) == 160 && (a >> 1.5F) == 20 && (c >>= 70.0) == 76);
    EXPECT(a - half() == 40 && mpz_class(0) < half() && mpz_class::factorial(flags[0]) == 1);
}

static void draw() {
    const gmp_randalg_t kind = GMP_RAND_ALG_LC;
    std::atomic<unsigned long> bits(100);
    gmp_randclass random(kind, 64);
    random.seed(bits);
    EXPECT(mpz_class(random.get_z_bits(bits)) >> 100 == 0);
    __gmp_randstate_struct state;
    gmp_randinit(&state, GMP_RAND_ALG_DEFAULT, 32UL);
    EXPECT(gmp_urandomb_ui(&state, 5) < 32);
    gmp_randclear(&state);
}

int main() { // NOLINT(bugprone-exception-escape): that fails the test
    keep_their_own();
    name_the_global_functions();
    change_temporaries();
    take_any_operand();
    draw();
    return report("programs");
}
