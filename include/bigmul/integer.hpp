/* bigmul::integer, a value type for C++17. It behaves as a built-in integer would if it had no
 * limit: division rounds toward zero, and bits are those of two's complement. A failure throws a
 * standard exception, and leaves the operands as they were. docs/cxx.md is the reference. */
#ifndef BIGMUL_INTEGER_HPP
#define BIGMUL_INTEGER_HPP

#include "detail/integer_class.hpp"
#include "detail/standard.hpp"

#include <utility>

#ifdef __cpp_impl_three_way_comparison
#include <compare>
#endif

namespace bigmul {

namespace detail {

template <class T> constexpr bool is_integer = std::is_base_of_v<integer, std::decay_t<T>>;
template <class T> constexpr bool is_number = is_integer<T> || is_builtin<std::decay_t<T>>;
template <class A, class B>
using when_operands = when<is_number<A> && is_number<B> && (is_integer<A> || is_integer<B>)>;

/* Something with get_mpz_t(). Only a floating-point number needs memory for that. */
template <class T> decltype(auto) operand(const T &x) {
    if constexpr (is_integer<T>)
        return static_cast<const integer &>(x);
    else if constexpr (is_whole<T>)
        return word_view(x);
    else
        return integer(x);
}

using operation = bigmul_status(bigmul_z_ptr, bigmul_z_srcptr, bigmul_z_srcptr);

template <operation f> constexpr bool is_product = false;
template <> inline constexpr bool is_product<bigmul_z_mul> = true;
template <class T> constexpr bool fits_long = is_whole<T> && sizeof(T) <= sizeof(long);

/* A product by a word is so common and so quick that a shorter way to it pays. */
template <operation f, class A, class B> inline integer &apply(integer &r, const A &a, const B &b) {
    if constexpr (is_product<f> && fits_long<A>)
        apply<f>(r, b, a);
    else if constexpr (is_product<f> && fits_long<B> && std::is_unsigned_v<B>)
        check(bigmul_z_mul_ui(r.get_mpz_t(), a.get_mpz_t(), b));
    else if constexpr (is_product<f> && fits_long<B> && !std::is_enum_v<B>)
        check(bigmul_z_mul_si(r.get_mpz_t(), a.get_mpz_t(), b));
    else
        check(f(r.get_mpz_t(), operand(a).get_mpz_t(), operand(b).get_mpz_t()));
    return r;
}

/* The result takes the limbs of an operand that is a temporary. */
template <operation f, class A, class B> inline integer result_of(A &&a, B &&b) {
    if constexpr (std::is_same_v<A, integer>) {
        return std::move(apply<f>(a, a, b));
    } else if constexpr (std::is_same_v<B, integer>) {
        return std::move(apply<f>(b, a, b));
    } else {
        integer r;
        apply<f>(r, a, b);
        return r;
    }
}

/* The same for a function of an integer and perhaps a count. */
template <auto f, class A, class... Count> integer result_of_one(A &&a, Count... count) {
    if constexpr (std::is_same_v<A, integer>) {
        check(f(a.get_mpz_t(), a.get_mpz_t(), count...));
        return std::forward<A>(a);
    } else {
        integer r;
        check(f(r.get_mpz_t(), a.get_mpz_t(), count...));
        return r;
    }
}

template <class T> size_t shift_count(T bits) {
    check(is_negative(bits) ? BIGMUL_BAD_ARGUMENT : BIGMUL_OK);
    return static_cast<widest>(bits) > SIZE_MAX ? SIZE_MAX : static_cast<size_t>(bits);
}

/* -1, 0, 1 or BIGMUL_UNORDERED. It is exact, so a fraction counts. */
template <class A, class B> int order_of(const A &a, const B &b) {
    if constexpr (!is_integer<A>) {
        const int order = order_of(b, a);
        return order == BIGMUL_UNORDERED ? order : -order;
    } else if constexpr (!std::is_floating_point_v<B>) {
        return bigmul_z_cmp(a.get_mpz_t(), operand(b).get_mpz_t());
    } else if (!std::is_same_v<B, long double> || !std::isfinite(b)) {
        return bigmul_z_cmp_d(a.get_mpz_t(), static_cast<double>(b));
    } else {
        const int order = bigmul_z_cmp(a.get_mpz_t(), integer(b).get_mpz_t());
        return order ? order : (b < std::trunc(b)) - (b > std::trunc(b));
    }
}

} // namespace detail

// NOLINTBEGIN(bugprone-macro-parentheses)
#define BIGMUL_ARITHMETIC(symbol, f)                                                               \
    template <class A, class B, detail::when_operands<A, B> = 0>                                   \
    integer operator symbol(A &&a, B &&b) {                                                        \
        return detail::result_of<f>(std::forward<A>(a), std::forward<B>(b));                       \
    }                                                                                              \
    template <class B, detail::when<detail::is_number<B>> = 0>                                     \
    integer &operator symbol##=(integer &a, const B &b) {                                          \
        return detail::apply<f>(a, a, b);                                                          \
    }

#define BIGMUL_SHIFT(symbol, f)                                                                    \
    template <class A, class T, detail::when<detail::is_integer<A> && detail::is_whole<T>> = 0>    \
    integer operator symbol(A &&a, T bits) {                                                       \
        return detail::result_of_one<f>(std::forward<A>(a), detail::shift_count(bits));            \
    }                                                                                              \
    template <class T, detail::when<detail::is_whole<T>> = 0>                                      \
    integer &operator symbol##=(integer &a, T bits) {                                              \
        detail::check(f(a.get_mpz_t(), a.get_mpz_t(), detail::shift_count(bits)));                 \
        return a;                                                                                  \
    }

