/* Import and export: magnitudes as arrays of words of any size, order and byte order. */
#include "runtime/memory.h"
#include "z/integer.h"

typedef struct {
    size_t count, size;
    size_t bits; /* that count in each word: the rest are nails */
    bool words_descend, bytes_descend;
} layout;

static bigmul_status describe(layout *l, int order, size_t size, int endian, size_t nails) {
    if ((order != 1 && order != -1) || endian < -1 || endian > 1 || size > SIZE_MAX / 8 ||
        nails > 8 * size)
        return BIGMUL_BAD_ARGUMENT;
    *l = (layout){0, size, 8 * size - nails, order == 1, size == 1 ? order == 1 : endian == 1};
    return BIGMUL_OK;
}

/* Words without nails whose bytes all run one way are as good as one long word. */
static layout simplified(layout l) {
    if (l.bits != 8 * l.size || l.words_descend != l.bytes_descend || l.count == 0)
        return l;
    return (layout){1, l.count * l.size, l.count * l.bits, false, l.bytes_descend};
}

/* Where the n bytes from byte j of word i start. Both are counted from the least significant. */
ALWAYS_INLINE size_t offset_of(const layout *l, size_t i, size_t j, size_t n) {
    return (l->words_descend ? l->count - 1 - i : i) * l->size +
           (l->bytes_descend ? l->size - n - j : j);
}

/* Between n <= 8 bytes, as they lie in memory, and their value. */
ALWAYS_INLINE uint64_t in_byte_order(const layout *l, uint64_t x, size_t n) {
    return l->bytes_descend ? __builtin_bswap64(x) >> (64 - 8 * n) : x;
}

/* The limbs as a stream of bits, from the lowest, that is either written or read. */
typedef struct {
    uint64_t *limbs, *end;
    uint64_t held;
    unsigned held_bits; /* below 64 */
} bit_stream;

/* For 1 to 64 bits. */
ALWAYS_INLINE void write_bits(bit_stream *s, uint64_t x, unsigned bits) {
    x &= UINT64_MAX >> (64 - bits);
    s->held |= x << s->held_bits;
    if (s->held_bits + bits >= 64) {
        *s->limbs++ = s->held;
        s->held = x >> 1 >> (63 - s->held_bits);
    }
    s->held_bits = (s->held_bits + bits) % 64;
}

ALWAYS_INLINE uint64_t read_bits(bit_stream *s, unsigned bits) {
    uint64_t x = s->held;
    if (bits > s->held_bits) {
        uint64_t next = s->limbs < s->end ? *s->limbs++ : 0;
        x |= next << s->held_bits;
        s->held = next >> 1 >> (bits - s->held_bits - 1);
    } else {
        s->held >>= bits;
    }
    s->held_bits = (s->held_bits - bits) % 64;
    return x & UINT64_MAX >> (64 - bits);
}

typedef enum { IMPORT, EXPORT } direction;

/* Moves n <= 8 bytes, of which that many bits count. */
ALWAYS_INLINE void move_bytes(direction way, const layout *l, bit_stream *s, uint8_t *bytes,
                              size_t n, size_t bits) {
    uint64_t x = 0;
    if (way == EXPORT) {
        x = bits ? in_byte_order(l, read_bits(s, (unsigned)bits), n) : 0;
        memcpy(bytes, &x, n);
    } else if (bits) {
        memcpy(&x, bytes, n);
        write_bits(s, in_byte_order(l, x, n), (unsigned)bits);
    }
}

