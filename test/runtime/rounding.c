#include "support/support.h"

#include <fenv.h>

static int real_rounding(void) {
    volatile double one = 1, tiny = 0x1p-60;
    if (one + tiny > one)
        return FE_UPWARD;
    if (-one - tiny < -one)
        return FE_DOWNWARD;
    return one - tiny < one ? FE_TOWARDZERO : FE_TONEAREST;
}

Test(rounding, any_mode_gives_the_same_product_and_is_left_alone) {
    const int modes[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO, FE_TONEAREST};
    for (size_t i = 0; i < 4; i++)
        while (next_isa())
            while (next_algorithm())
                for (size_t n = 30; n <= 3000; n *= 10) {
                    uint64_t *a = new_limbs(n, RANDOM), *r = guarded_limbs(2 * n - 1);
                    fesetround(modes[i]);
                    feclearexcept(FE_ALL_EXCEPT);
                    REQUIRE_OK(bigmul_n_mul(r, a, n, a + 1, n - 1));
                    REQUIRE(!fetestexcept(FE_ALL_EXCEPT), "flags raised (%s)", setting_names());
                    REQUIRE(real_rounding() == modes[i], "mode changed (%s)", setting_names());
                    require_product(r, a, n, a + 1, n - 1);
                    free(a), free_guarded(r, 2 * n - 1);
                }
}
