/* Where a built-in integer is the model: casts, reading, and Boost.Rational. */
#include <bigmul/integer.hpp>

#include "expect.h"

#include <boost/rational.hpp>
#include <random>
#include <sstream>

using bigmul::integer;

/* Next to each tie, in a number of any length. */
template <class T> static bool rounds_to_nearest() {
    const int digits = std::numeric_limits<T>::digits, top = std::numeric_limits<T>::max_exponent;
    const integer one = 1;
    bool right = static_cast<T>(one << top) == HUGE_VAL && static_cast<T>(integer()) == 0 &&
                 static_cast<T>((one << (top - digits - 1)) - (one << top)) == -HUGE_VAL &&
                 static_cast<T>((one << top) - (one << (top - digits - 1)) - 1) ==
                     (std::numeric_limits<T>::max)();
    for (int shift = 2; shift < 300 && digits + shift < top; shift++)
        for (int odd = 0; odd < 2; odd++) {
            const integer below = ((one << digits) - 4 + odd) << shift,
                          above = below + (one << shift);
            const integer tie = below + (one << (shift - 1));
            right &= static_cast<T>(tie - 1) == below && static_cast<T>(-tie - 1) == -above &&
                     static_cast<T>(tie) == (odd ? above : below);
        }
    return right;
}

static void cast() {
    const integer nines = 9999999999999999;
    EXPECT(double(nines) == 1e16 && nines.get_d() == 9999999999999998.0);
    EXPECT(rounds_to_nearest<float>());
    EXPECT(rounds_to_nearest<double>());
    EXPECT(rounds_to_nearest<long double>());
    std::mt19937_64 random; // NOLINT(cert-*)
    bool same = true;
    for (int i = 0; i < 1000; i++) {
        const long n = static_cast<long>(random()) >> i % 50;
        same &= float(integer(n)) == float(n) && double(integer(n)) == double(n);
    }
    EXPECT(same);
}

struct grouped : std::numpunct<char> {
    std::string rule;
    explicit grouped(const char *lengths) : rule(lengths) {}
    std::string do_grouping() const override {
        return rule;
    }
};

/* A long also changes when it fails. */
template <class T>
static std::string read(const char *text, std::ios::fmtflags base, const char *rule) {
    std::istringstream in(text);
    std::ostringstream out;
    T x = 0;
    in.imbue(std::locale(in.getloc(), new grouped(rule)));
    in.setf(base, std::ios::basefield);
    if (in >> x)
        out << x << ' ' << in.eof() << ' ' << in.rdbuf()->in_avail();
    return out.str();
}

static void read_streams() {
    for (const char *text :
         {"0x1F", "-0X1f 2", "0x", "0", "0g", "00x1", "017", "12,345", "1,2345", "12,", ",12",
          "1,,234", "-1,234,567.8", "12,34,567", "1234,567", "0,123", "0x1,234", "1234567"})
        for (std::ios::fmtflags base :
             {std::ios::dec, std::ios::hex, std::ios::oct, std::ios::fmtflags()})
            for (const char *rule : {"", "\3", "\3\2", "\3\177"}) {
                const std::string ours = read<integer>(text, base, rule),
                                  theirs = read<long>(text, base, rule);
                if (ours != theirs)
                    std::cout << text << ", " << base << ": " << ours << " for " << theirs << '\n';
                EXPECT(ours == theirs);
            }
    const integer written = -(integer(1) << 200) / 7;
    for (std::ios::fmtflags base : {std::ios::dec, std::ios::hex, std::ios::oct}) {
        std::stringstream text;
        integer again;
        text.flags(base | std::ios::showbase | std::ios::uppercase);
        EXPECT(text << written && text >> again && again == written);
    }
}

static void make_fractions() {
    using rational = boost::rational<integer>;
    rational sum(1, 2);
    for (int n = 3; n <= 50; n++)
        sum += rational(1, n);
    EXPECT(sum + 1 ==
           rational(integer("13943237577224054960759"), integer("3099044504245996706400")));
    EXPECT(rational(-6, 4) == rational(3) / -2 && abs(rational(-1, 3)) < rational(1, 2) && sum > 3);
    EXPECT(boost::rational_cast<double>(rational(1, 4)) == 0.25 && rational(7, 2) * 2 == 7);
    std::stringstream text;
    rational again;
    EXPECT(text << sum && text >> again && again == sum);
}

int main() { // NOLINT(bugprone-exception-escape): that fails the test
    cast();
    read_streams();
    make_fractions();
    return report("like long");
}
