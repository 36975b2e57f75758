/* bigmul::integer, a value type for C++11. It behaves as a built-in integer would if it had no
 * limit: division rounds toward zero, and bits are those of two's complement. A failure throws a
 * standard exception, and leaves the operands as they were. docs/cxx.md is the reference. */
#ifndef BIGMUL_INTEGER_HPP
#define BIGMUL_INTEGER_HPP

#include "detail/integer_class.hpp"
#include "detail/standard.hpp"

#ifdef __cpp_impl_three_way_comparison
#include <compare>
#endif

namespace bigmul {

namespace detail {

template <class Op, class A, class B> inline integer result_of(const A &a, const B &b) {
    integer r;
    make<Op>(*r.get_mpz_t(), used(held(a)), used(held(b)));
    return r;
}

/* The result takes the limbs of an operand that is a temporary. */
template <class Op, class B> inline integer result_in_first(integer &a, const B &b) {
    update<Op>(*a.get_mpz_t(), used(held(b)));
    return std::move(a);
}

template <class Op, class A> inline integer result_in_second(const A &a, integer &b) {
    assign<Op>(*b.get_mpz_t(), used(held(a)), held(b));
    return std::move(b);
}

template <class Op, class B> inline integer shifted(const integer &a, const B &bits) {
    integer r;
    make<Op>(*r.get_mpz_t(), held(a), count_of(used(held(bits))));
    return r;
}

/* r <- f(a). */
inline integer &apply(bigmul_status (*f)(bigmul_z_ptr, bigmul_z_srcptr), integer &r,
                      const integer &a) {
    check(f(r.get_mpz_t(), a.get_mpz_t()));
    return r;
}

inline integer applied(bigmul_status (*f)(bigmul_z_ptr, bigmul_z_srcptr), const integer &a) {
    integer r;
    take_spare(*r.get_mpz_t(), size_of(held(a)) + 1);
    apply(f, r, a);
    return r;
}

template <class A> inline integer negated_if(bool negates, A &&a) {
    integer r = std::forward<A>(a);
    negate_if(negates, BIGMUL_OK, *r.get_mpz_t());
    return r;
}

/* -1, 0, 1 or BIGMUL_UNORDERED. It is exact, so a fraction counts. */
template <class B, when<!std::is_floating_point<B>::value> = 0>
inline int order_of(const integer &a, const B &b) {
    return order(held(a), used(held(b)));
}

template <class B, when_real<B> = 0> int order_of(const integer &a, B b) {
    if (!std::is_same<B, long double>::value || !std::isfinite(b))
        return bigmul_z_cmp_d(a.get_mpz_t(), static_cast<double>(b));
    const int whole = order_of(a, integer(b));
    return whole ? whole : (b < std::trunc(b)) - (b > std::trunc(b));
}

inline int order_of(const integer &a, const converted &b) {
    return b.is_real ? order_of(a, b.real) : order(held(a), view(b.whole));
}

template <class A> inline int order_reversed(const A &a, const integer &b) {
    const int order = order_of(b, a);
    return order == BIGMUL_UNORDERED ? order : -order;
}

/* Of the relations, only != holds for a NaN. */
template <class Relation> inline bool holds(int order) {
    return order == BIGMUL_UNORDERED ? Relation()(0, 1) && Relation()(1, 0) : Relation()(order, 0);
}

/* Something that stands for an integer which can be changed: a std::reference_wrapper, or a derived
 * class that hides a member. A member that can be seen is the better match. */
struct referred {
    template <class T, when<std::is_convertible<T, integer &>::value> = 0>
    referred(T &&x) : to(std::forward<T>(x)) {} // NOLINT(bugprone-forwarding-reference-overload)
    integer &to;
};

} // namespace detail

/* All the operators and functions are templates, so that a program's own win. They are more special
 * than std::gcd, and so win over that. In these macros, the operands are called a and b. */
// NOLINTBEGIN(bugprone-macro-parentheses)
// clang-format off
#define BIGMUL_WITH_FIRST(head, Integer, result)                                                   \
    template <int V, class T, detail::when_builtin<T> = 0>                                         \
    inline head(Integer a, T b) { return result; }

#define BIGMUL_WITH_SECOND(head, Integer, result)                                                  \
    template <int V, class T, detail::when_builtin<T> = 0>                                         \
    inline head(T a, Integer b) { return result; }

#define BIGMUL_WITH(head, First, Second, result)                                                   \
    template <int V> inline head(First a, Second b) { return result; }

#define BIGMUL_KEPT const basic_integer<V> &
#define BIGMUL_SPENT basic_integer<V> &&

#define BIGMUL_MIXED(head, result, reversed)                                                       \
    BIGMUL_WITH_FIRST(head, BIGMUL_KEPT, result)                                                   \
    BIGMUL_WITH_SECOND(head, BIGMUL_KEPT, reversed)                                                \
    BIGMUL_WITH(head, BIGMUL_KEPT, const detail::converted &, result)                              \
    BIGMUL_WITH(head, const detail::converted &, BIGMUL_KEPT, reversed)

#define BIGMUL_ARITHMETIC(symbol, Op)                                                              \
    BIGMUL_WITH(integer operator symbol, BIGMUL_KEPT, BIGMUL_KEPT, detail::result_of<Op>(a, b))    \
    BIGMUL_MIXED(integer operator symbol, detail::result_of<Op>(a, b),                             \
                 detail::result_of<Op>(a, b))                                                      \
    BIGMUL_WITH(integer operator symbol, BIGMUL_SPENT, BIGMUL_KEPT,                                \
                detail::result_in_first<Op>(a, b))                                                 \
    BIGMUL_WITH(integer operator symbol, BIGMUL_SPENT, BIGMUL_SPENT,                               \
                detail::result_in_first<Op>(a, b))                                                 \
    BIGMUL_WITH(integer operator symbol, BIGMUL_KEPT, BIGMUL_SPENT,                                \
                detail::result_in_second<Op>(a, b))                                                \
    BIGMUL_WITH_FIRST(integer operator symbol, BIGMUL_SPENT, detail::result_in_first<Op>(a, b))    \
    BIGMUL_WITH_SECOND(integer operator symbol, BIGMUL_SPENT, detail::result_in_second<Op>(a, b))

#define BIGMUL_SHIFT(symbol, Op)                                                                   \
    BIGMUL_WITH_FIRST(integer operator symbol, BIGMUL_KEPT, detail::shifted<Op>(a, b))             \
    BIGMUL_WITH(integer operator symbol, BIGMUL_KEPT, const detail::converted &,                   \
                detail::shifted<Op>(a, b))                                                         \
    BIGMUL_WITH_FIRST(integer operator symbol, BIGMUL_SPENT, std::move(a symbol##= b))

#define BIGMUL_UNARY(symbol, of_kept, of_spent)                                                    \
    template <int V> inline integer operator symbol(BIGMUL_KEPT a) { return of_kept; }             \
    template <int V> inline integer operator symbol(BIGMUL_SPENT a) { return of_spent; }

#define BIGMUL_COMPARISON(symbol, name)                                                            \
    BIGMUL_WITH(bool operator symbol, BIGMUL_KEPT, BIGMUL_KEPT, detail::order_of(a, b) symbol 0)   \
    BIGMUL_MIXED(bool operator symbol, detail::holds<std::name<int>>(detail::order_of(a, b)),      \
                 detail::holds<std::name<int>>(detail::order_reversed(a, b)))

#define BIGMUL_OF_ONE(head, result)                                                                \
    template <class = void> inline head(const integer &a) { return result; }

#define BIGMUL_OF_TWO(head, result, reversed)                                                      \
    template <class = void> head(const integer &a, const integer &b) { return result; }            \
    BIGMUL_MIXED(head, result, reversed)

#define BIGMUL_BUILTIN_THROUGH_REFERENCE(symbol)                                                   \
    template <class T, detail::when_builtin<T> = 0>                                                \
    integer &operator symbol(detail::referred a, T b) { return a.to symbol b; }                    \
    template <class = void>                                                                        \
    integer &operator symbol(detail::referred a, const detail::converted &b) { return a.to symbol b; }

#define BIGMUL_THROUGH_REFERENCE(symbol)                                                           \
    BIGMUL_BUILTIN_THROUGH_REFERENCE(symbol)                                                       \
    template <int V> integer &operator symbol(detail::referred a, BIGMUL_KEPT b) { return a.to symbol b; }

inline namespace operators {

BIGMUL_ARITHMETIC(+, detail::sum<false>)
BIGMUL_ARITHMETIC(-, detail::sum<true>)
BIGMUL_ARITHMETIC(*, detail::product)
BIGMUL_ARITHMETIC(/, detail::quotient)
BIGMUL_ARITHMETIC(%, detail::rest)
BIGMUL_ARITHMETIC(&, detail::both)
BIGMUL_ARITHMETIC(|, detail::either)
BIGMUL_ARITHMETIC(^, detail::just_one)
BIGMUL_SHIFT(<<, detail::left_shift)
BIGMUL_SHIFT(>>, detail::right_shift)
BIGMUL_UNARY(+, a, std::move(a))
BIGMUL_UNARY(-, detail::negated_if(true, a), detail::negated_if(true, std::move(a)))
BIGMUL_UNARY(~, detail::applied(bigmul_z_com, a), std::move(detail::apply(bigmul_z_com, a, a)))
BIGMUL_COMPARISON(==, equal_to)
BIGMUL_COMPARISON(!=, not_equal_to)
BIGMUL_COMPARISON(<, less)
BIGMUL_COMPARISON(<=, less_equal)
BIGMUL_COMPARISON(>, greater)
BIGMUL_COMPARISON(>=, greater_equal)

template <int V> std::ostream &operator<<(std::ostream &out, BIGMUL_KEPT a) { return ::operator<<(out, a.get_mpz_t()); }
template <class = void> std::istream &operator>>(std::istream &in, integer &a) { return ::operator>>(in, a.get_mpz_t()); }

} // namespace operators

BIGMUL_OF_ONE(integer abs, detail::negated_if(a < 0, a))
BIGMUL_OF_ONE(integer sqrt, detail::applied(bigmul_z_sqrt, a))
BIGMUL_OF_ONE(int sgn, detail::order_of(a, 0))
BIGMUL_OF_ONE(integer factorial, integer::factorial(a))
BIGMUL_OF_ONE(integer primorial, integer::primorial(a))
BIGMUL_OF_ONE(integer fibonacci, integer::fibonacci(a))
BIGMUL_OF_TWO(int cmp, detail::order_of(a, b), detail::order_reversed(a, b))
BIGMUL_OF_TWO(integer gcd, detail::result_of<detail::common_divisor>(a, b), detail::result_of<detail::common_divisor>(b, a))
BIGMUL_OF_TWO(integer lcm, detail::result_of<detail::common_multiple>(a, b), detail::result_of<detail::common_multiple>(b, a))

template <class = void> inline void swap(integer &a, integer &b) noexcept { a.swap(b); }

BIGMUL_THROUGH_REFERENCE(+=)
BIGMUL_THROUGH_REFERENCE(-=)
BIGMUL_THROUGH_REFERENCE(*=)
BIGMUL_THROUGH_REFERENCE(/=)
BIGMUL_THROUGH_REFERENCE(%=)
BIGMUL_THROUGH_REFERENCE(&=)
BIGMUL_THROUGH_REFERENCE(|=)
BIGMUL_THROUGH_REFERENCE(^=)
BIGMUL_BUILTIN_THROUGH_REFERENCE(<<=)
BIGMUL_BUILTIN_THROUGH_REFERENCE(>>=)
inline integer &operator++(detail::referred a) { return ++a.to; }
inline integer &operator--(detail::referred a) { return --a.to; }
inline integer operator++(detail::referred a, int) { return a.to++; }
inline integer operator--(detail::referred a, int) { return a.to--; }

#ifdef __cpp_impl_three_way_comparison
BIGMUL_WITH(std::strong_ordering operator<=>, BIGMUL_KEPT, BIGMUL_KEPT, detail::order_of(a, b) <=> 0)

template <int V, class T, detail::when_builtin<T> = 0> auto operator<=>(BIGMUL_KEPT a, T b) {
    const int order = detail::order_of(a, b);
    if constexpr (std::is_floating_point_v<T>)
        return order == BIGMUL_UNORDERED ? std::partial_ordering::unordered : order <=> 0;
    else
        return order <=> 0;
}

template <int V> std::partial_ordering operator<=>(BIGMUL_KEPT a, const detail::converted &b) {
    return b.is_real ? a <=> b.real : detail::order_of(a, b) <=> 0;
}
#endif
// clang-format on
// NOLINTEND(bugprone-macro-parentheses)

#undef BIGMUL_WITH_FIRST
#undef BIGMUL_WITH_SECOND
#undef BIGMUL_WITH
#undef BIGMUL_KEPT
#undef BIGMUL_SPENT
#undef BIGMUL_MIXED
#undef BIGMUL_ARITHMETIC
#undef BIGMUL_SHIFT
#undef BIGMUL_UNARY
#undef BIGMUL_COMPARISON
#undef BIGMUL_OF_ONE
#undef BIGMUL_OF_TWO
#undef BIGMUL_BUILTIN_THROUGH_REFERENCE
#undef BIGMUL_THROUGH_REFERENCE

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
