/* bigmul::integer's storage and conversions. <bigmul/integer.hpp> adds its operators. */
#ifndef BIGMUL_DETAIL_INTEGER_CLASS_HPP
#define BIGMUL_DETAIL_INTEGER_CLASS_HPP

#include "streams.hpp"

#include <climits>
#include <cmath>
#include <new>
#include <stdexcept>
#include <type_traits>

namespace bigmul {

namespace detail {

#ifdef __SIZEOF_INT128__
__extension__ typedef __int128 widest_signed;
__extension__ typedef unsigned __int128 widest;
#else
using widest_signed = long long;
using widest = unsigned long long;
#endif

/* Any built-in integer, or an enumeration that converts to one. */
template <class T>
constexpr bool is_whole = std::is_integral_v<T> || std::is_same_v<T, widest_signed> ||
                          std::is_same_v<T, widest> ||
                          (std::is_enum_v<T> && std::is_convertible_v<T, int>);
template <class T> constexpr bool is_builtin = is_whole<T> || std::is_floating_point_v<T>;
template <bool condition> using when = std::enable_if_t<condition, int>;

[[noreturn]] inline void raise(bigmul_status status) {
    if (status == BIGMUL_OUT_OF_MEMORY)
        throw std::bad_alloc();
    const std::string cause = std::string("bigmul: ") + bigmul_strerror(status);
    if (status == BIGMUL_TOO_LARGE)
        throw std::length_error(cause);
    if (status == BIGMUL_BAD_TEXT)
        throw std::invalid_argument(cause);
    if (status == BIGMUL_BAD_ARGUMENT || status == BIGMUL_DIVISION_BY_ZERO)
        throw std::domain_error(cause);
    throw std::runtime_error(cause);
}

inline void check(bigmul_status status) {
    if (status != BIGMUL_OK)
        raise(status);
}

template <class T> constexpr bool is_negative(T x) {
    return +x != 0 && !(+x > 0);
}

/* A built-in integer as an operand, without any allocation. */
class word_view {
  public:
    template <class T> explicit word_view(T x) noexcept {
        const widest size = is_negative(x) ? 0 - static_cast<widest>(x) : static_cast<widest>(x);
        limbs[0] = static_cast<uint64_t>(size);
        limbs[1] = static_cast<uint64_t>(size >> 32 >> 32);
        const ptrdiff_t n = limbs[1] ? 2 : limbs[0] != 0;
        *value = {limbs, is_negative(x) ? -n : n, 0};
    }
    word_view(const word_view &) = delete;
    word_view &operator=(const word_view &) = delete;

    bigmul_z_srcptr get_mpz_t() const noexcept {
        return value;
    }

  private:
    uint64_t limbs[2];
    bigmul_z_t value;
};

} // namespace detail

/* Its members have the names of GMP's mpz_class. */
class integer {
  public:
    integer() noexcept = default;
    integer(const integer &x) : integer(x.value) {}
    integer(integer &&x) noexcept {
        swap(x);
    }
    template <class T, detail::when<detail::is_builtin<T>> = 0> integer(T x) : integer() {
        *this = x;
    }
    explicit integer(bigmul_z_srcptr x) : integer() {
        detail::check(bigmul_z_set(value, x));
    }
    /* In base 0, a prefix 0x, 0b or 0 chooses the base. */
    explicit integer(const char *text, int base = 0) : integer() {
        detail::check(set_str(text, base) == 0 ? BIGMUL_OK : BIGMUL_BAD_TEXT);
    }
    explicit integer(const std::string &text, int base = 0) : integer() {
        detail::check(set_str(text, base) == 0 ? BIGMUL_OK : BIGMUL_BAD_TEXT);
    }
    ~integer() {
        if (value->capacity)
            bigmul_z_clear(value);
    }

    integer &
    operator=(const integer &x) { // NOLINT(bugprone-unhandled-self-assignment): set bears it
        detail::check(bigmul_z_set(value, x.value));
        return *this;
    }
    integer &operator=(integer &&x) noexcept {
        swap(x);
        return *this;
    }
    /* A fraction is dropped, as in C. */
    template <class T, detail::when<detail::is_builtin<T>> = 0> integer &operator=(T x) {
        if constexpr (detail::is_whole<T>)
            detail::check(bigmul_z_set(value, detail::word_view(x).get_mpz_t()));
        else if constexpr (std::is_same_v<T, long double>)
            *this = from_long_double(x);
        else
            detail::check(bigmul_z_set_d(value, static_cast<double>(x)));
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
        std::swap(value->limbs, x.value->limbs);
        std::swap(value->size, x.value->size);
        std::swap(value->capacity, x.value->capacity);
    }

