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

const shift_kernels ISA_SYMBOL(bigmul_shifts) = {left, right};
