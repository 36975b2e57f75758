#include "disk/jobs.h"

#include <glob.h>
#include <sys/stat.h>

void enter_scratch_sandbox(void) {
    enter_sandbox();
    use_test_drive();
    cr_assert_eq(mkdir("scratch", 0755), 0);
}

static char *new_digits(int base, size_t n, pattern kind) {
    char *digits = allocate(n + 1);
    fill_digits(digits, n, kind);
    for (size_t i = 0; base == 16 && i < n; i++)
        if (digits[i] == '9' || (kind == RANDOM && random_word() % 3 == 0))
            digits[i] = "abcdeABCDEfF"[random_between(kind == RANDOM ? 0 : 10, 11)];
    return digits;
}

void find_product(disk_case *c) {
    mpz_t product, factor;
    mpz_init_set_ui(product, 1);
    mpz_init(factor);
    for (size_t i = 0; i < c->count; i++) {
        mpz_set_str(factor, c->factors[i], c->base);
        mpz_pow_ui(factor, factor, c->uses[i]);
        mpz_mul(product, product, factor);
    }
    free(c->product);
    c->product = mpz_sgn(product) ? mpz_get_str(NULL, c->base, product) : strdup("");
    mpz_clears(product, factor, NULL);
}

disk_case new_case(int base, size_t memory, pattern kind, const long *digits) {
    disk_case c = {.base = base, .memory = memory};
    for (; digits[c.count]; c.count++) {
        c.factors[c.count] = new_digits(base, (size_t)labs(digits[c.count]), kind);
        c.uses[c.count] = digits[c.count] < 0 ? 2 : 1;
    }
    find_product(&c);
    return c;
}

void free_case(disk_case *c) {
    while (c->count)
        free(c->factors[--c->count]);
    free(c->product);
}

bigmul_status start_job(bigmul_disk **job, const disk_case *c, const char *name,
                        const char *options) {
    *job = NULL;
    TRY(bigmul_disk_open(job, "scratch", name, c->base));
    for (size_t i = 0; i < c->count; i++) {
        const char *text = c->factors[i];
        for (size_t left = strlen(text), taken; left; left -= taken, text += taken) {
            size_t n = min_size(left + 1, random_size(17)); /* perhaps with the NUL */
            TRY(bigmul_disk_append(*job, text, n, &taken));
            REQUIRE(taken == min_size(n, left), "%zu of %zu digits were taken", taken, n);
        }
        TRY(bigmul_disk_end_factor(*job, c->uses[i]));
    }
    return bigmul_disk_plan(*job, c->memory, options);
}

bigmul_status compare_product(bigmul_disk *job, const disk_case *c) {
    static char digits[1 << 16];
    size_t length = bigmul_disk_get(job, BIGMUL_DISK_LENGTH);
    REQUIRE(length == strlen(c->product), "%zu digits, not %zu", length, strlen(c->product));
    for (size_t at = 0, n; at < length; at += n) {
        n = min_size(length - at, random_size(16));
        TRY(bigmul_disk_get_digits(digits, job, at, n));
        REQUIRE(memcmp(digits, c->product + at, n) == 0,
                "wrong from digit %zu of %zu, base %d (%s)", at, length, c->base, setting_names());
    }
    return BIGMUL_OK;
}

void finish_job(bigmul_disk *job, const disk_case *c) {
    REQUIRE_OK(bigmul_disk_multiply(job));
    cr_assert_eq(bigmul_disk_get(job, BIGMUL_DISK_REPAIRS), 0);
    REQUIRE_OK(compare_product(job, c));
    bigmul_disk_close(job, false);
}

static int stop_at(void *limit, double fraction) {
    return fraction >= *(double *)limit;
}

size_t interrupt_job(const disk_case *c, const char *name, double fraction) {
    bigmul_disk *job;
    REQUIRE_OK(start_job(&job, c, name, ""));
    bigmul_set_progress(stop_at, &fraction);
    REQUIRE_STATUS(bigmul_disk_multiply(job), BIGMUL_CANCELLED);
    bigmul_set_progress(NULL, NULL);
    size_t percent = bigmul_disk_get(job, BIGMUL_DISK_PERCENT_DONE);
    bigmul_disk_close(job, true);
    return percent;
}

size_t count_paths(const char *wildcards) {
    glob_t found;
    size_t count = glob(wildcards, 0, NULL, &found) == 0 ? found.gl_pathc : 0;
    globfree(&found);
    return count;
}
