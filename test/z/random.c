#include "support/support.h"

static bigmul_random_t generator;
static bigmul_z_t x, n;

static void start(void) {
    bigmul_random_seed_ui(generator, 1);
}

static void finish(void) {
    bigmul_z_clears(x, n, NULL);
}

TestSuite(z_random, .init = start, .fini = finish);

Test(z_random, every_limb_of_the_seed_counts) {
    uint64_t limbs[9] = {[8] = 1}, firsts[10];
    bigmul_z_t seed;
    for (size_t i = 0; i < 10; i++) {
        bigmul_random_seed(generator, bigmul_z_roinit_n(seed, limbs, 9));
        bigmul_random_struct copy = *generator;
        firsts[i] = bigmul_random_bits(generator, 64);
        cr_assert_eq(bigmul_random_bits(&copy, 99), firsts[i]);
        for (size_t j = 0; j < i; j++)
            cr_assert_neq(firsts[j], firsts[i]);
        limbs[i % 9] += 2;
    }
}

/* A count of 1000 in 2000 has a standard deviation of 22. */
Test(z_random, each_bit_is_set_half_the_time) {
    size_t counts[140] = {0};
    for (size_t i = 0; i < 2000; i++) {
        REQUIRE_OK(bigmul_z_urandomb(x, generator, 130));
        for (size_t bit = 0; bit < 140; bit++)
            counts[bit] += (size_t)bigmul_z_tstbit(x, bit);
    }
    for (size_t bit = 0; bit < 140; bit++)
        cr_assert(bit < 130 ? counts[bit] > 890 && counts[bit] < 1110 : !counts[bit], "%zu", bit);
}

/* The bound is 3 2^bits, so that its top limb is often drawn. */
Test(z_random, each_third_below_a_bound_is_as_likely) {
    for (size_t bits = 0; bits < 200; bits += 63) {
        size_t counts[4] = {0}, word_counts[4] = {0};
        for (size_t i = 0; i < 3000; i++) {
            REQUIRE_OK(bigmul_z_set_ui(x, 3));
            REQUIRE_OK(bigmul_z_mul_2exp(x, x, bits));
            REQUIRE_OK(bigmul_z_urandomm(x, generator, x));
            REQUIRE_OK(bigmul_z_tdiv_q_2exp(x, x, bits));
            counts[min_size(bigmul_z_get_ui(x), 3)]++;
            word_counts[min_size(bigmul_random_below(generator, 3), 3)]++;
        }
        for (size_t i = 0; i < 3; i++)
            cr_assert(counts[i] > 880 && word_counts[i] > 880 && !counts[3] && !word_counts[3]);
    }
}

Test(z_random, long_runs_have_their_length_and_few_changes) {
    size_t changes = 0;
    for (size_t bits = 0; bits < 1000; bits++) {
        REQUIRE_OK(bigmul_z_rrandomb(x, generator, bits));
        REQUIRE(bits ? bigmul_z_sizeinbase(x, 2) == bits : !bigmul_z_sgn(x), "%zu bits", bits);
        REQUIRE_OK(bigmul_z_tdiv_q_2exp(n, x, 1));
        changes += bigmul_z_hamdist(x, n);
    }
    cr_assert(changes > 3000 && changes < 10000, "%zu", changes);
}
