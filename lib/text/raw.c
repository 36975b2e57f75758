/* GMP's binary format: the count of bytes, negated for a negative number, in four bytes; then the
 * magnitude. Both have their most significant byte first. */
#include "z/integer.h"

enum { HEADER_BYTES = 4, FIRST_READ = 1 << 16 };

bigmul_status bigmul_z_out_raw(FILE *stream, bigmul_z_srcptr a, size_t *bytes) {
    size_t count = ceil_div(z_bit_length(a), 8), total = HEADER_BYTES + count;
    if (count > INT32_MAX)
        return BIGMUL_TOO_LARGE;
    TEMPORARY_LIMBS(room, total / 8 + 1);
    uint32_t header = __builtin_bswap32((uint32_t)(z_negative(a) ? -count : count));
    memcpy(room, &header, HEADER_BYTES);
    TRY(bigmul_z_export((uint8_t *)room + HEADER_BYTES, NULL, 1, 1, 1, 0, a, NULL));
    if (fwrite(room, 1, total, stream ? stream : stdout) != total)
        return BIGMUL_IO_ERROR;
    GIVE(bytes, total);
    return BIGMUL_OK;
}

static bigmul_status read_exactly(void *to, size_t count, FILE *stream) {
    if (fread(to, 1, count, stream) == count)
        return BIGMUL_OK;
    return ferror(stream) ? BIGMUL_IO_ERROR : BIGMUL_BAD_TEXT;
}

/* The count is not trusted: the room never exceeds four times what has really come. */
static bigmul_status read_magnitude(bigmul_z_ptr r, size_t count, FILE *stream) {
    size_t have = min_size(count, FIRST_READ);
    TEMPORARY_LIMBS(first, have / 8 + 1);
    TRY(read_exactly(first, have, stream));
    if (have == count)
        return bigmul_z_import(r, count, 1, 1, 1, 0, first);
    LOCAL_INTEGER(buffer);
    for (size_t next; have < count; have = next) {
        next = min_size(count, 4 * have);
        TRY(z_reserve(&buffer, next / 8 + 1));
        TRY(read_exactly((uint8_t *)buffer.limbs + have, next - have, stream));
    }
    memcpy(buffer.limbs, first, FIRST_READ);
    return bigmul_z_import(r, count, 1, 1, 1, 0, buffer.limbs);
}

bigmul_status bigmul_z_inp_raw(bigmul_z_ptr r, FILE *stream, size_t *bytes) {
    uint32_t header;
    stream = stream ? stream : stdin;
    TRY(read_exactly(&header, HEADER_BYTES, stream));
    long count = (int32_t)__builtin_bswap32(header);
    TRY(read_magnitude(r, magnitude(count), stream));
    r->size = count < 0 ? -r->size : r->size;
    GIVE(bytes, HEADER_BYTES + magnitude(count));
    return BIGMUL_OK;
}
