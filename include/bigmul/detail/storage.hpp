/* Where bigmul::integer gets its limbs, and leaves them. Most results are short and soon die, so
 * their blocks go round through the thread's spares. */
#ifndef BIGMUL_DETAIL_STORAGE_HPP
#define BIGMUL_DETAIL_STORAGE_HPP

#include "operands.hpp"
#include "spares.h"

namespace bigmul {

namespace detail {

/* C++11 has no inline variables. */
template <class = void> struct shared {
    static uint64_t zero;
    static const size_t closed;
    static bigmul_spare none;
    static thread_local bigmul_spare *latest; /* none until the thread has freed an integer */
};
template <class T> uint64_t shared<T>::zero = 0;
template <class T> const size_t shared<T>::closed = 0;
template <class T> bigmul_spare shared<T>::none = {nullptr, 0, &closed};
template <class T> thread_local bigmul_spare *shared<T>::latest = &none;

/* A compiler would copy a number as vectors, whose loads must wait until the stores of their parts
 * have reached the cache. That costs more than a short sum, so the fields are kept apart. */
inline void put(number &x, uint64_t *limbs, ptrdiff_t size, size_t capacity) noexcept {
#if defined(__GNUC__) && !defined(__clang_analyzer__)
    if (!__builtin_constant_p(size))
        __asm__("" : "+r"(size));
#endif
    x.limbs = limbs;
    x.size = size;
    x.capacity = capacity;
}

inline void exchange(number &x, number &y) noexcept {
    uint64_t *const limbs = x.limbs;
    const ptrdiff_t size = x.size;
    const size_t capacity = x.capacity;
    put(x, y.limbs, y.size, y.capacity);
    put(y, limbs, size, capacity);
}

/* Gives an x that has no limbs the latest block, if that has room for n and not far more. */
inline bool take_latest(number &x, size_t n) noexcept {
    bigmul_spare &latest = *shared<>::latest;
    const size_t capacity = latest.capacity;
    if (!BIGMUL_DETAIL_LIKELY(capacity - n < n + 8 && *latest.limit))
        return false;
    latest.capacity = 0;
    x.limbs = latest.limbs;
    x.capacity = capacity;
    return true;
}

/* For n >= 1. */
inline void take_spare(number &x, size_t n) noexcept {
    if (!take_latest(x, n))
        bigmul_take_spare(&x, n);
}

inline void give_back(uint64_t *limbs, size_t capacity) noexcept {
    bigmul_spare &latest = *shared<>::latest;
    if (BIGMUL_DETAIL_LIKELY(capacity - 1 < *latest.limit && !latest.capacity)) {
        latest.limbs = limbs;
        *static_cast<volatile size_t *>(&latest.capacity) = capacity; /* apart, as in put */
    } else if (capacity) {
        shared<>::latest = bigmul_give_spare(limbs, capacity);
    }
}

/* For an r that has less than two limbs of room, and is about to be written over. */
BIGMUL_DETAIL_APART number with_two_limbs(uint64_t *limbs, size_t capacity) {
    number x = {limbs, 0, capacity};
    if (!capacity)
        bigmul_take_spare(&x, 2);
    if (x.capacity < 2)
        check(bigmul_z_limbs_write(&x, 2, nullptr));
    return x;
}

/* 0 needs no room. */
inline void store(number &r, uint64_t low, uint64_t high, bool negative) {
    const ptrdiff_t n = high ? 2 : low != 0;
    if (r.capacity < 2) {
        if (!n) {
            r.size = 0;
            return;
        }
        if (r.capacity || !take_latest(r, 2)) {
            const number made = with_two_limbs(r.limbs, r.capacity);
            put(r, made.limbs, 0, made.capacity);
        }
    }
    uint64_t *limbs = r.limbs;
    limbs[0] = low;
    limbs[1] = high;
    r.size = negative ? -n : n;
}

inline void store(number &r, const two_words &x) {
    store(r, x.limbs[0], x.limbs[1], x.negative);
}

} // namespace detail

} // namespace bigmul

#endif
