/* The vector at the far end may overlap the one before it, so it is read first and written last. */
#include "limbs/shifts.h"

#include "simd/vector.h"

_Static_assert(VECTOR_SHIFTS_FROM > LANES, "the end limb and a vector must fit");

/* From `bits` on in each pair of neighbouring limbs, for 0 < bits < 64. */
ALWAYS_INLINE words load_joined(const uint64_t *a, unsigned bits) {
    return load_words(a) >> words_of(bits) | load_words(a + 1) << words_of(64 - bits);
}

static uint64_t left(uint64_t *r, const uint64_t *a, size_t n, unsigned bits) {
    if (!bits) {
        memmove(r, a, n * sizeof *r);
        return 0;
    }
    uint64_t out = a[n - 1] >> (64 - bits), lowest = a[0] << bits;
    words last = load_joined(a, 64 - bits);
    for (; n > LANES + 1; n -= LANES)
        store_words(r + n - LANES, load_joined(a + n - LANES - 1, 64 - bits));
    store_words(r + 1, last);
    r[0] = lowest;
    return out;
}

static void right(uint64_t *r, const uint64_t *a, size_t n, unsigned bits) {
    if (!bits) {
        memmove(r, a, n * sizeof *r);
        return;
    }
    size_t end = n - LANES - 1;
    uint64_t highest = a[n - 1] >> bits;
    words last = load_joined(a + end, bits);
    for (size_t i = 0; i < end; i += LANES)
        store_words(r + i, load_joined(a + i, bits));
    store_words(r + end, last);
    r[n - 1] = highest;
}

/* A product's high word is below 2^32, so adding it to the next low word rarely carries. It stops
 * where that happens. Fewer than eight lanes would not repay the work. */
static size_t scale(uint64_t *r, const uint64_t *a, size_t n, uint64_t x, uint64_t *carry) {
    words before = words_of(0);
    size_t done = 0;
    for (; LANES >= 8 && done + LANES <= n; done += LANES) {
        words limbs = load_words(a + done), bottom = mul_halves(limbs, words_of(x));
        words top = mul_halves(limbs >> 32, words_of(x)), high = (top + (bottom >> 32)) >> 32;
        words low = bottom + (top << 32), sum = low + shift_lanes_in(high, before, 1);
        if (any_bit_set(low & ~sum & words_of((uint64_t)1 << 63)))
            break;
        store_words(r + done, sum);
        before = high;
    }
    uint64_t lanes[LANES];
    store_words(lanes, before);
    *carry = lanes[LANES - 1];
    return done;
}

const shift_kernels ISA_SYMBOL(bigmul_shifts) = {left, right, scale};
