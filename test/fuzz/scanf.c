/* Four bytes choose the directives of a format. The rest is text, for sscanf against GMP's. */
#include "integers.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const skips[] = {"", " ", ",", "%%", "%*d", "%*3s", "%*[^1]", "%*5Zi"};
    static const char *const widths[] = {"", "", "1", "2", "3", "30", "300", "3000"};
    if (size < 4)
        return 0;
    char format[60], *text = text_of(data + 4, size - 4);
    snprintf(format, sizeof format, "%s%%%sZ%c%s%%%sZ%c%%n", skips[data[0] % 8],
             widths[data[1] % 8], "diox"[data[1] / 8 % 4], skips[data[2] % 8], widths[data[3] % 8],
             "diuX"[data[3] / 8 % 4]);
    bigmul_z_t ours[2];
    mpz_t theirs[2];
    bigmul_z_inits(ours[0], ours[1], NULL);
    mpz_inits(theirs[0], theirs[1], NULL);
    int taken[2] = {-1, -1};
    EXPECT(bigmul_z_sscanf(text, format, ours[0], ours[1], &taken[0]) ==
           gmp_sscanf(text, format, theirs[0], theirs[1], &taken[1]));
    EXPECT(taken[0] == taken[1]);
    for (size_t i = 0; i < 2; i++) {
        expect_same_text(ours[i], theirs[i], 16);
        bigmul_z_clear(ours[i]), mpz_clear(theirs[i]);
    }
    free(text);
    return 0;
}
