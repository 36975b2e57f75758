/* The first byte is the base; the rest is text, for set_str and inp_str against GMP's. */
#include "integers.h"

static void read_streams(bigmul_z_ptr ours, mpz_t theirs, char *text, int base) {
    FILE *streams[2] = {fmemopen(text, strlen(text) + 1, "r"),
                        fmemopen(text, strlen(text) + 1, "r")};
    EXPECT(streams[0] && streams[1]);
    size_t bytes = 0;
    bigmul_status status = bigmul_z_inp_str(ours, streams[0], base, &bytes);
    EXPECT(bytes == mpz_inp_str(theirs, streams[1], base));
    EXPECT(status == (bytes ? BIGMUL_OK : BIGMUL_BAD_TEXT));
    if (bytes) {
        EXPECT(ftell(streams[0]) == ftell(streams[1]));
        expect_same_text(ours, theirs, 16);
    }
    fclose(streams[0]), fclose(streams[1]);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size == 0)
        return 0;
    int base = data[0] % 63 == 1 ? 0 : data[0] % 63;
    char *text = text_of(data + 1, size - 1);
    bigmul_z_t ours;
    mpz_t theirs;
    EXPECT(bigmul_z_init_set_si(ours, -7) == BIGMUL_OK);
    mpz_init(theirs);
    if (mpz_set_str(theirs, text, base) == 0) {
        EXPECT(bigmul_z_set_str(ours, text, base) == BIGMUL_OK);
        expect_same_text(ours, theirs, 16);
        expect_same_text(ours, theirs, base ? base : 10);
    } else {
        EXPECT(bigmul_z_set_str(ours, text, base) == BIGMUL_BAD_TEXT &&
               bigmul_z_cmp_si(ours, -7) == 0);
    }
    read_streams(ours, theirs, text, base);
    bigmul_z_clear(ours), mpz_clear(theirs), free(text);
    return 0;
}
