/* make test-opencl also runs the other engines' tests on the device. */
#include "opencl/multiply.h"
#include "decimal/number.h"
#include "opencl/session.h"
#include "support/allocator.h"
#include "support/device.h"
#include "support/shell.h"
#include "support/support.h"

#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

static void use_device(device_limits limits) {
    uint32_t platforms = 0;
    if (!watch_device(limits) || bigmul_cl.GetPlatformIDs(0, NULL, &platforms) || !platforms)
        skip_without("an OpenCL driver");
    bigmul_set_algorithm(BIGMUL_ALGORITHM_OPENCL);
}

/* Against the CPU's NTT, which the other suites compare with GMP. */
static void check_digits(size_t an, size_t bn, pattern kind) {
    char *a = allocate(an + 1), *b = allocate(bn + 1), *r[2];
    fill_digits(a, an, kind);
    fill_digits(b, bn, kind);
    for (size_t i = 0; i < 2; i++) {
        bigmul_set_algorithm(i ? BIGMUL_ALGORITHM_OPENCL : BIGMUL_ALGORITHM_NTT);
        REQUIRE_OK(bigmul_decimal_mul_str(r[i] = allocate(an + bn + 1), NULL, a, an, b, bn));
    }
    REQUIRE(strcmp(r[0], r[1]) == 0, "%zu x %zu digits", an, bn);
    free(a), free(b), free(r[0]), free(r[1]);
}

static void check_polynomials(size_t an, size_t bn, uint64_t m, pattern kind) {
    uint64_t *words = new_limbs(an + bn, kind);
    bigmul_poly_t f[4];
    for (size_t i = 0; kind == ALL_ONES && i < an + bn; i++)
        words[i] = m - 1;
    for (size_t i = 0; i < 4; i++)
        REQUIRE_OK(bigmul_poly_init(f[i], m));
    REQUIRE_OK(bigmul_poly_set_coeffs(f[2], words, an));
    REQUIRE_OK(bigmul_poly_set_coeffs(f[3], words + an, bn));
    for (size_t i = 0; i < 2; i++) {
        bigmul_set_algorithm(i ? BIGMUL_ALGORITHM_OPENCL : BIGMUL_ALGORITHM_NTT);
        REQUIRE_OK(bigmul_poly_mul(f[i], f[2], f[3]));
    }
    for (size_t i = 0; i < an + bn; i++)
        REQUIRE(bigmul_poly_get_coeff(f[0], i) == bigmul_poly_get_coeff(f[1], i),
                "%zu x %zu modulo %lu", an, bn, m);
    for (size_t i = 0; i < 4; i++)
        bigmul_poly_clear(f[i]);
    free(words);
}

static void check_lengths(device_limits limits, size_t longest) {
    static const uint64_t moduli[] = {2, 17, 998244353, (uint64_t)1 << 63, UINT64_MAX};
    use_device(limits);
    for (size_t n = 1, i = 0; n <= longest; n += 1 + n / 2, i++) {
        pattern kind = i % 2 ? ALL_ONES : i / 2 % PATTERN_COUNT;
        check_product(n, i % 3 ? n : random_between(1, n), kind);
        check_square(power_of_two(ceil_log2(n)), kind);
        check_digits(18 * n, random_between(1, 20 * n), kind);
        check_polynomials(n, random_between(1, 2 * n), moduli[i % 5], kind);
    }
}

Test(opencl, products_within_the_device_s_own_limits) {
    check_lengths((device_limits){0}, 40000);
    check_product(600000, 540000, ALL_ONES); /* four primes */
}

Test(opencl, products_with_the_limits_of_a_card) {
    check_lengths((device_limits){.group_items = 1024, .local_bytes = 48 << 10}, 20000);
}

Test(opencl, products_in_three_passes) {
    check_lengths((device_limits){.group_items = 100, .local_bytes = 3000}, 30000);
}

Test(opencl, products_in_many_pieces) {
    check_lengths((device_limits){.group_items = 3, .local_bytes = 300, .buffer_bytes = 1500}, 600);
}

