/* The values at which other libraries have gone wrong, for each engine on each instruction set. */
#include "runtime/tuning.h"
#include "short/blocks.h"
#include "short/schoolbook.h"
#include "support/integers.h"

/* The square, and the product by an equal number, into a destination that held a longer value. */
static void check_square_of(const mpz_t x, const mpz_t expected) {
    bigmul_z_t r, view, copy;
    REQUIRE_OK(bigmul_z_init_set(copy, twin_of(view, x)));
    bigmul_z_init(r);
    for (size_t i = 0; i < 2; i++) {
        REQUIRE_OK(bigmul_z_fdiv_r_2exp(r, bigmul_z_roinit_n(view, &(uint64_t){1}, -1),
                                        128 * mpz_size(x) + 300));
        REQUIRE_OK(bigmul_z_mul(r, copy, i ? copy : twin_of(view, x)));
        REQUIRE(equals(r, expected), "%zu bits (%s)", mpz_sizeinbase(x, 2), setting_names());
    }
    bigmul_z_clears(r, copy, NULL);
}

/* From here on, a threshold is tried only with the engines that it chooses between. */
enum { LARGE = 10000 };

/* 2^k - 1 is the last number with fewer limbs than the threshold. (2^k + d)^2 needs no oracle. */
static void check_powers_at(size_t threshold) {
    mpz_t x, square;
    mpz_inits(x, square, NULL);
    for (size_t i = 0; i < (threshold < LARGE ? 4 : 1); i++)
        for (long d = -1; d <= 1; d++) {
            size_t k = 64 * (threshold - 1) + (size_t[]){0, 1, 63, 64}[i];
            mpz_set_ui(x, 1);
            mpz_mul_2exp(x, x, k);
            mpz_mul_2exp(square, x, k);
            (d < 0 ? mpz_submul_ui : mpz_addmul_ui)(square, x, 2 * (d != 0));
            mpz_add_ui(square, square, d != 0);
            (d < 0 ? mpz_sub_ui : mpz_add_ui)(x, x, d != 0);
            while (next_algorithm())
                if (threshold < LARGE || bigmul_get_algorithm() == BIGMUL_ALGORITHM_AUTO)
                    check_square_of(x, square);
        }
    mpz_clears(x, square, NULL);
}

Test(mul_special, powers_of_two_and_their_neighbours_at_each_threshold) {
    while (next_isa()) {
        check_powers_at(SCHOOLBOOK_UNROLLED + 1);
        check_powers_at(BLOCK_LIMBS + 1);
        for (tuned_entry entry = PRODUCT_VECTOR; entry < LONG_NTT; entry++)
            check_powers_at(tuned(entry));
        bigmul_set_threads(2);
        check_powers_at(tuned(SQUARE_NTT));
        bigmul_set_threads(1);
    }
}

/* The run is at the bottom, in the middle or at the top. */
Test(mul_special, a_run_of_zeros_longer_than_the_other_operand) {
    while (next_isa())
        while (next_algorithm())
            for (size_t bn = 1; bn < 2000; bn = 2 * bn + 1)
                for (size_t i = 0; i < 6; i++) {
                    size_t an = 7 * bn + 700, run = i % 2 ? bn + 1 : an - 2;
                    uint64_t *a = new_limbs(an, i < 3 ? RANDOM : ALL_ONES),
                             *b = new_limbs(bn, i < 3 ? RANDOM : ALL_ONES);
                    memset(a + (an - run) * (i % 3) / 2, 0, 8 * run);
                    check_limbs(a, an, b, bn);
                    free(a), free(b);
                }
}

/* 3^(2^25) has 830,000 limbs. A forced engine squares modulo a number of 2,200. */
Test(mul_special, squarings_in_a_row) {
    mpz_t power, residue, modulus;
    bigmul_z_t x, view;
    mpz_inits(power, residue, modulus, NULL);
    mpz_ui_pow_ui(power, 3, 1 << 25);
    mpz_ui_pow_ui(modulus, 7, 50000);
    mpz_mod(residue, power, modulus);
    while (next_isa())
        while (next_algorithm()) {
            bool whole = bigmul_get_algorithm() == BIGMUL_ALGORITHM_AUTO;
            REQUIRE_OK(bigmul_z_init_set_ui(x, 3));
            for (size_t i = 0; i < 25; i++) {
                REQUIRE_OK(bigmul_z_mul(x, x, x));
                REQUIRE_OK(whole ? BIGMUL_OK : bigmul_z_mod(x, x, twin_of(view, modulus)));
            }
            REQUIRE(equals(x, whole ? power : residue), "%s", setting_names());
            bigmul_z_clear(x);
        }
    mpz_clears(power, residue, modulus, NULL);
}