    /* For the functions of <bigmul/z.h>. */
    bigmul_z_ptr get_mpz_t() noexcept {
        return value;
    }
    bigmul_z_srcptr get_mpz_t() const noexcept {
        return value;
    }

    /* Returns -1 for bad text or a bad base, and otherwise 0. */
    int set_str(const char *text, int base) {
        const bigmul_status status = bigmul_z_set_str(value, text, base);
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
        std::string text = bigmul_detail::digits_of(value, base);
        detail::check(text.empty() ? BIGMUL_OUT_OF_MEMORY : BIGMUL_OK);
        return bigmul_z_sgn(value) < 0 ? '-' + std::move(text) : std::move(text);
    }

    // clang-format off
    long get_si() const noexcept { return bigmul_z_get_si(value); }
    unsigned long get_ui() const noexcept { return bigmul_z_get_ui(value); }
    double get_d() const noexcept { return bigmul_z_get_d(value); }
    bool fits_sshort_p() const noexcept { return bigmul_z_fits_sshort_p(value); }
    bool fits_ushort_p() const noexcept { return bigmul_z_fits_ushort_p(value); }
    bool fits_sint_p() const noexcept { return bigmul_z_fits_sint_p(value); }
    bool fits_uint_p() const noexcept { return bigmul_z_fits_uint_p(value); }
    bool fits_slong_p() const noexcept { return bigmul_z_fits_slong_p(value); }
    bool fits_ulong_p() const noexcept { return bigmul_z_fits_ulong_p(value); }
    explicit operator bool() const noexcept { return bigmul_z_sgn(value) != 0; }
    explicit operator double() const noexcept { return get_d(); }
    // clang-format on

    /* The low bits, as a cast between built-in integers gives. */
    template <class T, detail::when<detail::is_whole<T> && !std::is_same_v<T, bool> &&
                                    !std::is_enum_v<T>> = 0>
    explicit operator T() const noexcept {
        const detail::widest low =
            detail::widest{bigmul_z_getlimbn(value, 1)} << 32 << 32 | bigmul_z_getlimbn(value, 0);
        return static_cast<T>(bigmul_z_sgn(value) < 0 ? 0 - low : low);
    }

    static integer factorial(const integer &n) {
        return term(bigmul_z_fac_ui, n, true);
    }
    static integer primorial(const integer &n) {
        return term(bigmul_z_primorial_ui, n, true);
    }
    /* F(-n) is F(n) for an odd n, and otherwise -F(n). */
    static integer fibonacci(const integer &n) {
        integer r = term(bigmul_z_fib_ui, n, false);
        if (bigmul_z_sgn(n.value) < 0 && bigmul_z_even_p(n.value))
            detail::check(bigmul_z_neg(r.value, r.value));
        return r;
    }

  private:
    static inline uint64_t zero = 0;
    bigmul_z_t value = {{&zero, 0, 0}};

    /* At |n|. gmpxx has std::bad_alloc for an index that is too large. */
    static integer term(bigmul_status (*sequence)(bigmul_z_ptr, unsigned long), const integer &n,
                        bool from_zero) {
        integer r;
        detail::check(from_zero && bigmul_z_sgn(n.value) < 0       ? BIGMUL_BAD_ARGUMENT
                      : bigmul_z_cmpabs_ui(n.value, ULONG_MAX) > 0 ? BIGMUL_OUT_OF_MEMORY
                                                                   : sequence(r.value, n.get_ui()));
        return r;
    }

    /* No long double has more bits than the widest integer. */
    static integer from_long_double(long double x) {
        detail::check(std::isfinite(x) ? BIGMUL_OK : BIGMUL_BAD_ARGUMENT);
        int bits = 0;
        std::frexp(x, &bits);
        const int most = 8 * sizeof(detail::widest), shift = bits > most ? bits - most : 0;
        integer r = static_cast<detail::widest>(std::ldexp(std::fabs(x), -shift));
        detail::check(bigmul_z_mul_2exp(r.value, r.value, static_cast<size_t>(shift)));
        detail::check(x < 0 ? bigmul_z_neg(r.value, r.value) : BIGMUL_OK);
        return r;
    }
};

} // namespace bigmul

#endif
