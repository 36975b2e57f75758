/* Prints the result of every operator, on every type of operand, sign and stream flag. It is built
 * on gmpxx and on bigmul, and the two must print the same. */
#ifdef WITH_GMP
#include <gmpxx.h>
#else
#include <bigmul/gmpxx_compat.h>
#endif

#include <iomanip>
#include <iostream>
#include <numeric>
#include <sstream>
#include <vector>

using namespace std; /* as most programs do, which brings std::gcd in */

static vector<mpz_class> samples() {
    vector<mpz_class> all = {0};
    for (const char *text :
         {"1", "7", "255", "32768", "4294967296", "9223372036854775808", "18446744073709551615",
          "18446744073709551616", "18446744073709551617", "340282366920938463463374607431768211455",
          "123456789012345678901234567890123456789012345678901234567890"}) {
        all.emplace_back(text);
        all.emplace_back(-all.back());
    }
    for (unsigned limbs : {8U, 9U, 16U, 17U, 30U})
        all.emplace_back((mpz_class(1) << 64 * limbs) / (limbs % 2 ? 3 : -1) + 1);
    return all;
}

static void show(const mpz_class &x) {
    cout << x << ' ';
}

// NOLINTBEGIN(bugprone-macro-parentheses)
#define SHOW_ALL(symbol)                                                                           \
    c = a, c symbol## = b, show(a symbol b), show(mpz_class(a) symbol b),                          \
    show(a symbol mpz_class(b)), show(c)
// NOLINTEND(bugprone-macro-parentheses)

template <class T> static void combine(const mpz_class &a, const T &b) {
    mpz_class c(b);
    const bool divides = c != 0;
    show(c), show(c = b);
    SHOW_ALL(+), SHOW_ALL(-), SHOW_ALL(*), SHOW_ALL(&), SHOW_ALL(|), SHOW_ALL(^);
    if (divides)
        SHOW_ALL(/), SHOW_ALL(%);
    show(b + a), show(b - a), show(b - mpz_class(a)), show(b * a), show(b & a), show(b | a),
        show(b ^ a);
    if (a && a != -1) /* gmpxx traps on LONG_MIN / -1 */
        show(b / a), show(b % a), show(b / mpz_class(a));
    show(gcd(a, b)), show(lcm(b, a));
    cout << (a == b) << (a != b) << (a < b) << (a <= b) << (a > b) << (a >= b) << (b == a)
         << (b != a) << (b < a) << (b <= a) << (b > a) << (b >= a) << (cmp(a, b) > 0)
         << (cmp(b, a) > 0) << '\n';
}

template <class T> static void combine_with_type(const mpz_class &a) {
    using limits = numeric_limits<T>;
    for (T b :
         {T(0), T(1), T(7), T(8), T(limits::is_signed ? -4 : 4), T(limits::is_signed ? -7.5 : 7.5),
          T(limits::max() / 3), limits::max(), limits::lowest()})
        combine(a, b);
}

template <class... T> static void combine_with_types(const mpz_class &a) {
    (void)initializer_list<int>{(combine_with_type<T>(a), 0)...};
}

static void take_alone(const mpz_class &a) {
    mpz_class c = a, d;
    show(+a), show(-a), show(~a), show(-mpz_class(a)), show(abs(a)), show(sqrt(abs(a)));
    show(c++), show(++c), show(c--), show(--c);
    for (unsigned bits : {0U, 1U, 63U, 64U, 200U})
        show(a << bits), show(a >> bits), show(mpz_class(a) >> bits), show(c <<= bits),
            show(c >>= bits + 1);
    c = a, c *= c, c += c, c -= c * a, swap(c, d), show(c), show(d);
    cout << sgn(a) << !a << ' ' << a.get_ui() << ' ' << a.get_si() << ' ' << a.get_d() << ' '
         << a.fits_sshort_p() << a.fits_ushort_p() << a.fits_sint_p() << a.fits_uint_p()
         << a.fits_slong_p() << a.fits_ulong_p();
    for (int base : {2, 10, 16, -16, 36, 62})
        cout << ' ' << a.get_str(base) << (mpz_class(a.get_str(base), abs(base)) == a);
    mpz_pow_ui(c.get_mpz_t(), a.get_mpz_t(), 3);
    cout << ' ' << c.get_mpz_t() << ' ' << mpz_class(a.get_mpz_t()) << ' ' << (a > 0 ? a : a * 2)
         << '\n';
}