static void check_plan(const opencl_plan *plan, const device_limits *limits) {
    size_t bytes = sizeof(uint64_t) << plan->levels, levels = 0;
    for (size_t i = 0; i < plan->passes; i++) {
        const pass_shape *pass = &plan->pass[i];
        levels += pass->levels;
        REQUIRE(levels + pass->column_bits == plan->levels &&
                    pass->width_bits <= pass->column_bits &&
                    sizeof(uint64_t) << (pass->levels + pass->width_bits) <= limits->local_bytes &&
                    (pass->width_bits >= 4 || i + 1 == plan->passes),
                "pass %zu of %u levels", i, plan->levels);
    }
    mpz_t sum, primes;
    mpz_init_set_ui(sum, UINT64_MAX);
    mpz_mul(sum, sum, sum);
    mpz_mul_ui(sum, sum, min_size(plan->piece[0], plan->piece[1]));
    mpz_init_set_ui(primes, 1);
    for (size_t j = 0; j < plan->form.primes; j++)
        mpz_mul_ui(primes, primes, plan->form.prime[j].p);
    REQUIRE(mpz_cmp(sum, primes) < 0 && plan->passes <= 3 && levels == plan->levels &&
                8 * (plan->piece[0] + plan->piece[1]) <= bytes && bytes <= limits->buffer_bytes &&
                (plan->form.primes + 3) * bytes <= limits->global_bytes,
            "%u levels", plan->levels);
    mpz_clears(sum, primes, NULL);
}

Test(opencl, plans_keep_to_the_bound_and_to_the_limits_of_cards) {
    static const device_limits cards[] = {{1024, 49151, 6UL << 30, 24UL << 30},
                                          {256, 32767, 128 << 20, 512 << 20},
                                          {256, 65536, 190UL << 30, 192UL << 30}};
    opencl_plan plan;
    for (size_t i = 0; i < sizeof cards / sizeof *cards; i++)
        for (size_t n = BIGMUL_MAX_LIMBS / 2; n; n -= 1 + n / 8)
            for (size_t bn = n; bn; bn /= 1000) {
                REQUIRE(
                    bigmul_opencl_plan(&plan, (word_system){WORDS_OF_NUMBER, 0}, n, bn, &cards[i]),
                    "no plan");
                check_plan(&plan, &cards[i]);
            }
    cr_assert(
        !bigmul_opencl_plan(&plan, plan.words, 5, 5, &(device_limits){1, 100, 1 << 20, 1 << 20}));
}

/* A failed release has no status to go to, and a lack of memory is mended by a second try. The
 * first round is for the device's set-up. */
Test(opencl, each_call_may_fail) {
    enum { N = 40 };
    uint64_t *a = new_limbs(2 * N, RANDOM), r[2 * N];
    const char *name;
    use_counting_allocator();
    use_device((device_limits){.group_items = 100, .local_bytes = 3000});
    size_t k = 1;
    for (; fail_device_call(k, -5), bigmul_get_device(&name) != BIGMUL_OK; k++)
        cr_assert(device_call_failed() && live_device_objects() == 0);
    cr_assert_gt(k, 20);
    size_t refusals = 0;
    for (k = 1; k == 1 || device_call_failed(); k++) {
        fail_device_call(k, k % 2 ? -5 : CL_MEM_OBJECT_ALLOCATION_FAILURE);
        bigmul_status status = bigmul_n_mul(r, a, N, a + N, N);
        if (status == BIGMUL_OK)
            require_product(r, a, N, a + N, N);
        else
            REQUIRE(status == BIGMUL_DEVICE_FAILED && k % 2, "call %zu: status %d", k, status);
        refusals += status != BIGMUL_OK;
        bigmul_release_memory();
        bigmul_opencl_drop_kept_sessions();
        REQUIRE(live_device_objects() == 2 && live_blocks() == 0, "call %zu leaks", k);
    }
    cr_assert(refusals > 50 && k / 2 - refusals < 20, "%zu of %zu", refusals, k);
    fail_device_call(0, 0);
    fail_allocation(1);
    REQUIRE_STATUS(bigmul_n_mul(r, a, N, a + N, N), BIGMUL_OUT_OF_MEMORY);
    cr_assert_eq(live_device_objects(), 2);
    free(a);
}

static double last_fraction;

static int count_down(void *left, double fraction) {
    REQUIRE(fraction >= last_fraction, "progress went back");
    last_fraction = fraction;
    return --*(size_t *)left == 0;
}

Test(opencl, any_report_may_cancel) {
    enum { N = 1500 };
    uint64_t *a = new_limbs(N, RANDOM), *r = allocate(2 * N * sizeof *r);
    use_device((device_limits){.group_items = 100, .local_bytes = 3000, .buffer_bytes = 20000});
    size_t k = 0, left;
    bigmul_set_progress(count_down, &left);
    for (bigmul_status status = BIGMUL_CANCELLED; status == BIGMUL_CANCELLED;) {
        left = ++k;
        last_fraction = 0;
        status = bigmul_n_sqr(r, a, N);
        bigmul_opencl_drop_kept_sessions();
        REQUIRE(live_device_objects() == 2 && (status == BIGMUL_OK) == (left > 0), "report %zu", k);
    }
    require_product(r, a, N, a, N);
    cr_assert(k > 20 && last_fraction == 1);
    free(a), free(r);
}

