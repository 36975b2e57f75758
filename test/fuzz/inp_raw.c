/* A file of raw numbers. GMP trusts each length, so it reads only those that bigmul has taken. */
#include "integers.h"

static void *modest_malloc(size_t bytes) {
    EXPECT(bytes < 1 << 20);
    return malloc(bytes);
}

static void *modest_realloc(void *block, size_t bytes) {
    EXPECT(bytes < 1 << 20);
    return realloc(block, bytes);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size == 0)
        return 0;
    bigmul_set_allocator(modest_malloc, modest_realloc, free);
    FILE *streams[2] = {fmemopen((void *)data, size, "r"), fmemopen((void *)data, size, "r")};
    EXPECT(streams[0] && streams[1]);
    bigmul_z_t ours;
    mpz_t theirs;
    bigmul_z_init(ours);
    mpz_init(theirs);
    for (bigmul_status status = BIGMUL_OK; status == BIGMUL_OK;) {
        size_t bytes;
        status = bigmul_z_inp_raw(ours, streams[0], &bytes);
        EXPECT(status == BIGMUL_OK ? mpz_inp_raw(theirs, streams[1]) == bytes
                                   : status == BIGMUL_BAD_TEXT && feof(streams[0]));
        expect_same_text(ours, theirs, 16);
    }
    bigmul_z_clear(ours), mpz_clear(theirs), fclose(streams[0]), fclose(streams[1]);
    return 0;
}
