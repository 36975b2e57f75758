/* From residues to the product's words: the CRT, and the carry within each tile. */

#define RESIDUES(x)                                                                                \
    global const ulong *x##0, global const ulong *x##1, global const ulong *x##2,                  \
        global const ulong *x##3

/* Garner's mixed-radix digits of coefficient k, as in modular/garner.h. Those of primes that are
 * not in use are 0. */
INLINE void find_digits(ulong y[DEVICE_PRIMES], RESIDUES(r), uint k, constant crt_constants *c) {
    y[0] = r0[k];
    y[1] = c->primes > 1 ? r1[k] : 0;
    y[2] = c->primes > 2 ? r2[k] : 0;
    y[3] = c->primes > 3 ? r3[k] : 0;
    UNROLL
    for (uint j = 0; j < DEVICE_PRIMES; j++) {
        ulong p = c->p[j], x = product(y[j], c->scale[j], p);
        UNROLL
        for (uint i = 0; i < j; i++)
            x = product(x + 2 * p - y[i], c->inverse[j][i], p);
        y[j] = j < c->primes ? least_residue(x, p) : 0;
    }
}

/* Returns word `index` of the sum of the digits times their weights, given the carry from the word
 * below, which it replaces. The sum is below 2^52 times the base, so the quotient is a word. */
INLINE ulong next_word(const ulong y[DEVICE_PRIMES], uint index, ulong *carry,
                       constant crt_constants *c) {
    ulong low = index ? *carry : y[0], high = 0;
    UNROLL
    for (uint j = 1; j < DEVICE_PRIMES; j++) {
        if (j <= index) /* a product of j primes has at most j words */
            continue;
        ulong part = y[j] * c->weight[j][index];
        low += part;
        high += mul_hi(y[j], c->weight[j][index]) + (low < part);
    }
    *carry = high;
    if (!c->base)
        return low;

    /* Moeller and Granlund's division by a word with its top bit set. */
    ulong divisor = c->base << c->shift;
    high = high << c->shift | low >> 1 >> (63 - c->shift);
    low <<= c->shift;
    ulong fraction = c->reciprocal * high + low;
    ulong quotient = mul_hi(c->reciprocal, high) + high + (fraction < low) + 1;
    ulong rest = low - quotient * divisor;
    if (rest > fraction) {
        quotient--;
        rest += divisor;
    }
    *carry = quotient + (rest >= divisor);
    return (rest >= divisor ? rest - divisor : rest) >> c->shift;
}

/* For polynomials: the base is their modulus, and nothing is carried. A work-group takes `size` of
 * the `count` coefficients. */
kernel void reduce(global ulong *words, RESIDUES(r), uint count, uint size,
                   constant crt_constants *c) {
    uint first = (uint)get_group_id(0) * size;
    FOR_EACH (i, min(size, count - first)) {
        ulong y[DEVICE_PRIMES], carry = 0;
        find_digits(y, r0, r1, r2, r3, first + i, c);
        words[first + i] = next_word(y, 0, &carry, c);
    }
}

/* *x <- *x + y in the base. Returns the carry. */
INLINE uint add_word(ulong *x, ulong y, ulong base) {
    ulong room = base - 1 - *x;
    *x += y - (y > room ? base : 0);
    return y > room;
}

/* What a run of words does with a carry from below. */
enum { ABSORBS, GENERATES, PROPAGATES };

/* A work-group takes `size` of the `count` words, from the least significant end, and carries them
 * as if they stood alone. The COEFFICIENT_WORDS that they leave over go to `overflows`, for the
 * host.
 *
 * The words of three coefficients fall on each place. Their sum carries at most 2, and once that is
 * added to the next place, at most 1 is left to carry. Where that goes is found by a prefix scan,
 * in which each round joins neighbouring runs of places.
 *
 * `parts` has COEFFICIENT_WORDS words for each place, and `marks` two bytes. */
kernel void carry(global ulong *words, global ulong *overflows, RESIDUES(r), uint count, uint size,
                  uint descending, constant crt_constants *c, local ulong *parts,
                  local uchar *marks) {
    uint first = (uint)get_group_id(0) * size, places = size + COEFFICIENT_WORDS;
    local uchar *runs = marks + places;
    FOR_EACH (i, places) {
        ulong y[DEVICE_PRIMES] = {0, 0, 0, 0}, carried = 0;
        uint k = first + i;
        if (i < size && k + 1 < count)
            find_digits(y, r0, r1, r2, r3, descending ? count - 2 - k : k, c);
        UNROLL
        for (uint w = 0; w < COEFFICIENT_WORDS; w++)
            parts[w * places + i] = next_word(y, w, &carried, c);
    }
    barrier(CLK_LOCAL_MEM_FENCE);
    FOR_EACH (i, places) {
        ulong sum = parts[i];
        uint carried = i >= 1 ? add_word(&sum, parts[places + i - 1], c->base) : 0;
        marks[i] =
            (uchar)(carried + (i >= 2 ? add_word(&sum, parts[2 * places + i - 2], c->base) : 0));
        parts[i] = sum;
    }
    barrier(CLK_LOCAL_MEM_FENCE);
    FOR_EACH (i, places) {
        ulong sum = parts[i];
        uint carried = i ? add_word(&sum, marks[i - 1], c->base) : 0;
        runs[i] = carried ? GENERATES : sum == c->base - 1 ? PROPAGATES : ABSORBS;
        parts[i] = sum;
    }
    for (uint length = 1; length < places; length *= 2) {
        barrier(CLK_LOCAL_MEM_FENCE);
        FOR_EACH (pair, places / 2 + 1) {
            uint i = pair + (pair & -length) + length;
            if (i < places && runs[i] == PROPAGATES)
                runs[i] = runs[(i & -length) - 1];
        }
    }
    barrier(CLK_LOCAL_MEM_FENCE);
    FOR_EACH (i, places) {
        ulong sum = parts[i];
        add_word(&sum, i && runs[i - 1] == GENERATES, c->base);
        if (i >= size)
            overflows[(uint)get_group_id(0) * COEFFICIENT_WORDS + i - size] = sum;
        else if (first + i < count)
            words[descending ? count - 1 - first - i : first + i] = sum;
    }
}
