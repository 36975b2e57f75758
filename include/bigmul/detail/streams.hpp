/* Integers on C++'s streams, as gmpxx has them. <bigmul/mpz_compat.h> includes this under any
 * standard, so it keeps to C++98 and throws nothing itself. */
#ifndef BIGMUL_DETAIL_STREAMS_HPP
#define BIGMUL_DETAIL_STREAMS_HPP

#include "../z.h"

#include <climits>
#include <istream>
#include <locale>
#include <ostream>
#include <string>

namespace bigmul_detail {

/* Of |a|. A negative base gives capitals. It is empty after a failure. */
inline std::string digits_of(bigmul_z_srcptr a, int base) {
    std::string text(bigmul_z_sizeinbase(a, base < 0 ? -base : base) + 2, '\0');
    bigmul_z_t size;
    bigmul_z_roinit_n(size, bigmul_z_limbs_read(a), static_cast<ptrdiff_t>(bigmul_z_size(a)));
    text.resize(bigmul_z_get_str(&text[0], base, size) ? text.find('\0') : 0);
    return text;
}

/* 0 if the flags name none. */
inline int base_of(std::ios::fmtflags flags) {
    flags &= std::ios::basefield;
    return flags == std::ios::hex   ? 16
           : flags == std::ios::oct ? 8
           : flags == std::ios::dec ? 10
                                    : 0;
}

inline bool is_digit(int c, int base) {
    return (c >= '0' && c <= (base == 8 ? '7' : '9')) ||
           (base == 16 && (c | 32) >= 'a' && (c | 32) <= 'f');
}

/* Whether groups of those lengths are as a locale's rule has them, from the right. The rule's last
 * length repeats, and one that is not positive, or is CHAR_MAX, means no limit. */
inline bool are_grouped(const std::string &lengths, const std::string &rule) {
    for (size_t i = 0; i < lengths.size(); i++) {
        const char wanted = rule[i < rule.size() ? i : rule.size() - 1];
        const char length = lengths[lengths.size() - 1 - i];
        const bool is_free = wanted <= 0 || wanted == CHAR_MAX, is_first = i + 1 == lengths.size();
        if (!length || (is_first ? !is_free && length > wanted : is_free || length != wanted))
            return false;
    }
    return true;
}

} // namespace bigmul_detail

/* These are templates so that a program's own operators win. A number is signed in every base. */
template <class Traits>
std::basic_ostream<char, Traits> &operator<<(std::basic_ostream<char, Traits> &out,
                                             bigmul_z_srcptr a) {
    const std::ios::fmtflags flags = out.flags();
    const int base = bigmul_detail::base_of(flags), sign = bigmul_z_sgn(a);
    const bool capitals = (flags & std::ios::uppercase) != 0;
    const std::string digits = bigmul_detail::digits_of(a, !base ? 10 : capitals ? -base : base);
    if (digits.empty()) {
        out.setstate(std::ios::badbit);
        return out;
    }
    std::string head = sign < 0 ? "-" : (flags & std::ios::showpos) != 0 ? "+" : "";
    if ((flags & std::ios::showbase) != 0)
        head += base == 16 ? (capitals ? "0X" : "0x") : base == 8 && sign ? "0" : "";
    const std::streamsize fill =
        out.width() - static_cast<std::streamsize>(head.size() + digits.size());
    if ((flags & std::ios::adjustfield) == std::ios::internal && fill > 0)
        head.append(static_cast<size_t>(fill), out.fill());
    return out << (head += digits).c_str();
}

/* As for a long: without a base in the flags, 0x and 0 choose one; 0x may stand before hexadecimal
 * digits; and the locale may group them. A failure leaves r as it was. */
template <class Traits>
std::basic_istream<char, Traits> &operator>>(std::basic_istream<char, Traits> &in, bigmul_z_ptr r) {
    const typename std::basic_istream<char, Traits>::sentry ready(in);
    if (!ready)
        return in;
    std::basic_streambuf<char, Traits> &source = *in.rdbuf();
    int base = bigmul_detail::base_of(in.flags()), c = source.sgetc();
    std::string text = c == '-' ? "-" : "";
    c = c == '-' || c == '+' ? source.snextc() : c;
    std::string groups(1, '\0');
    if (base != 10 && c == '0') {
        c = source.snextc();
        const bool has_prefix = base != 8 && (c == 'x' || c == 'X');
        groups[0] = base == 16 && !has_prefix ? '\1' : '\0';
        base = has_prefix || base == 16 ? 16 : 8;
        text += has_prefix ? "" : "0";
        c = has_prefix ? source.snextc() : c;
    }
    typedef std::numpunct<char> marks_of_locale;
    const marks_of_locale &marks = std::use_facet<marks_of_locale>(in.getloc());
    const std::string rule = marks.grouping();
    const bool has_groups = !rule.empty() && rule[0] > 0 && rule[0] != CHAR_MAX;
    const int separator = Traits::to_int_type(marks.thousands_sep());
    for (base = base ? base : 10;; c = source.snextc()) {
        char &length = groups[groups.size() - 1];
        if (bigmul_detail::is_digit(c, base)) {
            text += static_cast<char>(c);
            length = static_cast<char>(length + (length < CHAR_MAX));
        } else if (has_groups && c == separator) {
            const bool is_empty = !length;
            groups += '\0';
            if (is_empty)
                break;
        } else {
            break;
        }
    }
    const bigmul_status status = groups.size() == 1 || bigmul_detail::are_grouped(groups, rule)
                                     ? bigmul_z_set_str(r, text.c_str(), base)
                                     : BIGMUL_BAD_TEXT;
    in.setstate((c == Traits::eof() ? std::ios::eofbit : std::ios::goodbit) |
                (status == BIGMUL_OK         ? std::ios::goodbit
                 : status == BIGMUL_BAD_TEXT ? std::ios::failbit
                                             : std::ios::badbit));
    return in;
}

#endif
