/* bigmul::integer's storage and conversions. <bigmul/integer.hpp> adds its operators. */
#ifndef BIGMUL_DETAIL_INTEGER_CLASS_HPP
#define BIGMUL_DETAIL_INTEGER_CLASS_HPP

#include "operations.hpp"
#include "streams.hpp"

/* With a base in the global namespace, lookup finds a program's global operators, as for gmpxx. */
struct bigmul_global_base {};

namespace bigmul {

namespace detail {

/* An operand is first held, perhaps in a temporary, and then used as a number or as a word. Only a
 * floating-point number needs memory for that. */
template <class T, when_whole<T> = 0, when<sizeof(T) <= sizeof(long)> = 0>
inline word held(T x) noexcept {
    return {static_cast<uint64_t>(magnitude_of(x)), is_negative(x)};
}

template <class T, when_whole<T> = 0, when<(sizeof(T) > sizeof(long))> = 0>
inline two_words held(T x) noexcept {
    return two_words_of(magnitude_of(x), is_negative(x));
}

template <class T, when_real<T> = 0, class Integer = integer> Integer held(T x) {
    return x;
}

template <class Integer = integer> Integer held(const converted &x) {
    return Integer(x);
}

template <int V> inline const number &held(const basic_integer<V> &x) noexcept {
    return *x.get_mpz_t();
}

template <int V> inline const number &used(const basic_integer<V> &x) noexcept {
    return *x.get_mpz_t();
}

inline const number &used(const number &x) noexcept {
    return x;
}

inline number used(const two_words &x) noexcept {
    return view(x);
}

inline word used(word x) noexcept {
    return x;
}

/* A count of bits. One that is too large for a word does what the largest word does. */
inline word count_of(word bits) {
    check(bits.negative ? BIGMUL_BAD_ARGUMENT : BIGMUL_OK);
    return bits;
}

inline word count_of(const number &bits) {
    return count_of({bits.size > 1 ? UINT64_MAX : bits.size ? bits.limbs[0] : 0, bits.size < 0});
}

} // namespace detail

// NOLINTBEGIN(bugprone-macro-parentheses)
#define BIGMUL_UPDATE(symbol, Op, treated, template_head, Operand)                                 \
    template_head integer &operator symbol(Operand b) {                                            \
        detail::update<detail::Op>(value, treated(detail::used(detail::held(b))));                 \
        return *this;                                                                              \
    }

#define BIGMUL_BY_BUILTIN(symbol, Op, treated)                                                     \
    template <class T, detail::when_builtin<T> = 0>                                                \
    BIGMUL_UPDATE(symbol, Op, treated, , T)                                                        \
    BIGMUL_UPDATE(symbol, Op, treated, , const detail::converted &)

#define BIGMUL_BY_ANY(symbol, Op)                                                                  \
    BIGMUL_UPDATE(symbol, Op, , template <int W>, const basic_integer<W> &)                        \
    BIGMUL_BY_BUILTIN(symbol, Op, )
// NOLINTEND(bugprone-macro-parentheses)

/* Its members have the names of GMP's mpz_class. */
template <int V> class basic_integer : bigmul_global_base {
  public:
    using integer = basic_integer;

    basic_integer() noexcept = default;
    basic_integer(const integer &x) : integer() {
        if (!x.value.size || detail::copy_few(value, x.value))
            return;
        detail::take_spare(value, detail::size_of(x.value));
        detail::check(bigmul_z_set(&value, &x.value));
    }
    basic_integer(integer &&x) noexcept {
        swap(x);
    }
    template <class T, detail::when_builtin<T> = 0> basic_integer(T x) : integer() {
        *this = x;
    }
    explicit basic_integer(const detail::converted &x) : integer() {
        *this = x;
    }
    explicit basic_integer(bigmul_z_srcptr x) : integer() {
        detail::check(bigmul_z_set(&value, x));
    }
    /* In base 0, a prefix 0x, 0b or 0 chooses the base. */
    explicit basic_integer(const char *text, int base = 0) : integer() {
        detail::check(set_str(text, base) == 0 ? BIGMUL_OK : BIGMUL_BAD_TEXT);
    }
    explicit basic_integer(const std::string &text, int base = 0) : integer() {
        detail::check(set_str(text, base) == 0 ? BIGMUL_OK : BIGMUL_BAD_TEXT);
    }
    ~basic_integer() {
        detail::give_back(value.limbs, value.capacity);
    }

    // NOLINTNEXTLINE(bugprone-unhandled-self-assignment): both ways bear it
    integer &operator=(const integer &x) {
        if (detail::is_word(x.value))
            detail::store(value, x.value.limbs[0], 0, x.value.size < 0);
        else
            detail::check(bigmul_z_set(&value, &x.value));
        return *this;
    }
    integer &operator=(integer &&x) noexcept {
        swap(x);
        return *this;
    }
    template <class T, detail::when_whole<T> = 0> integer &operator=(T x) {
        detail::store(value, detail::two_words_of(detail::magnitude_of(x), detail::is_negative(x)));
        return *this;
    }
    /* A fraction is dropped, as in C. */
    template <class T, detail::when_real<T> = 0> integer &operator=(T x) {
        if (std::is_same<T, long double>::value)
            *this = from_long_double(x);
        else
            detail::check(bigmul_z_set_d(&value, static_cast<double>(x)));
        return *this;
    }
    integer &operator=(const detail::converted &x) {
        if (x.is_real)
            *this = x.real;
        else
            detail::store(value, x.whole);
        return *this;
    }
    integer &operator=(const char *text) {
        *this = integer(text);
        return *this;
    }
    integer &operator=(const std::string &text) {
        *this = integer(text);
        return *this;
    }
    void swap(integer &x) noexcept {
        detail::exchange(value, x.value);
    }

    // clang-format off
    BIGMUL_BY_ANY(+=, sum<false>)
    BIGMUL_BY_ANY(-=, sum<true>)
    BIGMUL_BY_ANY(*=, product)
    BIGMUL_BY_ANY(/=, quotient)
    BIGMUL_BY_ANY(%=, rest)
    BIGMUL_BY_ANY(&=, both)
    BIGMUL_BY_ANY(|=, either)
    BIGMUL_BY_ANY(^=, just_one)
    BIGMUL_BY_BUILTIN(<<=, left_shift, detail::count_of)
    BIGMUL_BY_BUILTIN(>>=, right_shift, detail::count_of)
    integer &operator++() { return *this += 1; }
    integer &operator--() { return *this -= 1; }
    integer operator++(int) { integer old = *this; ++*this; return old; }
    integer operator--(int) { integer old = *this; --*this; return old; }

    /* For the functions of <bigmul/z.h>. */
    bigmul_z_ptr get_mpz_t() noexcept { return &value; }
    bigmul_z_srcptr get_mpz_t() const noexcept { return &value; }
    // NOLINTBEGIN(bugprone-reserved-identifier): it is gmpxx's name
    bigmul_z_ptr __get_mp() noexcept { return &value; }
    bigmul_z_srcptr __get_mp() const noexcept { return &value; }
    // NOLINTEND(bugprone-reserved-identifier)
    // clang-format on

    /* Returns -1 for bad text or a bad base, and otherwise 0. */
    int set_str(const char *text, int base) {
        const bigmul_status status = bigmul_z_set_str(&value, text, base);
        if (status == BIGMUL_BAD_TEXT || status == BIGMUL_BAD_ARGUMENT)
            return -1;
        detail::check(status);
        return 0;
    }
    int set_str(const std::string &text, int base) {
        return text.find('\0') == std::string::npos ? set_str(text.c_str(), base) : -1;
    }
    std::string get_str(int base = 10) const {
        detail::check((base >= 2 && base <= 62) || (base <= -2 && base >= -36)
                          ? BIGMUL_OK
                          : BIGMUL_BAD_ARGUMENT);
        std::string text = bigmul_detail::digits_of(&value, base);
        detail::check(text.empty() ? BIGMUL_OUT_OF_MEMORY : BIGMUL_OK);
        return bigmul_z_sgn(&value) < 0 ? '-' + std::move(text) : std::move(text);
    }

    // clang-format off
    long get_si() const noexcept { return bigmul_z_get_si(&value); }
    unsigned long get_ui() const noexcept { return value.size ? detail::as_ulong(detail::low_word(value)) : 0; }
    double get_d() const noexcept { return bigmul_z_get_d(&value); }
    bool fits_sshort_p() const noexcept { return bigmul_z_fits_sshort_p(&value); }
    bool fits_ushort_p() const noexcept { return bigmul_z_fits_ushort_p(&value); }
    bool fits_sint_p() const noexcept { return bigmul_z_fits_sint_p(&value); }
    bool fits_uint_p() const noexcept { return bigmul_z_fits_uint_p(&value); }
    bool fits_slong_p() const noexcept { return bigmul_z_fits_slong_p(&value); }
    bool fits_ulong_p() const noexcept { return bigmul_z_fits_ulong_p(&value); }
    explicit operator bool() const noexcept { return value.size != 0; }
    explicit operator double() const noexcept { return nearest<double>(); }
    // clang-format on

    /* As casts from a built-in integer do, these round to nearest, and give the low bits. */
    template <class T, detail::when_real<T> = 0> explicit operator T() const noexcept {
        return nearest<T>();
    }
    template <class T, detail::when<detail::is_whole<T>() && !std::is_same<T, bool>::value &&
                                    !std::is_enum<T>::value> = 0>
    explicit operator T() const noexcept {
        const detail::widest low =
            detail::widest{bigmul_z_getlimbn(&value, 1)} << 32 << 32 | bigmul_z_getlimbn(&value, 0);
        return static_cast<T>(bigmul_z_sgn(&value) < 0 ? 0 - low : low);
    }

    static integer factorial(const integer &n) {
        return term(bigmul_z_fac_ui, n, true);
    }
    static integer primorial(const integer &n) {
        return term(bigmul_z_primorial_ui, n, true);
    }
    // clang-format off
    static integer factorial(const detail::converted &n) { return factorial(integer(n)); }
    static integer primorial(const detail::converted &n) { return primorial(integer(n)); }
    static integer fibonacci(const detail::converted &n) { return fibonacci(integer(n)); }
    // clang-format on
    /* F(-n) is F(n) for an odd n, and otherwise -F(n). */
    static integer fibonacci(const integer &n) {
        integer r = term(bigmul_z_fib_ui, n, false);
        if (bigmul_z_sgn(&n.value) < 0 && bigmul_z_even_p(&n.value))
            detail::check(bigmul_z_neg(&r.value, &r.value));
        return r;
    }

  private:
    detail::number value = {&detail::shared<>::zero, 0, 0};

    /* The top bits fill the widest integer, whose lowest bit also stands for all those below. */
    template <class T> T nearest() const noexcept {
        const size_t most = 8 * sizeof(detail::widest), bits = bigmul_z_sizeinbase(&value, 2);
        const size_t shift = bits > most ? bits - most : 0, first = shift / 64, part = shift % 64;
        detail::widest top = 0;
        for (size_t i = most / 64; i > 0; i--)
            top = top << 32 << 32 | bigmul_z_getlimbn(&value, first + i);
        top = top << 1 << (63 - part) | bigmul_z_getlimbn(&value, first) >> part;
        const T x = static_cast<T>(top | (bigmul_z_scan1(&value, 0) < shift));
        return std::ldexp(value.size < 0 ? -x : x, shift > INT_MAX ? INT_MAX : int(shift));
    }

    /* At |n|. gmpxx has std::bad_alloc for an index that is too large. */
    static integer term(bigmul_status (*sequence)(bigmul_z_ptr, unsigned long), const integer &n,
                        bool from_zero) {
        integer r;
        detail::check(from_zero && bigmul_z_sgn(&n.value) < 0 ? BIGMUL_BAD_ARGUMENT
                      : bigmul_z_cmpabs_ui(&n.value, ULONG_MAX) > 0
                          ? BIGMUL_OUT_OF_MEMORY
                          : sequence(&r.value, n.get_ui()));
        return r;
    }

    /* No long double has more bits than the widest integer. */
    static integer from_long_double(long double x) {
        detail::check(std::isfinite(x) ? BIGMUL_OK : BIGMUL_BAD_ARGUMENT);
        int bits = 0;
        std::frexp(x, &bits);
        const int most = 8 * sizeof(detail::widest), shift = bits > most ? bits - most : 0;
        integer r = static_cast<detail::widest>(std::ldexp(std::fabs(x), -shift));
        detail::check(bigmul_z_mul_2exp(&r.value, &r.value, static_cast<size_t>(shift)));
        detail::check(x < 0 ? bigmul_z_neg(&r.value, &r.value) : BIGMUL_OK);
        return r;
    }
};

#undef BIGMUL_UPDATE
#undef BIGMUL_BY_BUILTIN
#undef BIGMUL_BY_ANY

} // namespace bigmul

#endif
