/* classes spigot|chudnovsky DIGITS REPEATS: digits of pi in mpz_class, as people write it. Only its
 * #include chooses the library. */
#ifdef WITH_GMP
#include <gmpxx.h>
#else
#include <bigmul/gmpxx_compat.h>
#endif

#include <cstdio>
#include <cstdlib>

/* Gibbons's unbounded spigot. The next digit is certain once both ends of an interval give it. */
static std::string by_spigot(size_t count) {
    std::string digits;
    mpz_class numerator = 1, sum = 0, denominator = 1, digit;
    for (unsigned long k = 1; digits.size() < count; k++) {
        sum = (sum + numerator * 2) * (2 * k + 1);
        denominator *= 2 * k + 1;
        numerator *= k;
        if (numerator > sum)
            continue;
        digit = (numerator * 3 + sum) / denominator;
        if (digit != (numerator * 4 + sum) / denominator)
            continue;
        digits += static_cast<char>('0' + digit.get_ui());
        sum -= denominator * digit.get_ui();
        sum *= 10;
        numerator *= 10;
    }
    return digits;
}

/* As in docs/examples/pi.c. */
struct terms {
    mpz_class p, q, t;
};

static terms sum_terms(long first, long end) {
    terms r;
    if (end - first == 1) {
        r.p = mpz_class(5 - 6 * first) * (2 * first - 1) * (6 * first - 1);
        r.q = mpz_class(first) * first * first * (640320L * 640320 * 640320 / 24);
        r.t = r.p * (13591409 + 545140134 * first);
        return r;
    }
    const terms a = sum_terms(first, (first + end) / 2), b = sum_terms((first + end) / 2, end);
    r.p = a.p * b.p;
    r.q = a.q * b.q;
    r.t = a.t * b.q + a.p * b.t;
    return r;
}

static std::string by_chudnovsky(size_t count) {
    const terms all = sum_terms(1, static_cast<long>(count / 14 + 2));
    mpz_class scale;
    mpz_ui_pow_ui(scale.get_mpz_t(), 100, count);
    const mpz_class pi = 426880 * sqrt(10005 * scale) * all.q / (13591409 * all.q + all.t);
    return pi.get_str();
}

int main(int argc, char **argv) { // NOLINT(bugprone-exception-escape): that ends the benchmark
    std::string digits;
    for (long repeats = argc == 4 ? atol(argv[3]) : 0; repeats > 0; repeats--)
        digits = (*argv[1] == 's' ? by_spigot : by_chudnovsky)(strtoul(argv[2], nullptr, 10));
    return argc != 4 || puts(digits.c_str()) < 0;
}
