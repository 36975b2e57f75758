#include "disk/jobs.h"
#include "support/allocator.h"

#include <errno.h>
#include <pthread.h>
#include <sys/stat.h>

TestSuite(disk_products, .init = enter_scratch_sandbox, .fini = leave_sandbox);

enum { LITTLE = 350000, PLENTY = 4000000 };

/* The job must also keep within its memory and its forecast of space. */
static void check_case(disk_case c) {
    bigmul_disk *job;
    set_free_bytes(1 << 30);
    most_bytes_on_drive();
    start_measuring();
    REQUIRE_OK(start_job(&job, &c, "job", ""));
    size_t space = bigmul_disk_get(job, BIGMUL_DISK_SPACE);
    finish_job(job, &c);
    size_t memory = measured_peak(), held = most_bytes_on_drive();
    REQUIRE(memory <= c.memory, "%zu bytes of memory, not %zu", memory, c.memory);
    REQUIRE(held <= space, "%zu bytes of disk, not %zu", held, space);
    REQUIRE(count_paths("scratch/*") == 0, "files are left");
    free_case(&c);
}

Test(disk_products, of_every_shape) {
    static const long shapes[][8] = {
        {1, 1},      {17, -16},      {70000},
        {-60000},    {50000, 50001}, {40000, 200000},
        {150000, 3}, {900, 120000},  {45000, 30, -40000, 2000, 1, 60000}};
    use_measuring_allocator();
    for (size_t turn = 0; next_isa();)
        for (size_t i = 0; i < 2 * sizeof shapes / sizeof *shapes; i++, turn++) {
            bigmul_set_threads(1 + turn % 3);
            check_case(new_case(i % 2 ? 16 : 10, LITTLE, turn / 2 % PATTERN_COUNT, shapes[i / 2]));
        }
}

Test(disk_products, of_large_operands_whose_carries_run_far) {
    use_measuring_allocator();
    bigmul_set_threads(2);
    for (int base = 10; base <= 16; base += 6) {
        check_case(new_case(base, PLENTY, ALL_ONES, (long[]){1500000, 1200000, 0}));
        disk_case c = new_case(base, LITTLE, ALL_ONES, (long[]){100000, 100001, 0});
        memset(c.factors[1], '0', 100001); /* (b^n - 1)(b^n + 1) */
        c.factors[1][0] = c.factors[1][100000] = '1';
        find_product(&c);
        check_case(c);
    }
}

Test(disk_products, of_many_factors) {
    long digits[MAX_FACTORS] = {0};
    use_measuring_allocator();
    for (int base = 10; base <= 16; base += 6) {
        for (size_t i = 0; i + 1 < MAX_FACTORS; i++)
            digits[i] = (long)random_size(14);
        disk_case c = new_case(base, 2 * LITTLE, RANDOM, digits);
        c.uses[7] = 5;
        find_product(&c);
        check_case(c);
    }
}

Test(disk_products, with_zeros) {
    for (size_t zeros = 30000; zeros <= 40000; zeros += 10000) {
        disk_case c = new_case(10, LITTLE, RANDOM, (long[]){50000, 40000, 0});
        memset(c.factors[1], '0', zeros);
        find_product(&c);
        check_case(c);
    }
}

Test(disk_products, calls_out_of_order_are_refused) {
    bigmul_disk *job;
    size_t taken;
    char digit;
    REQUIRE_STATUS(bigmul_disk_open(&job, "scratch", "", 8), BIGMUL_BAD_ARGUMENT);
    REQUIRE_STATUS(bigmul_disk_open(&job, "absent", "", 10), BIGMUL_IO_ERROR);
    cr_assert_eq(errno, ENOENT);
    REQUIRE_OK(bigmul_disk_open(&job, "scratch", "", 10));
    REQUIRE_STATUS(bigmul_disk_plan(job, PLENTY, ""), BIGMUL_BAD_ARGUMENT);
    REQUIRE_OK(bigmul_disk_append(job, "12a", 3, &taken));
    cr_assert_eq(taken, 2);
    REQUIRE_STATUS(bigmul_disk_end_factor(job, 0), BIGMUL_BAD_ARGUMENT);
    REQUIRE_STATUS(bigmul_disk_multiply(job), BIGMUL_BAD_ARGUMENT);
    REQUIRE_OK(bigmul_disk_end_factor(job, 2));
    REQUIRE_OK(bigmul_disk_plan(job, PLENTY, ""));
    REQUIRE_STATUS(bigmul_disk_get_digits(&digit, job, 0, 1), BIGMUL_BAD_ARGUMENT);
    REQUIRE_STATUS(bigmul_disk_append(job, "1", 1, &taken), BIGMUL_BAD_ARGUMENT);
    REQUIRE_OK(bigmul_disk_multiply(job));
    REQUIRE_STATUS(bigmul_disk_get_digits(&digit, job, 3, 1), BIGMUL_BAD_ARGUMENT);
    REQUIRE_OK(bigmul_disk_get_digits(&digit, job, 2, 1));
    cr_assert_eq(digit, '4');
    bigmul_disk_close(job, false);
}

