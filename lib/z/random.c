/* Pseudo-random integers. The generator is xoshiro256** (Blackman and Vigna), seeded through
 * SplitMix64. */
#include "z/integer.h"

static uint64_t rotate_left(uint64_t x, unsigned bits) {
    return x << bits | x >> (64 - bits);
}

ALWAYS_INLINE uint64_t next_word(bigmul_random_struct *random) {
    uint64_t *s = random->state, word = rotate_left(s[1] * 5, 7) * 9, shifted = s[1] << 17;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = rotate_left(s[3], 45);
    return word;
}

static uint64_t mix(uint64_t x) {
    x += 0x9e3779b97f4a7c15U;
    x = (x ^ x >> 30) * 0xbf58476d1ce4e5b9U;
    x = (x ^ x >> 27) * 0x94d049bb133111ebU;
    return x ^ x >> 31;
}

/* Each limb is mixed into one word of the state. The last round carries them all into all four. */
void bigmul_random_seed(bigmul_random_t random, bigmul_z_srcptr seed) {
    uint64_t *s = random->state, chain = (uint64_t)seed->size;
    n_zero(s, 4);
    for (size_t i = 0; i < round_up(z_size(seed), 4) + 4; i++)
        chain = s[i % 4] = mix(s[i % 4] + chain + bigmul_z_getlimbn(seed, i));
    s[0] |= !n_trim(s, 4); /* the one state that never changes */
}

void bigmul_random_seed_ui(bigmul_random_t random, unsigned long seed) {
    bigmul_random_seed(random, Z_OF_WORD(seed, false));
}

static uint64_t next_bits(bigmul_random_t random, size_t bits) {
    return bits ? next_word(random) >> (64 - min_size(bits, 64)) : 0;
}

static uint64_t next_below(bigmul_random_t random, uint64_t n) {
    for (;;) {
        uint64_t x = next_bits(random, bit_length(n - 1));
        if (x <= n - 1)
            return x;
    }
}

unsigned long bigmul_random_bits(bigmul_random_t random, unsigned long bits) {
    return (unsigned long)next_bits(random, bits);
}

unsigned long bigmul_random_below(bigmul_random_t random, unsigned long n) {
    return (unsigned long)next_below(random, n);
}

static void fill_limbs(uint64_t *r, size_t n, bigmul_random_struct *random) {
    bigmul_random_struct in_registers = *random;
    for (size_t i = 0; i < n; i++)
        r[i] = next_word(&in_registers);
    *random = in_registers;
}

bigmul_status bigmul_z_urandomb(bigmul_z_ptr r, bigmul_random_t random, size_t bits) {
    TRY(z_reserve_bits(r, bits));
    fill_limbs(r->limbs, bits / 64, random);
    r->limbs[bits / 64] = next_bits(random, bits % 64);
    z_finish(r, bits / 64 + 1, false);
    return BIGMUL_OK;
}

/* A draw is compared with n from the top limb down, so nearly every one that fails takes only one
 * word. */
bigmul_status bigmul_z_urandomm(bigmul_z_ptr r, bigmul_random_t random, bigmul_z_srcptr n) {
    size_t size = z_size(n), i;
    if (!size)
        return BIGMUL_DIVISION_BY_ZERO;
    if (z_is_unit(n))
        return z_store_zero(r);
    TRY(z_reserve(r, size));
    uint64_t word;
    do {
        i = size - 1;
        word = next_bits(random, bit_length(n->limbs[i]));
        while (word == n->limbs[i] && i > 0)
            word = next_word(random), i--;
    } while (word >= n->limbs[i]);
    n_copy(r->limbs + i + 1, n->limbs + i + 1, size - i - 1);
    r->limbs[i] = word;
    fill_limbs(r->limbs, i, random);
    z_finish(r, size, false);
    return BIGMUL_OK;
}

/* It starts as all ones. From the top, every second run then becomes zeros. */
bigmul_status bigmul_z_rrandomb(bigmul_z_ptr r, bigmul_random_t random, size_t bits) {
    TRY(z_reserve_bits(r, bits));
    uint64_t *x = r->limbs;
    memset(x, 0xff, bits / 64 * sizeof *x);
    x[bits / 64] = low_mask(bits % 64);
    size_t longest = bits / (1 + next_bits(random, 2)) + 1;
    for (size_t end = bits; end > 0;) {
        size_t top = end - min_size(end, 1 + next_below(random, longest));
        end = top - min_size(top, 1 + next_below(random, longest));
        uint64_t kept = x[end / 64] & low_mask(end % 64);
        x[top / 64] &= ~low_mask(top % 64);
        n_zero(x + end / 64, top / 64 - end / 64);
        x[end / 64] |= kept;
    }
    z_finish(r, bits / 64 + 1, false);
    return BIGMUL_OK;
}
