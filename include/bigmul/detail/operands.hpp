/* What may be an operand of bigmul::integer, and how a failure is thrown. */
#ifndef BIGMUL_DETAIL_OPERANDS_HPP
#define BIGMUL_DETAIL_OPERANDS_HPP

#include "../z.h"

#include <climits>
#include <cmath>
#include <new>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>

/* Nothing is forced inline, as gcc would then refuse a caller that has other target options. */
#ifdef __GNUC__
#define BIGMUL_DETAIL_APART __attribute__((noinline)) inline
#define BIGMUL_DETAIL_LIKELY(condition) __builtin_expect(!!(condition), 1)
#else
#define BIGMUL_DETAIL_APART inline
#define BIGMUL_DETAIL_LIKELY(condition) (condition)
#endif

namespace bigmul {

/* It is a template so that a program's own std::hash may override ours. */
template <int> class basic_integer;
using integer = basic_integer<0>;

namespace detail {

[[noreturn]] BIGMUL_DETAIL_APART void raise(bigmul_status status) {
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

#ifdef __SIZEOF_INT128__
__extension__ typedef __int128 widest_signed;
__extension__ typedef unsigned __int128 widest;
#else
using widest_signed = long long;
using widest = unsigned long long;
#endif

template <bool condition> using when = typename std::enable_if<condition, int>::type;

/* Any built-in integer, or an enumeration that converts to one. */
template <class T> constexpr bool is_whole() {
    return std::is_integral<T>::value || std::is_same<T, widest_signed>::value ||
           std::is_same<T, widest>::value ||
           std::conditional<std::is_enum<T>::value, std::is_convertible<T, int>,
                            std::false_type>::type::value;
}

template <class T> using when_whole = when<is_whole<T>()>;
template <class T> using when_real = when<std::is_floating_point<T>::value>;
template <class T> using when_builtin = when<is_whole<T>() || std::is_floating_point<T>::value>;

template <class T> constexpr bool is_negative(T x) {
    return +x != 0 && !(+x > 0);
}

template <class T> constexpr widest magnitude_of(T x) {
    return is_negative(x) ? 0 - static_cast<widest>(x) : static_cast<widest>(x);
}

/* The library's own integer. */
using number = bigmul_z_struct;

/* A number of at most one limb, or two. */
struct word {
    uint64_t magnitude;
    bool negative;
};

struct two_words {
    uint64_t limbs[2];
    bool negative;

    inline ptrdiff_t size() const noexcept {
        const ptrdiff_t n = limbs[1] ? 2 : limbs[0] != 0;
        return negative ? -n : n;
    }
};

inline two_words two_words_of(widest x, bool negative) noexcept {
    return {{static_cast<uint64_t>(x), static_cast<uint64_t>(x >> 32 >> 32)}, negative};
}

/* These borrow the limbs. */
inline const number &view(const number &a) noexcept {
    return a;
}

inline number view(const two_words &a) noexcept {
    return {const_cast<uint64_t *>(a.limbs), a.size(), 0};
}

inline number view(const word &a) noexcept {
    return {const_cast<uint64_t *>(&a.magnitude), !a.magnitude ? 0 : a.negative ? -1 : 1, 0};
}

inline size_t size_of(const number &a) noexcept {
    return static_cast<size_t>(a.size < 0 ? -a.size : a.size);
}

inline size_t size_of(word) noexcept {
    return 1;
}

/* The built-in number that a class converts to, as overloading chooses it. */
int builtin_of(int);
unsigned builtin_of(unsigned);
long builtin_of(long);
unsigned long builtin_of(unsigned long);
long long builtin_of(long long);
unsigned long long builtin_of(unsigned long long);
double builtin_of(double);
long double builtin_of(long double);

template <class T> std::true_type has_cast(decltype(std::declval<T>().operator integer()) *);
template <class T> std::false_type has_cast(...);

/* An operand such as a std::atomic<long>. A class that converts to or from integer is left to its
 * own operators, and since this takes a conversion, so is any other that has some. */
struct converted {
    template <class T, class Class = typename std::decay<T>::type,
              when<std::is_class<Class>::value> = 0,
              class Builtin = decltype(builtin_of(std::declval<T>())),
              when<!std::is_convertible<T, integer>::value &&
                   !std::is_convertible<integer, Class>::value &&
                   !decltype(has_cast<T>(nullptr))::value> = 0>
    converted(T &&x) { // NOLINT(bugprone-forwarding-reference-overload): it takes no `converted`
        const Builtin value = std::forward<T>(x);
        is_real = std::is_floating_point<Builtin>::value;
        real = static_cast<long double>(value);
        whole = two_words_of(is_real ? 0 : magnitude_of(value), real < 0);
    }

    bool is_real;
    long double real;
    two_words whole;
};

} // namespace detail

} // namespace bigmul

#endif