static void write_with_each_flag(const mpz_class &a) {
    static const ios::fmtflags flags[] = {ios::dec,     ios::hex,       ios::oct,  ios::showbase,
                                          ios::showpos, ios::uppercase, ios::left, ios::internal};
    for (unsigned set = 0; set < 256; set++) {
        ostringstream out;
        out.flags(ios::fmtflags());
        for (unsigned i = 0; i < 8; i++)
            out.setf(set >> i & 1 ? flags[i] : ios::fmtflags());
        out << setfill('*') << setw(12) << a << '|' << a << '|' << setw(5) << a.get_mpz_t();
        cout << out.str() << '\n';
    }
}

static void read_with_each_flag(const char *text) {
    for (ios::fmtflags base : {ios::dec, ios::hex, ios::oct, ios::fmtflags()}) {
        for (ios::fmtflags skips : {ios::skipws, ios::fmtflags()}) {
            istringstream in(text);
            mpz_class x = 99, y = 98;
            string rest;
            in.flags(base | skips);
            cout << (in >> x).good() << in.eof() << in.fail();
            cout << (in >> y.get_mpz_t()).fail() << ' ' << x << ' ' << y;
            in.clear();
            getline(in, rest);
            cout << " [" << rest << "]\n";
        }
    }
}

template <class Exception, class F> static void show_failure(F f) {
    try {
        show(f());
    } catch (const Exception &) {
        cout << "thrown ";
    }
}

/* A program's own functions have the names of gmpxx's. */
static mpz_class primorial(const mpz_class &n) {
    return n + 1000;
}

static void use_the_rest() {
    enum { THREE = 3 };
    mpz_class x = THREE, minus = -6;
    show(x * THREE), show(x + true), show(0x1F_mpz), show(017_mpz),
        show(-123456789012345678901234567890_mpz);
    show(x = "0x10"), show(x = string("010")), show(x.set_str("12z", 10)),
        show(x.set_str(string("zz"), 36)), show(x);
    show(factorial(x / 100)), show(mpz_class::factorial(30)), show(mpz_class::primorial(30)),
        show(primorial(x));
    for (int n = -4; n < 4; n++)
        show(fibonacci(mpz_class(n))), show(mpz_class::fibonacci(n + 100));
    show_failure<invalid_argument>([] { return mpz_class("12z"); });
    show_failure<invalid_argument>([] { return mpz_class("12", 99); });
    show_failure<domain_error>([&] { return mpz_class(factorial(minus)); });
    show_failure<bad_alloc>([&] { return mpz_class(fibonacci(mpz_class(x << 70))); });
    show_failure<length_error>(
        [] { return mpz_class(gmp_randclass(gmp_randinit_lc_2exp_size, 999).get_z_bits(0)); });
    gmp_randclass random(gmp_randinit_mt), other(gmp_randinit_lc_2exp, x, 1, 64);
    random.seed(5), other.seed(x);
    const mpz_class drawn = random.get_z_bits(200), below = other.get_z_range(x);
    random.seed(5);
    using limits = numeric_limits<mpz_class>;
    cout << (drawn >> 150 > 0) << (drawn >> 200 == 0)
         << (mpz_class(random.get_z_bits(200)) == drawn) << (below < x) << limits::is_specialized
         << limits::is_signed << limits::is_integer << limits::is_exact << limits::is_bounded
         << limits::is_modulo << limits::radix << limits::max() << '\n';
}

