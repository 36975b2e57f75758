/* Integers as endless strings of bits, in two's complement: -x is the complement of x - 1. */
#include "runtime/settings.h"
#include "z/integer.h"

/* Limb i of that string. */
ALWAYS_INLINE uint64_t limb_at(bigmul_z_srcptr a, size_t i) {
    uint64_t limb = i < z_size(a) ? a->limbs[i] : 0;
    if (!z_negative(a))
        return limb;
    return i < z_size(a) && n_trim(a->limbs, i) == 0 ? -limb : ~limb;
}

int bigmul_z_tstbit(bigmul_z_srcptr a, size_t bit) {
    return (limb_at(a, bit / 64) >> bit % 64 & 1) != 0;
}

/* Setting a clear bit adds its value, and clearing a set one subtracts it. */
static bigmul_status write_bit(bigmul_z_ptr x, size_t bit, bool set) {
    size_t n = z_size(x), i = bit / 64, size = max_size(n, i + 1);
    uint64_t value = (uint64_t)1 << bit % 64;
    if (((limb_at(x, i) & value) != 0) == set)
        return BIGMUL_OK;
    if (set == z_negative(x)) {
        n_decrease(x->limbs + i, n - i, value);
    } else {
        TRY(z_reserve(x, size + 1));
        n_zero(x->limbs + n, size - n);
        x->limbs[size] = n_increase(x->limbs + i, size - i, value);
        size += x->limbs[size];
    }
    z_finish(x, size, z_negative(x));
    return BIGMUL_OK;
}

bigmul_status bigmul_z_setbit(bigmul_z_ptr x, size_t bit) {
    return write_bit(x, bit, true);
}

bigmul_status bigmul_z_clrbit(bigmul_z_ptr x, size_t bit) {
    return write_bit(x, bit, false);
}

bigmul_status bigmul_z_combit(bigmul_z_ptr x, size_t bit) {
    if (x->size > (ptrdiff_t)(bit / 64 + 1)) {
        x->limbs[bit / 64] ^= (uint64_t)1 << bit % 64;
        return BIGMUL_OK;
    }
    return write_bit(x, bit, !(limb_at(x, bit / 64) >> bit % 64 & 1));
}

/* In the magnitude. */
ALWAYS_INLINE size_t find_bit(bigmul_z_srcptr a, size_t bit, bool set) {
    size_t n = z_size(a), i = bit / 64;
    uint64_t flip = set ? 0 : UINT64_MAX;
    uint64_t found = i < n ? (a->limbs[i] ^ flip) & UINT64_MAX << bit % 64 : 0;
    if (set && !found && i < n)
        i += n_low_zeros(a->limbs + i + 1, n - i - 1);
    while (!found && ++i < n)
        found = a->limbs[i] ^ flip;
    if (found)
        return 64 * i + (size_t)__builtin_ctzll(found);
    return set ? SIZE_MAX : max_size(bit, 64 * n);
}

/* A negative number has its magnitude's bits up to the lowest 1, and their complements above it. */
ALWAYS_INLINE size_t scan(bigmul_z_srcptr a, size_t bit, bool set) {
    if (!z_negative(a) || bit / 64 >= z_size(a))
        return find_bit(a, bit, set != z_negative(a));
    if (n_trim(a->limbs, bit / 64) || a->limbs[bit / 64] & low_mask(bit % 64))
        return find_bit(a, bit, !set);
    if (set)
        return find_bit(a, bit, true);
    return a->limbs[bit / 64] >> bit % 64 & 1 ? find_bit(a, bit + 1, true) : bit;
}

size_t bigmul_z_scan0(bigmul_z_srcptr a, size_t bit) {
    return scan(a, bit, false);
}

size_t bigmul_z_scan1(bigmul_z_srcptr a, size_t bit) {
    return scan(a, bit, true);
}

static inline size_t sum_of_bytes(limb_pair x) {
    x = (x & 0x00ff00ff00ff00ffU) + (x >> 8 & 0x00ff00ff00ff00ffU);
    return (x[0] + x[1]) * 0x0001000100010001U >> 48;
}

