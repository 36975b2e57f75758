/* What bigmul::integer does that gmpxx does not. */
#include <bigmul.h>
#include <bigmul/integer.hpp>

#include "expect.h"

#include <atomic>
#include <cstdlib>
#include <functional>
#include <unordered_set>

using bigmul::integer;
using namespace bigmul::literals;

#define EXPECT_THROW(Exception, ...)                                                               \
    EXPECT(throws<Exception>([&] { static_cast<void>(__VA_ARGS__); }))

template <class Exception, class F> static bool throws(F f) {
    try {
        f();
    } catch (const Exception &) {
        return true;
    }
    return false;
}

static size_t allocations;
static bool has_memory = true;

static void *allocate(size_t size) {
    allocations++;
    return has_memory ? malloc(size) : nullptr;
}

static void *reallocate(void *block, size_t size) {
    allocations++;
    return has_memory ? realloc(block, size) : nullptr;
}

static void take_the_widest_types() {
    __extension__ const __int128 least = -(static_cast<__int128>(1) << 126) * 2;
    const integer one = 1;
    EXPECT(integer(LLONG_MIN) == -(one << 63) && ULLONG_MAX + one == one << 64 && 'a' * one == 97);
    EXPECT(LONG_MIN / -one == -integer(LONG_MIN) && LONG_MIN % -one == 0);
    EXPECT(integer(least) == -(one << 127) && least / (one << 120) == -128 && least < one);
    EXPECT(static_cast<decltype(+least)>(integer(least + 5)) == least + 5);
    EXPECT(static_cast<int>(-(one << 70) - 3) == -3 &&
           static_cast<unsigned char>(integer(258)) == 2);
    EXPECT(static_cast<double>(one << 80) == 0x1p80 && static_cast<bool>(one << 64));
    EXPECT(integer(-0x1.fffffffffffffffep200L) == -(((one << 64) - 1) << 137) &&
           integer(-2.75L) == -2);
    EXPECT(integer(2) < 2.5L && integer(-2) > -2.5L && one << 2000 == 0x1p2000L &&
           one << 20000 < HUGE_VALL);
    EXPECT(one != NAN && !(one == NAN) && !(one < NAN) && !(NAN >= one) &&
           cmp(NAN, one) == BIGMUL_UNORDERED);
    EXPECT(1'000'000'000'000'000'000'000_z == integer("1" + std::string(21, '0')) && 0b101_z == 5);
}

static void fail() {
    const integer before = 3_z << 640;
    integer a = before;
    EXPECT_THROW(std::domain_error, a /= 0);
    EXPECT_THROW(std::domain_error, a <<= -1);
    EXPECT_THROW(std::domain_error, a = HUGE_VAL);
    EXPECT_THROW(std::domain_error, a += HUGE_VALL);
    EXPECT_THROW(std::domain_error, sqrt(-a));
    EXPECT_THROW(std::domain_error, a.get_str(63));
    EXPECT_THROW(std::length_error, a <<= SIZE_MAX);
    EXPECT_THROW(std::invalid_argument, a = "1e5");
    EXPECT_THROW(std::invalid_argument, a = std::string("1\0002", 3));
    has_memory = false;
    EXPECT_THROW(std::bad_alloc, a *= a);
    EXPECT_THROW(std::bad_alloc, a++);
    EXPECT_THROW(std::bad_alloc, integer(a));
    has_memory = true;
    integer moved = a;
    EXPECT_THROW(std::domain_error, std::move(moved) % integer());
    EXPECT(a == before && moved == a); // NOLINT(*-use-after-move,*.Move): nothing was moved
}

static void reuse_temporaries() {
    const integer a = 1_z << 6400, b = 12345;
    allocations = 0;
    const auto sum = 7 - ~(-((a * 3 - b) / 5 % a) >> 3);
    EXPECT(allocations <= 2 && sum < 0 && std::is_same_v<decltype(sum), const integer>);
    integer x = a, y = std::move(x);
    allocations = 0;
    x = std::move(y), x -= 1, x = 5;
    EXPECT(allocations <= 1 && x < a && std::is_nothrow_move_constructible_v<integer>);
}

/* It keeps its own arithmetic, though it converts to a double. */
struct fraction {
    integer top, bottom;
    fraction(integer n, integer d = 1) : top(std::move(n)), bottom(std::move(d)) {}
    operator double() const {
        return double(top) / double(bottom);
    }
};

static fraction operator*(const fraction &a, const fraction &b) {
    return {a.top * b.top, a.bottom * b.bottom};
}

struct derived : integer {
    derived() : integer(6) {}
};

struct hiding : integer {
    hiding &operator+=(const std::string &digits) {
        return *this += integer(digits), *this;
    }
};

static void work_through_other_types() {
    integer a = 10;
    const auto to_a = std::ref(a);
    to_a += 5, to_a <<= 1, ++to_a, to_a--, to_a *= derived();
    EXPECT(a == 180 && gcd(to_a, 24) == 12 && abs(to_a) == 180 && bigmul::factorial(4) == 24);
    EXPECT((a * fraction(1, 2)).bottom == 2 && -derived() + a == 174);
    hiding h;
    h += std::string("20"), h += 1, h += a;
    EXPECT(h == 201);
}

static void join_the_standard_library() {
    std::unordered_set<size_t> hashes;
    for (int i = -50; i < 50; i++)
        hashes.insert(std::hash<integer>()(integer(i) << 100));
    EXPECT(hashes.size() == 100 && hashes.count(std::hash<integer>()((7_z << 300) >> 200)));
    EXPECT(std::hash<integer>()(5_z - 5) == std::hash<integer>()(integer()));
#ifdef __cpp_impl_three_way_comparison
    EXPECT((2_z <=> 3_z) == std::strong_ordering::less && (5 <=> 2_z) > 0 && (2_z <=> 2.0) == 0);
    EXPECT((2_z <=> std::atomic<long>(3)) < 0 && (std::atomic<double>(2.5) <=> 2_z) > 0);
    EXPECT((2_z <=> NAN) == std::partial_ordering::unordered &&
           std::pair(1_z, 2) < std::pair(1_z, 3));
#endif
#ifdef __cpp_lib_format
    for (const char *format : {"{}", "{:+}", "{: 9}", "{:#x}", "{:#012X}", "{:<#9o}", "{:*^+#20b}",
                               "{:\u00e9>7B}", "{:<07d}", "{:{}}", "{0:0{1}x}|{0:}<"})
        for (long n : {0L, 255L, -255L}) {
            const integer x = n;
            const int width = 8;
            EXPECT(std::vformat(format, std::make_format_args(x, width)) ==
                   std::vformat(format, std::make_format_args(n, width)));
        }
    const integer x = 1_z << 70;
    EXPECT(std::format("{:#x}", x) == "0x400000000000000000");
    EXPECT_THROW(std::format_error, std::vformat("{:.3f}", std::make_format_args(x)));
#endif
}

int main() { // NOLINT(bugprone-exception-escape): that fails the test
    bigmul_set_allocator(allocate, reallocate, free);
    take_the_widest_types();
    fail();
    reuse_temporaries();
    work_through_other_types();
    join_the_standard_library();
    return report("integer");
}
