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
        nails >= 8 * size)
        return BIGMUL_BAD_ARGUMENT;
    *l = (layout){0, size, 8 * size - nails, order == 1, size == 1 ? order == 1 : endian == 1};
    return BIGMUL_OK;
}

/* Where byte j of word i is, both counted from the least significant. */
static size_t offset_of(const layout *l, size_t i, size_t j) {
    return (l->words_descend ? l->count - 1 - i : i) * l->size +
           (l->bytes_descend ? l->size - 1 - j : j);
}

/* The limbs that are each eight neighbouring bytes of the data; the rest go byte by byte. */
static size_t whole_limbs(const layout *l) {
    bool plain = l->bits == 8 * l->size && (l->size == 8 || l->words_descend == l->bytes_descend);
    return plain ? l->count * l->size / 8 : 0;
}

static size_t offset_of_limb(const layout *l, size_t i) {
    return l->words_descend ? l->count * l->size - 8 * (i + 1) : 8 * i;
}

static uint64_t in_byte_order(const layout *l, uint64_t limb) {
    return l->bytes_descend ? __builtin_bswap64(limb) : limb;
}

/* The bits of byte j that are no nails. */
static uint64_t byte_mask(const layout *l, size_t j) {
    return l->bits > 8 * j ? low_mask((unsigned)min_size(8, l->bits - 8 * j)) : 0;
}

bigmul_status bigmul_z_import(bigmul_z_ptr r, size_t count, int order, size_t size, int endian,
                              size_t nails, const void *data) {
    layout l;
    TRY(describe(&l, order, size, endian, nails));
    if ((uint128)count * l.bits / 64 > BIGMUL_MAX_LIMBS)
        return BIGMUL_TOO_LARGE;
    l.count = count;
    size_t n = ceil_div(count * l.bits, 64), whole = whole_limbs(&l);
    TRY(z_reserve(r, n + 1));
    const uint8_t *bytes = data;
    uint64_t *limbs = r->limbs;
    for (size_t i = 0; i < whole; i++)
        limbs[i] = in_byte_order(&l, load_word(bytes + offset_of_limb(&l, i)));
    n_zero(limbs + whole, n - whole);
    for (size_t i = 8 * whole / size, j = 8 * whole % size; i < count; i++, j = 0)
        for (; j < size; j++) {
            size_t bit = i * l.bits + 8 * j;
            n_increase_at(limbs, n, bit, bytes[offset_of(&l, i, j)] & byte_mask(&l, j));
        }
    z_finish(r, n, false);
    return BIGMUL_OK;
}

bigmul_status bigmul_z_export(void *data, size_t *count, int order, size_t size, int endian,
                              size_t nails, bigmul_z_srcptr a, void **written) {
    layout l;
    TRY(describe(&l, order, size, endian, nails));
    l.count = a->size ? (z_bit_length(a) - 1) / l.bits + 1 : 0;
    if (l.count > PTRDIFF_MAX / size)
        return BIGMUL_TOO_LARGE;
    if (!data && !written) /* what it allocated would be lost */
        return BIGMUL_BAD_ARGUMENT;
    if (!data && l.count && !(data = bigmul_allocate(l.count * size)))
        return BIGMUL_OUT_OF_MEMORY;
    uint8_t *bytes = data;
    const uint64_t *limbs = a->limbs;
    size_t n = z_size(a), whole = min_size(whole_limbs(&l), n);
    for (size_t i = 0; i < whole; i++)
        store_word(bytes + offset_of_limb(&l, i), in_byte_order(&l, limbs[i]));
    for (size_t i = 8 * whole / size, j = 8 * whole % size; i < l.count; i++, j = 0)
        for (; j < size; j++)
            bytes[offset_of(&l, i, j)] =
                (uint8_t)(n_bits_at(limbs, n, i * l.bits + 8 * j) & byte_mask(&l, j));
    if (count)
        *count = l.count;
    if (written)
        *written = data;
    return BIGMUL_OK;
}
