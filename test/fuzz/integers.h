#ifndef TEST_FUZZ_INTEGERS_H
#define TEST_FUZZ_INTEGERS_H

#include "fuzz.h"

#include <bigmul.h>
#include <gmp.h>

static inline void expect_same_text(bigmul_z_srcptr ours, const mpz_t theirs, int base) {
    char *texts[2] = {bigmul_z_get_str(NULL, base, ours), mpz_get_str(NULL, base, theirs)};
    EXPECT(texts[0] && strcmp(texts[0], texts[1]) == 0);
    free(texts[0]), free(texts[1]);
}

#endif