/* Eight bytes at a time while the stream is at the start of a limb. Returns how many it moved. */
ALWAYS_INLINE size_t move_whole_limbs(direction way, const layout *l, bit_stream *s, uint8_t *data,
                                      size_t word) {
    size_t n = s->held_bits ? 0 : min_size(l->bits / 64, (size_t)(s->end - s->limbs));
    uint8_t *bytes = data + offset_of(l, word, 0, 8 * n);
    uint64_t *limbs = s->limbs;
    if (!l->bytes_descend && n)
        memcpy(way == EXPORT ? (void *)bytes : limbs, way == EXPORT ? (void *)limbs : bytes, 8 * n);
    for (size_t i = 0; l->bytes_descend && i < n; i++) {
        if (way == EXPORT)
            store_word(bytes + 8 * (n - 1 - i), __builtin_bswap64(limbs[i]));
        else
            limbs[i] = __builtin_bswap64(load_word(bytes + 8 * (n - 1 - i)));
    }
    s->limbs += n;
    return 8 * n;
}

ALWAYS_INLINE void move_words_of_size(direction way, const layout *l, bit_stream *s, uint8_t *data,
                                      size_t size) {
    for (size_t i = 0; i < l->count; i++)
        move_bytes(way, l, s, data + offset_of(l, i, 0, size), size, l->bits);
}

/* The usual sizes of a word have loops of their own. */
ALWAYS_INLINE bit_stream move_words(direction way, layout l, bit_stream s, uint8_t *data) {
    if (l.size == 8 && l.bits == 64)
        for (size_t i = 0; i < l.count; i++) {
            s.held_bits = 0; /* as it is; knowing so, the compiler drops the shifts */
            move_bytes(way, &l, &s, data + offset_of(&l, i, 0, 8), 8, 64);
        }
    else if (l.size == 8)
        move_words_of_size(way, &l, &s, data, 8);
    else if (l.size == 4)
        move_words_of_size(way, &l, &s, data, 4);
    else if (l.size == 2)
        move_words_of_size(way, &l, &s, data, 2);
    else if (l.size == 1)
        move_words_of_size(way, &l, &s, data, 1);
    else
        for (size_t i = 0; i < l.count; i++)
            for (size_t j = move_whole_limbs(way, &l, &s, data, i); j < l.size; j += 8) {
                size_t n = min_size(8, l.size - j), bits = l.bits - min_size(l.bits, 8 * j);
                move_bytes(way, &l, &s, data + offset_of(&l, i, j, n), n, min_size(bits, 64));
            }
    return s;
}

bigmul_status bigmul_z_import(bigmul_z_ptr r, size_t count, int order, size_t size, int endian,
                              size_t nails, const void *data) {
    layout l;
    TRY(describe(&l, order, size, endian, nails));
    l.count = l.bits ? count : 0;
    TRY(z_reserve_bits(r, (uint128)count * l.bits));
    size_t n = count * l.bits / 64 + 1;
    bit_stream s = {.limbs = r->limbs, .end = r->limbs + n};
    s = move_words(IMPORT, simplified(l), s, (uint8_t *)data);
    *s.limbs = s.held;
    z_finish(r, n, false);
    return BIGMUL_OK;
}

bigmul_status bigmul_z_export(void *data, size_t *count, int order, size_t size, int endian,
                              size_t nails, bigmul_z_srcptr a, void **written) {
    layout l;
    TRY(describe(&l, order, size, endian, nails));
    if ((a->size && !l.bits) || (!data && !written)) /* what it allocated would be lost */
        return BIGMUL_BAD_ARGUMENT;
    if (a->size) {
        size_t last = z_bit_length(a) - 1;
        l.count = 1 + (l.bits & (l.bits - 1) ? last / l.bits : last >> __builtin_ctzll(l.bits));
        if ((uint128)l.count * size > PTRDIFF_MAX / 8)
            return BIGMUL_TOO_LARGE;
        if (!data && !(data = bigmul_allocate(l.count * size)))
            return BIGMUL_OUT_OF_MEMORY;
        bit_stream s = {.limbs = a->limbs, .end = a->limbs + z_size(a)};
        move_words(EXPORT, simplified(l), s, data);
    }
    GIVE(count, l.count);
    GIVE(written, data);
    return BIGMUL_OK;
}
