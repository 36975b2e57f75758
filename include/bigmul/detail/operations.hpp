/* The operations of bigmul::integer. Each has
 *
 *   room(a, b)       the limbs that its result needs
 *   quick(r, a, b)   the result, if it is short and simple enough to find without a call
 *   call(r, a, b)    the library's function
 *
 * An operand is a number or a word. A word that stands for a built-in integer fits a long. */
#ifndef BIGMUL_DETAIL_OPERATIONS_HPP
#define BIGMUL_DETAIL_OPERATIONS_HPP

#include "storage.hpp"

namespace bigmul {

namespace detail {

inline bool is_word(const number &a) noexcept {
    return ((a.size + 1) & ~ptrdiff_t{2}) == 0; /* 1 or -1 */
}

inline bool is_word(word) noexcept {
    return true;
}

/* The lowest limb of a number other than 0, with its sign. */
inline word low_word(const number &a) noexcept {
    return {a.limbs[0], a.size < 0};
}

inline word low_word(word a) noexcept {
    return a;
}

inline unsigned long as_ulong(word a) noexcept {
    return static_cast<unsigned long>(a.magnitude);
}

inline bool give(two_words &r, uint64_t low, bool negative, uint64_t high = 0) noexcept {
    r.limbs[0] = low;
    r.limbs[1] = high;
    r.negative = negative;
    return true;
}

inline bool is_power_of_two(word a) noexcept {
    return a.magnitude && !(a.magnitude & (a.magnitude - 1));
}

/* For a call that has given r all but its sign. */
inline bigmul_status negate_if(bool negative, bigmul_status status, number &r) {
    if (negative && status == BIGMUL_OK)
        r.size = -r.size;
    return status;
}

/* A loop over so few limbs is quicker than a call. Its volatile stores keep it a plain loop. */
constexpr size_t FEW_LIMBS = 8;

/* Whether an r that had no limbs is now a copy of a. */
inline bool copy_few(number &r, const number &a) noexcept {
    const size_t n = size_of(a);
    if (n - 1 >= FEW_LIMBS || !take_latest(r, n))
        return false;
    const uint64_t *from = a.limbs;
    volatile uint64_t *to = r.limbs;
    r.size = a.size;
    for (size_t i = 0; i < n; i++)
        to[i] = from[i];
    return true;
}

/* r <- x + y or x - y, on n limbs. It returns the carry or borrow. */
template <bool minus>
inline bool carry_along(volatile uint64_t *r, const uint64_t *x, const uint64_t *y,
                        size_t n) noexcept {
    uint64_t carry = 0;
    for (size_t i = 0; i < n; i++) {
        const uint64_t first = x[i], second = y[i] + carry;
        const uint64_t limb = minus ? first - second : first + second;
        r[i] = limb;
        carry = second < carry;
        carry += minus ? first < second : limb < second;
    }
    return carry;
}

using function_of_two = bigmul_status(bigmul_z_ptr, bigmul_z_srcptr, bigmul_z_srcptr);

/* What an operation has unless it says otherwise. Self::of_words may decline. */
template <class Self, function_of_two *f = nullptr> struct operation {
    template <class A, class B> static size_t room(const A &a, const B &b) {
        return (size_of(a) > size_of(b) ? size_of(a) : size_of(b)) + 1;
    }
    template <class A, class B> static bool quick(two_words &r, const A &a, const B &b) {
        return is_word(a) && is_word(b) && Self::of_words(r, low_word(a), low_word(b));
    }
    static bool of_words(two_words &, word, word) {
        return false;
    }
    template <class A, class B> static bigmul_status call(number &r, const A &a, const B &b) {
        const number &x = view(a), &y = view(b);
        return f(&r, &x, &y);
    }
    /* Whether it can work on r's lowest limb alone, and has. */
    template <class B> static bool in_place(number &, const B &) {
        return false;
    }
    /* Whether it has made the result in an r that had no limbs, by a short loop. */
    template <class A, class B> static bool by_loop(number &, const A &, const B &) {
        return false;
    }
    /* Whether r should not be an operand, as the library would then make a copy. */
    template <class A, class B> static bool works_aside(const A &, const B &) {
        return false;
    }
};

template <bool minus> struct sum : operation<sum<minus>> {
    static bool of_words(two_words &r, word a, word b) {
        const uint64_t x = a.magnitude, y = b.magnitude;
        if ((a.negative != b.negative) != minus)
            return give(r, x < y ? y - x : x - y, a.negative != (x < y));
        return give(r, x + y, a.negative, x + y < x);
    }
    static bigmul_status call(number &r, const number &a, const number &b) {
        return (minus ? bigmul_z_sub : bigmul_z_add)(&r, &a, &b);
    }
    static bigmul_status call(number &r, const number &a, word b) {
        return (b.negative != minus ? bigmul_z_sub_ui : bigmul_z_add_ui)(&r, &a, as_ulong(b));
    }
    static bigmul_status call(number &r, word a, const number &b) {
        return negate_if(minus, call(r, b, a), r);
    }
    /* The lowest limb of a + b, if no other differs from a's. */
    static bool lowest_limb(uint64_t &low, const number &a, word b) {
        if (!a.size)
            return false;
        const uint64_t x = a.limbs[0], y = b.magnitude;
        const bool shrinks = ((a.size < 0) != b.negative) != minus;
        low = shrinks ? x - y : x + y;
        return shrinks ? x > y : low >= x;
    }
    using operation<sum>::by_loop;
    static bool by_loop(number &r, const number &a, const word &b) {
        uint64_t low = 0;
        if (!lowest_limb(low, a, b) || !copy_few(r, a))
            return false;
        r.limbs[0] = low;
        return true;
    }
    static bool by_loop(number &r, const number &a, const number &b) {
        const size_t n = size_of(a);
        if (n - 1 >= FEW_LIMBS / 2 || n != size_of(b))
            return false;
        const uint64_t *x = a.limbs, *y = b.limbs;
        const bool shrinks = (a.size != b.size) != minus, turns = shrinks && x[n - 1] < y[n - 1];
        /* Top limbs that differ by 2 or more leave one that is not 0. */
        if ((shrinks && x[n - 1] - y[n - 1] + 1 <= 2) || !take_latest(r, n + 1))
            return false;
        const bool carries = shrinks ? carry_along<true>(r.limbs, turns ? y : x, turns ? x : y, n)
                                     : carry_along<false>(r.limbs, x, y, n);
        r.limbs[n] = 1;
        const ptrdiff_t size = turns ? -a.size : a.size;
        r.size = size < 0 ? size - carries : size + carries;
        return true;
    }
    static bool in_place(number &, const number &) {
        return false;
    }
    static bool in_place(number &r, word b) {
        uint64_t low = 0;
        if (!r.capacity || !lowest_limb(low, r, b))
            return false;
        r.limbs[0] = low;
        return true;
    }
};

struct product : operation<product> {
    template <class A, class B> static size_t room(const A &a, const B &b) {
        return size_of(a) + size_of(b) + (size_of(a) + size_of(b) == 0);
    }
    static bool of_words(two_words &r, word a, word b) {
        r = two_words_of(widest{a.magnitude} * b.magnitude, a.negative != b.negative);
        return sizeof(widest) > sizeof a.magnitude;
    }
    /* (high, low) <- x y + high + low, which fits. */
    static void step(uint64_t &high, uint64_t &low, uint64_t x, uint64_t y) {
        const two_words z = two_words_of(widest{x} * y + high + low, false);
        low = z.limbs[0], high = z.limbs[1];
    }
    using operation::by_loop;
    static bool by_loop(number &r, const number &a, const number &b) {
        if (sizeof(widest) < 16 || size_of(a) != 2 || size_of(b) != 2 || !take_latest(r, 4))
            return false;
        uint64_t z[4] = {};
        step(z[2], z[0], a.limbs[0], b.limbs[0]);
        step(z[2], z[1], a.limbs[1], b.limbs[0]);
        step(z[3], z[1], a.limbs[0], b.limbs[1]);
        step(z[3], z[2], a.limbs[1], b.limbs[1]);
        volatile uint64_t *to = r.limbs;
        to[0] = z[0];
        to[1] = z[1];
        to[2] = z[2];
        to[3] = z[3];
        const ptrdiff_t n = 3 + (z[3] != 0);
        r.size = a.size == b.size ? n : -n;
        return true;
    }
    static bigmul_status call(number &r, const number &a, const number &b) {
        return bigmul_z_mul(&r, &a, &b);
    }
    static bigmul_status call(number &r, const number &a, word b) {
        return negate_if(b.negative, bigmul_z_mul_ui(&r, &a, as_ulong(b)), r);
    }
    static bigmul_status call(number &r, word a, const number &b) {
        return call(r, b, a);
    }
    template <class A, class B> static bool works_aside(const A &a, const B &b) {
        return size_of(a) > 1 && size_of(b) > 1;
    }
};

struct quotient : operation<quotient, bigmul_z_tdiv_q> {
    template <class A, class B> static size_t room(const A &a, const B &b) {
        return (size_of(a) > size_of(b) ? size_of(a) - size_of(b) : 0) + 1;
    }
    static bool of_words(two_words &r, word a, word b) {
        return b.magnitude && give(r, a.magnitude / b.magnitude, a.negative != b.negative);
    }
    using operation::call;
    static bigmul_status call(number &r, const number &a, const word &b) {
#ifdef __GNUC__
        if (is_power_of_two(b)) {
            const auto bits = static_cast<size_t>(__builtin_ctzll(b.magnitude));
            return negate_if(b.negative, bigmul_z_tdiv_q_2exp(&r, &a, bits), r);
        }
#endif
        return negate_if(b.negative, bigmul_z_tdiv_q_ui(&r, &a, as_ulong(b), nullptr), r);
    }
};

struct rest : operation<rest, bigmul_z_tdiv_r> {
    template <class A, class B> static size_t room(const A &, const B &b) {
        return size_of(b) + !size_of(b);
    }
    static bool of_words(two_words &r, word a, word b) {
        return b.magnitude && give(r, a.magnitude % b.magnitude, a.negative);
    }
    using operation::quick;
    static bool quick(two_words &r, const number &a, const word &b) {
        if (a.size && (is_power_of_two(b) || is_word(a)))
            return of_words(r, low_word(a), b);
        unsigned long left = 0;
        check(bigmul_z_tdiv_ui(&a, as_ulong(b), &left));
        return give(r, left, a.size < 0);
    }
};

struct both : operation<both, bigmul_z_and> {
    /* Two's complement of a, under a mask. */
    static bool of_words(two_words &r, word a, word b) {
        return !b.negative &&
               give(r, (a.negative ? 0 - a.magnitude : a.magnitude) & b.magnitude, false);
    }
    using operation::quick;
    static bool quick(two_words &r, const number &a, const word &b) {
        return a.size && of_words(r, low_word(a), b);
    }
};

struct either : operation<either, bigmul_z_ior> {
    static bool of_words(two_words &r, word a, word b) {
        return !a.negative && !b.negative && give(r, a.magnitude | b.magnitude, false);
    }
};

struct just_one : operation<just_one, bigmul_z_xor> {
    static bool of_words(two_words &r, word a, word b) {
        return !a.negative && !b.negative && give(r, a.magnitude ^ b.magnitude, false);
    }
};

struct common_divisor : operation<common_divisor, bigmul_z_gcd> {};
struct common_multiple : operation<common_multiple, bigmul_z_lcm> {};

/* The second operand of these is a count of bits. */
struct left_shift : operation<left_shift> {
    static size_t room(const number &a, word bits) {
        return size_of(a) + bits.magnitude / 64 + 1;
    }
    static bool of_words(two_words &r, word a, word bits) {
        const uint64_t n = bits.magnitude % 64;
        return n == bits.magnitude &&
               give(r, a.magnitude << n, a.negative, a.magnitude >> 1 >> (63 - n));
    }
    static bool by_loop(number &r, const number &a, word bits) {
        const size_t n = size_of(a);
        if (bits.magnitude - 1 >= 63 || n - 1 >= FEW_LIMBS || !take_latest(r, n + 1))
            return false;
        const uint64_t *from = a.limbs;
        volatile uint64_t *to = r.limbs;
        uint64_t out = 0;
        for (size_t i = 0; i < n; i++) {
            const uint64_t limb = from[i];
            to[i] = limb << bits.magnitude | out;
            out = limb >> (64 - bits.magnitude);
        }
        to[n] = out;
        r.size = a.size < 0 ? a.size - (out != 0) : a.size + (out != 0);
        return true;
    }
    static bigmul_status call(number &r, const number &a, word bits) {
        return bigmul_z_mul_2exp(&r, &a, bits.magnitude);
    }
};

struct right_shift : operation<right_shift> {
    static size_t room(const number &a, word bits) {
        return (size_of(a) > bits.magnitude / 64 ? size_of(a) - bits.magnitude / 64 : 0) + 1;
    }
    static bool of_words(two_words &r, word a, word bits) {
        return bits.magnitude < 64 &&
               give(r, ((a.magnitude - a.negative) >> bits.magnitude) + a.negative, a.negative);
    }
    static bigmul_status call(number &r, const number &a, word bits) {
        return bigmul_z_fdiv_q_2exp(&r, &a, bits.magnitude);
    }
};

/* r <- a op b, for an r that has no limbs yet. */
template <class Op, class A, class B> inline void make(number &r, const A &a, const B &b) {
    two_words x = {};
    if (Op::quick(x, a, b))
        return store(r, x);
    if (Op::by_loop(r, a, b))
        return;
    take_spare(r, Op::room(a, b));
    check(Op::call(r, a, b));
}

/* The same by way of a spare block. r may be an operand. */
template <class Op, class A, class B> inline void remake(number &r, const A &a, const B &b) {
    number result = {&shared<>::zero, 0, 0};
    take_spare(result, Op::room(a, b));
    const bigmul_status status = Op::call(result, a, b);
    if (status == BIGMUL_OK)
        exchange(r, result);
    give_back(result.limbs, result.capacity);
    check(status);
}

/* The same for any r. A long one grows where it is. */
template <class Op, class A, class B> inline void assign(number &r, const A &a, const B &b) {
    two_words x = {};
    if (Op::quick(x, a, b))
        return store(r, x);
    const size_t n = Op::room(a, b);
    if ((n > r.capacity || Op::works_aside(a, b)) && n < *shared<>::latest->limit)
        return remake<Op>(r, a, b);
    check(Op::call(r, a, b));
}

template <class Op, class B> inline void update(number &r, const B &b) {
    if (!Op::in_place(r, b))
        assign<Op>(r, r, b);
}

/* -1, 0 or 1. */
inline int order(const number &a, const number &b) noexcept {
    if (a.size != b.size || !a.size)
        return (a.size > b.size) - (a.size < b.size);
    const size_t top = size_of(a) - 1;
    if (a.limbs[top] != b.limbs[top])
        return (a.limbs[top] < b.limbs[top]) != (a.size < 0) ? -1 : 1;
    return top ? bigmul_z_cmp(&a, &b) : 0;
}

inline int order(const number &a, word b) noexcept {
    const ptrdiff_t size = view(b).size;
    if (a.size != size || !size)
        return (a.size > size) - (a.size < size);
    return a.limbs[0] == b.magnitude ? 0 : (a.limbs[0] < b.magnitude) != b.negative ? -1 : 1;
}

} // namespace detail

} // namespace bigmul

#endif
