#include "word/divide.h"
#include "support/support.h"

Test(word_divide, by_a_reciprocal_as_by_the_compiler) {
    while (next_isa())
        for (size_t i = 0; i < 100000; i++) {
            uint64_t x[3];
            fill_limbs(x, 3, i % PATTERN_COUNT);
            uint64_t d = x[2] >> i % 64 | 1, high = x[1] % d;
            const word_divisor by = word_divisor_of(d);
            REQUIRE(remainder_of_pair(high, x[0], &by) == ((uint128)high << 64 | x[0]) % d &&
                        inverse_of_limb(d) * d == 1,
                    "by %lx", d);
        }
}