/* The ones in x, or in x XOR y. A byte can hold the counts of 31 limbs. */
ALWAYS_INLINE size_t count_by_bytes(const uint64_t *x, const uint64_t *y, bool both, size_t first,
                                    size_t end) {
    size_t count = 0, i = first;
    while (i + 1 < end) {
        limb_pair bytes = {0, 0};
        for (size_t last = min_size(end - 1, i + 2 * 31); i < last; i += 2)
            bytes +=
                ones_in_each_byte(both ? load_pair(x + i) ^ load_pair(y + i) : load_pair(x + i));
        count += sum_of_bytes(bytes);
    }
    return i < end ? count + ones_in_limb(both ? x[i] ^ y[i] : x[i]) : count;
}

/* Every CPU with ADX has this instruction. On some it waits for the old value of its output, so
 * there are several of those. */
typedef struct {
    uint64_t counts[2], outputs[3];
} tally;

ALWAYS_INLINE void count_by_cpu(tally *t, const uint64_t *x, const uint64_t *y, bool both,
                                size_t i) {
#if defined(__x86_64__)
    __asm__("popcnt %2, %1\n\tadd %1, %0"
            : "+r"(t->counts[i % 2]), "+r"(t->outputs[i % 3])
            : "rm"(both ? x[i] ^ y[i] : x[i])
            : "cc");
#else
    t->counts[0] += ones_in_limb(both ? x[i] ^ y[i] : x[i]);
#endif
}

NEVER_INLINE size_t count_without_adx(const uint64_t *x, const uint64_t *y, size_t first,
                                      size_t end) {
    current_settings(); /* for the next call */
    return y ? count_by_bytes(x, y, true, first, end) : count_by_bytes(x, y, false, first, end);
}

ALWAYS_INLINE size_t count_ones(const uint64_t *x, const uint64_t *y, bool both, size_t first,
                                size_t end) {
    enum { RUN = 12 };
    if (__builtin_expect(!bigmul_thread_settings.has_adx || first >= end, 0))
        return count_without_adx(x, y, first, end);
    tally t = {{0}, {0}};
    size_t n = end - first;
    x += first;
    y = both ? y + first : x;
    for (; __builtin_expect(n > RUN, 0); n -= RUN, x += RUN, y += RUN) {
        UNROLL
        for (size_t i = 0; i < RUN; i++)
            count_by_cpu(&t, x, y, both, i);
    }
    UNROLL
    for (size_t i = 0; i < RUN; i++) {
        count_by_cpu(&t, x, y, both, i);
        if (i + 1 == n)
            break;
    }
    return t.counts[0] + t.counts[1];
}

size_t bigmul_z_popcount(bigmul_z_srcptr a) {
    if (a->size <= 0)
        return a->size ? SIZE_MAX : 0;
    return count_ones(a->limbs, NULL, false, 0, (size_t)a->size);
}

/* Between the magnitudes, from that limb on. */
static size_t count_differences(bigmul_z_srcptr a, bigmul_z_srcptr b, size_t first) {
    bigmul_z_srcptr longer = z_size(a) > z_size(b) ? a : b;
    size_t shared = min_size(z_size(a), z_size(b));
    return count_ones(a->limbs, b->limbs, true, first, shared) +
           count_ones(longer->limbs, NULL, false, max_size(first, shared), z_size(longer));
}

/* Of two negative numbers, let a be the one whose lowest 1 comes first. Above that limb a has
 * complements, while b still has zeros, and above b's lowest 1 both have complements. */
NEVER_INLINE size_t distance(bigmul_z_srcptr a, bigmul_z_srcptr b) {
    if (z_negative(a) != z_negative(b))
        return SIZE_MAX;
    if (!a->size || !b->size)
        return bigmul_z_popcount(a->size ? a : b);
    if (!z_negative(a))
        return count_differences(a, b, 0);
    size_t i = z_trailing_zeros(a) / 64, j = z_trailing_zeros(b) / 64;
    if (i > j)
        return distance(b, a);
    size_t count = ones_in_limb(limb_at(a, j) ^ -b->limbs[j]) + count_differences(a, b, j + 1);
    if (i < j)
        count += ones_in_limb(-a->limbs[i]) + 64 * (j - i - 1) -
                 count_ones(a->limbs, NULL, false, i + 1, min_size(j, z_size(a)));
    return count;
}

size_t bigmul_z_hamdist(bigmul_z_srcptr a, bigmul_z_srcptr b) {
    return a->size > 0 && a->size == b->size
               ? count_ones(a->limbs, b->limbs, true, 0, (size_t)a->size)
               : distance(a, b);
}
