/* What the standard library asks of bigmul::integer: a hash, limits and a formatter. */
#ifndef BIGMUL_DETAIL_STANDARD_HPP
#define BIGMUL_DETAIL_STANDARD_HPP

#include "integer_class.hpp"

#include <algorithm>
#include <functional>
#include <limits>
#include <string_view>

#if __has_include(<version>)
#include <version>
#endif
#ifdef __cpp_lib_format
#include <format>
#endif

template <> struct std::hash<bigmul::integer> {
    size_t operator()(const bigmul::integer &a) const noexcept {
        const std::string_view bytes(
            reinterpret_cast<const char *>(bigmul_z_limbs_read(a.get_mpz_t())),
            sizeof(uint64_t) * bigmul_z_size(a.get_mpz_t()));
        return std::hash<std::string_view>()(bytes) +
               static_cast<size_t>(bigmul_z_sgn(a.get_mpz_t()));
    }
};

/* The limits of a type that the library does not know are all 0 or false, which suits the rest. */
template <> struct std::numeric_limits<bigmul::integer> : std::numeric_limits<void *> {
    static constexpr bool is_specialized = true, is_signed = true, is_integer = true,
                          is_exact = true;
    static constexpr int radix = 2;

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

#ifdef __cpp_lib_format
/* [[fill]align][sign][#][0][width][b B d o x X], as for an int. */
template <> struct std::formatter<bigmul::integer> {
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