#define BIGMUL_UNARY(symbol, f)                                                                    \
    template <class A, detail::when<detail::is_integer<A>> = 0> integer operator symbol(A &&a) {   \
        return detail::result_of_one<f>(std::forward<A>(a));                                       \
    }

#define BIGMUL_COMPARISON(symbol, if_unordered)                                                    \
    template <class A, class B, detail::when_operands<A, B> = 0>                                   \
    bool operator symbol(const A &a, const B &b) {                                                 \
        const int order = detail::order_of(a, b);                                                  \
        return order == BIGMUL_UNORDERED ? if_unordered : order symbol 0;                          \
    }

/* The named functions are templates, so that a program's own gcd or factorial wins. They are more
 * special than std::gcd, and so win over that. */
#define BIGMUL_OF_ONE(name, result)                                                                \
    template <class = void> auto name(const integer &a) {                                          \
        return result;                                                                             \
    }

#define BIGMUL_OF_TWO(name, result)                                                                \
    template <class = void> auto name(const integer &a, const integer &b) {                        \
        return result(a, b);                                                                       \
    }                                                                                              \
    template <class T, detail::when<detail::is_builtin<T>> = 0> auto name(const integer &a, T b) { \
        return result(a, b);                                                                       \
    }                                                                                              \
    template <class T, detail::when<detail::is_builtin<T>> = 0> auto name(T a, const integer &b) { \
        return result(a, b);                                                                       \
    }
// NOLINTEND(bugprone-macro-parentheses)

// clang-format off
BIGMUL_ARITHMETIC(+, bigmul_z_add)
BIGMUL_ARITHMETIC(-, bigmul_z_sub)
BIGMUL_ARITHMETIC(*, bigmul_z_mul)
BIGMUL_ARITHMETIC(/, bigmul_z_tdiv_q)
BIGMUL_ARITHMETIC(%, bigmul_z_tdiv_r)
BIGMUL_ARITHMETIC(&, bigmul_z_and)
BIGMUL_ARITHMETIC(|, bigmul_z_ior)
BIGMUL_ARITHMETIC(^, bigmul_z_xor)
BIGMUL_SHIFT(<<, bigmul_z_mul_2exp)
BIGMUL_SHIFT(>>, bigmul_z_fdiv_q_2exp)
BIGMUL_UNARY(+, bigmul_z_set)
BIGMUL_UNARY(-, bigmul_z_neg)
BIGMUL_UNARY(~, bigmul_z_com)
BIGMUL_COMPARISON(==, false)
BIGMUL_COMPARISON(!=, true)
BIGMUL_COMPARISON(<, false)
BIGMUL_COMPARISON(<=, false)
BIGMUL_COMPARISON(>, false)
BIGMUL_COMPARISON(>=, false)
BIGMUL_OF_ONE(abs, detail::result_of_one<bigmul_z_abs>(a))
BIGMUL_OF_ONE(sqrt, detail::result_of_one<bigmul_z_sqrt>(a))
BIGMUL_OF_ONE(sgn, bigmul_z_sgn(a.get_mpz_t()))
BIGMUL_OF_ONE(factorial, integer::factorial(a))
BIGMUL_OF_ONE(primorial, integer::primorial(a))
BIGMUL_OF_ONE(fibonacci, integer::fibonacci(a))
BIGMUL_OF_TWO(cmp, detail::order_of)
BIGMUL_OF_TWO(gcd, detail::result_of<bigmul_z_gcd>)
BIGMUL_OF_TWO(lcm, detail::result_of<bigmul_z_lcm>)
// clang-format on

#undef BIGMUL_ARITHMETIC
#undef BIGMUL_SHIFT
#undef BIGMUL_UNARY
#undef BIGMUL_COMPARISON
#undef BIGMUL_OF_ONE
#undef BIGMUL_OF_TWO

#ifdef __cpp_impl_three_way_comparison
template <class B, detail::when<detail::is_number<B>> = 0, class A,
          detail::when<detail::is_integer<A>> = 0>
auto operator<=>(const A &a, const B &b) {
    const int order = detail::order_of(a, b);
    if constexpr (std::is_floating_point_v<B>)
        return order == BIGMUL_UNORDERED ? std::partial_ordering::unordered : order <=> 0;
    else
        return order <=> 0;
}
#endif

inline integer &operator++(integer &a) {
    return a += 1;
}

inline integer &operator--(integer &a) {
    return a -= 1;
}

inline integer operator++(integer &a, int) {
    return std::exchange(a, a + 1);
}

inline integer operator--(integer &a, int) {
    return std::exchange(a, a - 1);
}

inline void swap(integer &a, integer &b) noexcept {
    a.swap(b);
}

template <class A, detail::when<detail::is_integer<A>> = 0>
std::ostream &operator<<(std::ostream &out, const A &a) {
    return ::operator<<(out, a.get_mpz_t());
}

inline std::istream &operator>>(std::istream &in, integer &a) {
    return ::operator>>(in, a.get_mpz_t());
}

namespace detail {

inline integer from_literal(std::string text) {
    text.erase(std::remove(text.begin(), text.end(), '\''), text.end());
    return integer(text);
}

} // namespace detail

inline namespace literals {

inline integer operator""_z(const char *text) {
    return detail::from_literal(text);
}

} // namespace literals

} // namespace bigmul

#endif