static void use_old_names() {
    MP_INT numbers[2], *q = numbers, *r = q + 1;
    mpz_inits(q, r, NULL);
    const mpz_class n("-1000000000000000000000007"), d = 12345;
    const __mpz_struct *z = n.get_mpz_t();
    const auto both = [&](unsigned long value) { cout << q << ' ' << r << ' ' << value << '\n'; };
    cout << q->_mp_size << q->_mp_alloc << (q->_mp_d != nullptr) << z->_mp_size << ' '
         << z->_mp_d[1] << (z->_mp_alloc >= 2) << mp_bits_per_limb << sizeof(mp_limb_signed_t)
         << __GNU_MP_VERSION << GMP_NAIL_MASK << INT_MAX << '\n';
    mpz_div(q, z, d.get_mpz_t()), mpz_mmod(r, z, d.get_mpz_t()), both(0);
    mpz_div_2exp(q, z, 9), mpz_mod_2exp(r, z, 9), both(0);
    mpz_divmod(q, r, z, d.get_mpz_t()), both(0);
    mpz_mdivmod(r, q, z, d.get_mpz_t()), mpz_mdiv(r, r, q), both(0);
    both(mpz_div_ui(q, z, 11)), both(mpz_mdiv_ui(q, z, 12)), both(mpz_divmod_ui(q, r, z, 13));
    both(mpz_mmod_ui(r, z, 14)), both(mpz_mdivmod_ui(q, r, z, 15));
    mpz_random2(q, -3), mpz_random(r, 4);
    cout << mpz_sgn(q) << mpz_size(q) << mpz_size(r) << '\n';
    void *(*allocate)(size_t), *(*reallocate)(void *, size_t, size_t), (*release)(void *, size_t);
    mp_get_memory_functions(&allocate, &reallocate, &release);
    char *text = mpz_get_str(nullptr, 10, z);
    release(text, strlen(text) + 1), release(reallocate(allocate(5), 5, 50), 50);
    mpz_clears(q, r, NULL);
}

static void print_sloppily() {
    char text[100];
    const mpz_class n = 12;
    const auto said = [&text](int length) {
        cout << length << ' ' << (length < 0 ? "" : text) << '\n';
    };
    for (const char *format : {"%Zd is 100%\n", "%Zd (%)", "%Zd %", "%Zd%y%d", "%Zd 5%! %d",
                               "%Zd %-5y|%d", "%Zd %5%|", "%Zd %2$d %1$d", "%Zd %Id", "%Zd %C"})
        said(gmp_snprintf(text, sizeof text, format, n.get_mpz_t(), 65, 66));
    said(gmp_sprintf(text, "%1$d %2$d", 3, 4));
    said(gmp_sprintf(text, "%Zf %S", 1.5, L"wide"));
}

/* The inline loops, on limbs that carry, borrow and cancel. */
static void combine_short_ones() {
    for (unsigned limbs = 2; limbs <= 5; limbs++) {
        const mpz_class top = mpz_class(1) << 64 * (limbs - 1), full = (top << 64) - 1;
        const vector<mpz_class> alike = {top,         top + 1,  2 * top - 1, 2 * top, 3 * top,
                                         4 * top - 1, full / 3, full - top,  full};
        for (const mpz_class &a : alike)
            for (const mpz_class &b : alike)
                for (const mpz_class &c : {mpz_class(b), mpz_class(-b)})
                    show(a + c), show(a - c), show(c - a), show(a * c), show(c + 1), show(c - 1);
    }
}

int main() { // NOLINT(bugprone-exception-escape): that fails the test
    const vector<mpz_class> all = samples();
    combine_short_ones();
    for (const mpz_class &a : all) {
        for (const mpz_class &b : all)
            combine(a, b);
        combine_with_types<signed char, unsigned char, short, unsigned short, int, unsigned, long,
                           unsigned long, float, double>(a);
        take_alone(a);
        write_with_each_flag(a);
    }
    for (const char *text : {"  12x", "+5 -6", "-", "017\n08", "09", "- 5", "abc", "", "0b1",
                             "1,000", "-0 +0", "123456789012345678901234567890 7"})
        read_with_each_flag(text);
    use_the_rest();
    use_old_names();
    print_sloppily();
}