/* For two factors of 10^9 digits, whose product has 830 MB, and for the longest product. */
Test(disk_products, the_space_is_below_five_products) {
    const size_t once[] = {1, 1}, billion[] = {1000000000, 1000000000};
    const size_t longest[] = {8 * BIGMUL_MAX_LIMBS, 8 * BIGMUL_MAX_LIMBS};
    const size_t too_long[] = {longest[0], longest[0] + 1};
    cr_assert_lt(bigmul_disk_space(10, billion, once, 2, 240000000), 5 * 830000000UL);
    cr_assert_lt(bigmul_disk_space(16, longest, once, 2, 8UL << 30), 5 * 8 * BIGMUL_MAX_LIMBS);
    cr_assert_eq(bigmul_disk_space(16, too_long, once, 2, 8UL << 30), SIZE_MAX);
    cr_assert_eq(bigmul_disk_space(10, billion, once, 2, LITTLE), SIZE_MAX);
}

static void check_limb_files(size_t an, size_t bn, size_t high_zeros) {
    uint64_t *a = new_limbs(an, LONG_RUNS), *b = new_limbs(bn, RANDOM);
    memset(a + an - high_zeros, 0, high_zeros * sizeof *a);
    write_file("a", a, an * sizeof *a);
    write_file("b", b, bn * sizeof *b);
    REQUIRE_OK(bigmul_disk_mul_files("b", "a", "b", BIGMUL_FILE_LIMBS, "scratch", 2 * LITTLE));
    struct stat info;
    cr_assert(stat("b", &info) == 0 && (size_t)info.st_size == (an + bn) * sizeof *a);
    char *r = read_file("b");
    require_product((uint64_t *)r, a, an, b, bn);
    free(r), free(a), free(b);
}

/* The decimal case is made beforehand, as GMP needs a larger stack for that. */
static void *multiply_files(void *decimal_case) {
    check_limb_files(20000, 9000, 0);
    check_limb_files(20000, 70, 9000);
    check_limb_files(5, 1, 5);
    disk_case c = *(disk_case *)decimal_case;
    write_text("a", c.factors[0]);
    REQUIRE_OK(bigmul_disk_mul_files("r", "a", "./a", BIGMUL_FILE_DECIMAL, "scratch", 2 * LITTLE));
    char *r = read_file("r");
    REQUIRE(strncmp(r, c.product, strlen(c.product)) == 0, "a wrong square");
    free(r);
    free_case(&c);
    return NULL;
}

Test(disk_products, of_files_on_a_small_stack) {
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
#ifndef __SANITIZE_ADDRESS__
    pthread_attr_setstacksize(&attributes, 128 << 10);
#endif
    disk_case c = new_case(10, LITTLE, RANDOM, (long[]){-150000, 0});
    cr_assert_eq(pthread_create(&thread, &attributes, multiply_files, &c), 0);
    pthread_join(thread, NULL);
    require_line(run("ls -A . scratch | grep -vx '.out\\|.err' | xargs"),
                 ".: a b r scratch scratch:");
}

static bigmul_status multiply_texts(const char *a, const char *b, bigmul_file_format format) {
    write_text("a", a);
    write_text("b", b);
    return bigmul_disk_mul_files("r", "a", "b", format, "scratch", PLENTY);
}

Test(disk_products, of_files_with_bad_contents_change_nothing) {
    REQUIRE_OK(multiply_texts("000", "5", BIGMUL_FILE_DECIMAL));
    require_line(run("chmod 640 r; cat r"), "0");
    REQUIRE_OK(multiply_texts("\ufeff 012\r\n\n", "12", BIGMUL_FILE_DECIMAL));
    static const char *const bad[] = {"", "\n", "1 2", "12\n3", "-1", "1.5", "ff"};
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++)
        REQUIRE_STATUS(multiply_texts("7", bad[i], BIGMUL_FILE_DECIMAL), BIGMUL_BAD_TEXT);
    REQUIRE_STATUS(multiply_texts("12345678", "1234567", BIGMUL_FILE_LIMBS), BIGMUL_BAD_TEXT);
    REQUIRE_STATUS(bigmul_disk_mul_files("r", "a", "a", BIGMUL_FILE_DECIMAL, "scratch", 1000),
                   BIGMUL_OUT_OF_MEMORY);
    REQUIRE_STATUS(bigmul_disk_mul_files("r", "a", "scratch", BIGMUL_FILE_LIMBS, "scratch", PLENTY),
                   BIGMUL_IO_ERROR);
    cr_assert_eq(errno, EISDIR);
    require_line(run("echo $(cat r) $(stat -c %%a r) $(ls -A scratch) $(ls -d .b* 2>&-)"),
                 "144 640");
}

Test(disk_products, each_allocation_may_fail) {
    disk_case c = new_case(10, LITTLE, RANDOM, (long[]){40000, 40000, 300, 200, 0});
    use_counting_allocator();
    limit_threads(0);
    for (size_t k = 1;; k += 1 + k / 16) {
        bigmul_disk *job;
        fail_allocation(k);
        bigmul_status status = start_job(&job, &c, "job", "");
        status = status == BIGMUL_OK ? bigmul_disk_multiply(job) : status;
        REQUIRE_STATUS(status == BIGMUL_OK ? compare_product(job, &c) : status,
                       status != BIGMUL_OK && allocation_failed() ? BIGMUL_OUT_OF_MEMORY
                                                                  : BIGMUL_OK);
        bigmul_disk_close(job, false);
        bigmul_release_memory();
        cr_assert_eq(live_blocks(), 0);
        if (!allocation_failed())
            break;
    }
    free_case(&c);
}
