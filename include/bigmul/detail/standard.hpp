/* What the standard library asks of bigmul::integer: a hash, limits and a formatter. */
#ifndef BIGMUL_DETAIL_STANDARD_HPP
#define BIGMUL_DETAIL_STANDARD_HPP

#include "integer_class.hpp"

#include <algorithm>
#include <functional>
#include <limits>

#if __cplusplus >= 201703L
#include <string_view>
#if __has_include(<version>)
#include <version>
#endif
#endif
#ifdef __cpp_lib_format
#include <format>
#endif

/* These specializations are partial, so that a program may have its own. */
namespace std {

template <int V> struct hash<bigmul::basic_integer<V>> {
    size_t operator()(const bigmul::basic_integer<V> &a) const noexcept {
        const bigmul_z_struct &x = *a.get_mpz_t();
        uint64_t sum = static_cast<uint64_t>(x.size);
        for (size_t i = 0; i <= bigmul::detail::size_of(x); i++) {
            sum = (sum ^ (i ? x.limbs[i - 1] : 0)) * 0x9e3779b97f4a7c15U;
            sum = (sum ^ sum >> 32) * 0xbb67ae8584caa73bU;
            sum ^= sum >> 29;
        }
        return sum;
    }
};

/* The limits of a type that the library does not know are all 0 or false, which suits the rest.
 * Generic code such as Boost's reads from `digits` whether an int fits. */
template <int V> struct numeric_limits<bigmul::basic_integer<V>> : numeric_limits<void *> {
    static constexpr bool is_specialized = true, is_signed = true, is_integer = true,
                          is_exact = true;
    static constexpr int radix = 2, digits = INT_MAX, digits10 = 646456992;

    // clang-format off
    static bigmul::integer (min)() noexcept { return {}; }
    static bigmul::integer (max)() noexcept { return {}; }
    static bigmul::integer lowest() noexcept { return {}; }
    static bigmul::integer epsilon() noexcept { return {}; }
    static bigmul::integer round_error() noexcept { return {}; }
    static bigmul::integer infinity() noexcept { return {}; }
    static bigmul::integer quiet_NaN() noexcept { return {}; }
    static bigmul::integer signaling_NaN() noexcept { return {}; }
    static bigmul::integer denorm_min() noexcept { return {}; }
    // clang-format on
};

#if __cplusplus < 201703L
#define BIGMUL_LIMIT(type, name)                                                                   \
    template <int V> constexpr type numeric_limits<bigmul::basic_integer<V>>::name
BIGMUL_LIMIT(bool, is_specialized);
BIGMUL_LIMIT(bool, is_signed);
BIGMUL_LIMIT(bool, is_integer);
BIGMUL_LIMIT(bool, is_exact);
BIGMUL_LIMIT(int, radix);
BIGMUL_LIMIT(int, digits);
BIGMUL_LIMIT(int, digits10);
#undef BIGMUL_LIMIT
#endif

} // namespace std

#ifdef __cpp_lib_format
/* [[fill]align][sign][#][0][width][b B d o x X], as for an int. */
template <int V> struct std::formatter<bigmul::basic_integer<V>> {
    std::string_view fill = " ";
    char align = 0, sign = 0, type = 'd';
    bool has_prefix = false, has_zeros = false, width_is_argument = false;
    size_t width = 0;

    constexpr auto parse(std::format_parse_context &context) {
        std::string_view rest(context.begin(), context.end());
        const auto take = [&rest](std::string_view set) {
            const char c = !rest.empty() && set.find(rest[0]) != set.npos ? rest[0] : '\0';
            rest.remove_prefix(c != 0);
            return c;
        };
        size_t first = 1; /* the bytes of the first character, in UTF-8 */
        while (first < rest.size() && (rest[first] & 0xc0) == 0x80)
            first++;
        if (rest.find_first_of("<^>", first) == first && rest[0] != '}') {
            fill = rest.substr(0, first);
            rest.remove_prefix(first);
        }
        align = take("<^>");
        sign = take("+- ");
        has_prefix = take("#");
        has_zeros = take("0") && !align;
        width_is_argument = take("{");
        const bool is_next_argument = width_is_argument && rest.starts_with('}');
        while (const char digit = take("0123456789"))
            width = 10 * width + static_cast<size_t>(digit - '0');
        if (is_next_argument)
            width = context.next_arg_id();
        else if (width_is_argument)
            context.check_arg_id(width);
        const bool is_closed = !width_is_argument || take("}");
        if (const char letter = take("bBdoxX"))
            type = letter;
        if (!is_closed || (!rest.empty() && rest[0] != '}'))
            throw std::format_error("bigmul: a bad format for an integer");
        return context.end() - static_cast<ptrdiff_t>(rest.size());
    }

    template <class Context> auto format(const bigmul::integer &a, Context &context) const {
        const int base = type == 'd'   ? 10
                         : type == 'o' ? 8
                         : type == 'x' ? 16
                         : type == 'X' ? -16
                                       : 2;
        std::string digits = a.get_str(base), head = digits[0] == '-' ? "-"
                                                     : sign == '+'    ? "+"
                                                     : sign == ' '    ? " "
                                                                      : "";
        digits.erase(0, digits[0] == '-');
        if (has_prefix && base != 10 && (base != 8 || a))
            head += base == 8 ? std::string("0") : std::string{'0', type};
        const size_t length = head.size() + digits.size(),
                     spare = (std::max)(width_in(context), length) - length;
        const size_t outside = has_zeros ? 0 : spare, after = align == '<'   ? outside
                                                              : align == '^' ? (outside + 1) / 2
                                                                             : 0;
        auto out = context.out();
        const auto put = [&out](std::string_view text, size_t times) {
            while (times--)
                out = std::copy(text.begin(), text.end(), out);
        };
        put(fill, outside - after), put(head, 1), put("0", spare - outside), put(digits, 1),
            put(fill, after);
        return out;
    }

    template <class Context> size_t width_in(Context &context) const {
        const auto as_width = [](auto given) -> size_t {
            if constexpr (std::is_integral_v<decltype(given)>)
                if (!bigmul::detail::is_negative(given))
                    return static_cast<size_t>(given);
            throw std::format_error("bigmul: a bad width");
        };
        return width_is_argument ? std::visit_format_arg(as_width, context.arg(width)) : width;
    }
};
#endif

#endif
