#include "tiled/wire.h"

#include "modular/residue.h"
#include "simd/lookahead.h"

/* A group may have more rows than a vector has lanes, so the three words need not be adjacent. */
ALWAYS_INLINE void prefetch_columns(const uint64_t *wire, size_t column, size_t group) {
    UNROLL
    for (size_t i = 0; i < 3; i++)
        prefetch_bytes(wire, (wire_words(column) + i) * group * sizeof *wire, 1);
}

static void pack(uint64_t *wire, size_t group, const uint64_t *vectors, size_t count,
                 const modular_prime *prime, const uint64_t *next) {
    const modulus m = modulus_of(prime);
    // NOLINTNEXTLINE(clang-analyzer-deadcode.DeadStores): only an integer multiplier uses it
    const twiddle one = constant_twiddle(1, &m);
    const residues *from = (const residues *)vectors;
    for (size_t column = 0; column < count; column += 4, wire += 3 * group) {
        words x[4];
        prefetch_columns(next, column, group);
        UNROLL
        for (size_t i = 0; i < 4; i++) {
            x[i] = from[column + i];
            x[i] = least_residue(INTEGER_MULTIPLIER ? residue_mul(x[i], one, &m) : x[i], &m);
        }
        UNROLL
        for (size_t i = 0; i < 3; i++)
            store_words(wire + i * group, x[i] | x[3] >> 16 * i << 48);
    }
}

static void unpack(uint64_t *vectors, const uint64_t *wire, size_t group, size_t count,
                   const modular_prime *prime, const uint64_t *next) {
    const modulus m = modulus_of(prime);
    residues *to = (residues *)vectors;
    for (size_t column = 0; column < count; column += 4, wire += 3 * group) {
        words fourth = words_of(0);
        prefetch_columns(next, column, group);
        UNROLL
        for (size_t i = 0; i < 3; i++) {
            words x = load_words(wire + i * group);
            to[column + i] = residues_of(x & low_mask(48), &m);
            fourth |= x >> 48 << 16 * i;
        }
        to[column + 3] = residues_of(fourth, &m);
    }
}

const wire_kernels ISA_SYMBOL(bigmul_wire) = {pack, unpack};
