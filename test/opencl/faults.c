/* What real cards and drivers do. */
#include "support/device.h"
#include "support/shell.h"
#include "support/support.h"

static void start(void) {
    uint32_t platforms = 0;
    enter_sandbox();
    if (!watch_device((device_limits){.group_items = 100, .local_bytes = 3000}) ||
        bigmul_cl.GetPlatformIDs(0, NULL, &platforms) || !platforms)
        skip_without("an OpenCL driver");
    bigmul_set_algorithm(BIGMUL_ALGORITHM_OPENCL);
}

TestSuite(opencl_faults, .init = start, .fini = leave_sandbox);

enum { N = 3000, KINDS = 4 };

/* Of new operands each time, so that no buffer holds the right words already. */
static bigmul_status square_of_kind(size_t kind) {
    static uint64_t a[N], r[2 * N];
    static char digits[18 * N + 1], text[36 * N + 1];
    bigmul_poly_t f;
    fill_limbs(a, N, RANDOM);
    fill_digits(digits, 18 * N, RANDOM);
    if (kind < 2)
        return kind ? bigmul_decimal_mul_str(text, NULL, digits, 18 * N, digits, 18 * N)
                    : bigmul_n_sqr(r, a, N);
    REQUIRE_OK(bigmul_poly_init(f, kind == 2 ? 2 : UINT64_MAX));
    REQUIRE_OK(bigmul_poly_set_coeffs(f, a, N));
    bigmul_status status = bigmul_poly_sqr(f, f);
    bigmul_poly_clear(f);
    return status;
}

static void require_failure(size_t kind, const char *words) {
    const char *name;
    char text[2000];
    REQUIRE_STATUS(square_of_kind(kind), BIGMUL_DEVICE_FAILED);
    REQUIRE_OK(bigmul_get_device(&name));
    bigmul_get_device_failure(text, sizeof text);
    REQUIRE(device_fault_came() && strstr(text, name) && strstr(text, words), "%s", text);
    plan_device_fault(NO_DEVICE_FAULT, 0);
    REQUIRE_OK(square_of_kind(kind));
}

/* Even a square modulo one prime has five launches. */
Test(opencl_faults, no_wrong_product_gets_out) {
    for (size_t kind = 0; kind < KINDS; kind++) {
        for (size_t k = 1; k <= 5; k++) {
            plan_device_fault(DEAD_KERNEL, k);
            require_failure(kind, "error -5");
            plan_device_fault(CUT_LAUNCH, k + (k == 1));
            require_failure(kind, "failed its check");
        }
        plan_device_fault(FLIPPED_BIT, 1);
        require_failure(kind, "failed its check");
    }
}

Test(opencl_faults, a_busy_card_gets_smaller_pieces) {
    set_free_device_bytes(10000);
    check_product(N, N, RANDOM);
}

Test(opencl_faults, a_full_card_is_out_of_memory) {
    set_free_device_bytes(0);
    REQUIRE_STATUS(square_of_kind(0), BIGMUL_OUT_OF_MEMORY);
}

Test(opencl_faults, queues_and_buffers_serve_many_products) {
    bigmul_z_t x = {0};
    REQUIRE_OK(bigmul_z_fac_ui(x, 20000));
    cr_assert_lt(queues_and_buffers_made(), 100);
    bigmul_z_clear(x);
}

Test(opencl_faults, a_device_that_cannot_serve_is_skipped) {
    const char *name;
    for (device_fault kind = UNAVAILABLE; kind <= TOO_OLD; kind++) {
        plan_device_fault(kind, 0);
        REQUIRE_STATUS(bigmul_get_device(&name), BIGMUL_NO_DEVICE);
    }
}

Test(opencl_faults, the_command_shows_the_log_of_a_failed_build) {
    const char *name;
    REQUIRE_OK(bigmul_get_device(&name));
    outcome result = run("ODDITY=build $BUILD/test/fragile-bigmul --algorithm opencl 2 3");
    require_refusal(result, 1, "the kernels could not be built");
    REQUIRE(strstr(result.err, name) && strstr(result.err, "planted_fault"), "%s", result.err);
}