static void *call_often(void *limbs) {
    const uint64_t *a = limbs;
    bigmul_set_algorithm(BIGMUL_ALGORITHM_OPENCL);
    for (size_t n = 1; n < 3000; n += n / 2 + 1) {
        uint64_t *r = allocate(2 * n * sizeof *r);
        REQUIRE_OK(bigmul_n_mul(r, a, n, a + 1, n));
        require_product(r, a, n, a + 1, n);
        free(r);
    }
    return NULL;
}

Test(opencl, many_callers_share_one_program_and_a_child_gets_a_status) {
    enum { CALLERS = 6 };
    pthread_t callers[CALLERS];
    uint64_t *a = new_limbs(3001, RANDOM), r[4];
    use_device((device_limits){0});
    for (size_t i = 0; i < CALLERS; i++)
        cr_assert_eq(pthread_create(&callers[i], NULL, call_often, a), 0);
    check_square(2, RANDOM);
    pid_t child = fork();
    if (child == 0) {
        bool refused = bigmul_n_sqr(r, a, 2) == BIGMUL_NO_DEVICE;
        bigmul_set_algorithm(BIGMUL_ALGORITHM_AUTO);
        _exit(!refused || bigmul_n_sqr(r, a, 2) != BIGMUL_OK);
    }
    int status = -1;
    cr_assert(waitpid(child, &status, 0) == child && status == 0);
    for (size_t i = 0; i < CALLERS; i++)
        pthread_join(callers[i], NULL);
    cr_assert_eq(programs_built(), 1);
    free(a);
}

static void *square_often(void *limbs) {
    uint64_t r[500];
    bigmul_set_algorithm(BIGMUL_ALGORITHM_OPENCL);
    for (size_t i = 0; i < 30; i++)
        REQUIRE_OK(bigmul_n_sqr(r, limbs, 250));
    return NULL;
}

Test(opencl, callers_wait_for_a_device_that_has_room_for_one) {
    pthread_t callers[4];
    uint64_t *a = new_limbs(250, RANDOM);
    use_device((device_limits){.global_bytes = 40000});
    square_often(a);
    size_t alone = most_device_objects();
    for (size_t i = 0; i < 4; i++)
        cr_assert_eq(pthread_create(&callers[i], NULL, square_often, a), 0);
    for (size_t i = 0; i < 4; i++)
        pthread_join(callers[i], NULL);
    cr_assert_eq(most_device_objects(), alone);
    free(a);
}

Test(opencl, no_device_is_a_status_and_never_the_cpu) {
    uint64_t a[] = {3}, r[2];
    char digits[3];
    setenv("BIGMUL_DEVICE", "no such device", 1);
    use_device((device_limits){0});
    REQUIRE_STATUS(bigmul_n_sqr(r, a, 1), BIGMUL_NO_DEVICE);
    REQUIRE_STATUS(bigmul_decimal_mul_str(digits, NULL, "2", 1, "3", 1), BIGMUL_NO_DEVICE);
    cr_assert_eq(bigmul_n_algorithm(1, 1), BIGMUL_ALGORITHM_OPENCL);
    bigmul_set_algorithm(BIGMUL_ALGORITHM_AUTO);
    for (size_t n = 1; n <= BIGMUL_MAX_LIMBS / 2; n *= 2)
        cr_assert_neq(bigmul_n_algorithm(n, n), BIGMUL_ALGORITHM_OPENCL);
}

Test(opencl, the_command_names_its_device, .init = enter_sandbox, .fini = leave_sandbox) {
    const char *name;
    use_device((device_limits){0});
    REQUIRE_OK(bigmul_get_device(&name));
    outcome result = run("seq 9000 | tr -d '\\n' >a; bigmul a a -7 >expected; "
                         "bigmul --algorithm opencl --stats a a -7 | cmp - expected");
    cr_assert(result.status == 0 && strstr(result.err, name) && strstr(result.err, " opencl\n"),
              "%s", result.err);
    require_line(run("BIGMUL_DEVICE='%.9s' BIGMUL_ALGORITHM=opencl bigmul 2 3", name + 1), "6");
    require_line(run("BIGMUL_DEVICE=0 bigmul --algorithm opencl 2 3"), "6");
    require_refusal(run("BIGMUL_DEVICE=63 bigmul --algorithm opencl 2 3"), 1,
                    "no such OpenCL device");
    require_refusal(run("mkdir none; OCL_ICD_VENDORS=none bigmul --algorithm opencl 2 3"), 1,
                    "no OpenCL driver");
    require_refusal(run("bigmul --algorithm opencl --scratch . 2 3"), 2, "only on the CPU");
}
