#include "support/support.h"

#include <string.h>

static const uint64_t GUARD = 0xa5c3a5c3a5c3a5c3U;
enum { GUARD_LIMBS = 16 };

/* The emulated build is there for the instruction sets that this CPU may lack. A run under
 * a forced row of thresholds or a device repeats the suite, and needs only the best instruction
 * set. */
static bool is_tested(bigmul_isa isa) {
#ifdef EMULATED_FROM
    return isa >= EMULATED_FROM;
#else
    bool repeats = (getenv("BIGMUL_TEST_TUNING") && !getenv("BIGMUL_TEST_EVERY_ISA")) ||
                   getenv("BIGMUL_TEST_DEVICE");
    for (bigmul_isa better = isa + 1; repeats && better < ISA_COUNT; better++)
        if (bigmul_isa_usable(better))
            return false;
    return bigmul_isa_usable(isa);
#endif
}

bool next_isa(void) {
    static bigmul_isa next;
    while (next < ISA_COUNT && !is_tested(next))
        next++;
    bool found = next < ISA_COUNT;
    if (found)
        bigmul_use_isa(current_settings(), next);
    next = found ? next + 1 : 0;
    return found;
}

bool next_algorithm(void) {
    static bigmul_algorithm next;
    bool on_device = getenv("BIGMUL_TEST_DEVICE");
    if (on_device && !next)
        next = BIGMUL_ALGORITHM_OPENCL;
    bool found =
        (on_device || next != BIGMUL_ALGORITHM_OPENCL) && bigmul_set_algorithm(next) == BIGMUL_OK;
    next = found ? next + 1 : 0;
    if (!found)
        bigmul_set_algorithm(BIGMUL_ALGORITHM_AUTO);
    return found;
}

const char *setting_names(void) {
    static _Thread_local char text[80];
    snprintf(text, sizeof text, "%s, %s, %zu threads", bigmul_get_isa(),
             bigmul_algorithm_name(bigmul_get_algorithm()), bigmul_get_threads());
    return text;
}

void *allocate(size_t bytes) {
    void *block = malloc(bytes ? bytes : 1);
    if (!block)
        abort();
    return block;
}

static size_t limbs_before(size_t n) {
    return GUARD_LIMBS + n / 2 % 8;
}

uint64_t *guarded_limbs(size_t n) {
    size_t total = limbs_before(n) + n + GUARD_LIMBS;
    uint64_t *block = allocate(total * sizeof *block);
    for (size_t i = 0; i < total; i++)
        block[i] = GUARD;
    return block + limbs_before(n);
}

void free_guarded(uint64_t *limbs, size_t n) {
    uint64_t *block = limbs - limbs_before(n);
    for (size_t i = 0; i < GUARD_LIMBS; i++)
        REQUIRE(*(limbs - 1 - i) == GUARD && limbs[n + i] == GUARD,
                "a guard of %zu limbs was overwritten (%s)", n, setting_names());
    free(block);
}

uint64_t *new_limbs(size_t n, pattern kind) {
    uint64_t *limbs = allocate(n * sizeof *limbs);
    fill_limbs(limbs, n, kind);
    return limbs;
}

void require_product(const uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b,
                     size_t bn) {
    uint64_t *expected = memset(allocate((an + bn) * sizeof *r), 0, (an + bn) * sizeof *r);
    if (bn && an >= bn)
        mpn_mul(expected, a, (mp_size_t)an, b, (mp_size_t)bn);
    else if (an && bn)
        mpn_mul(expected, b, (mp_size_t)bn, a, (mp_size_t)an);
    for (size_t i = 0; i < an + bn; i++)
        REQUIRE(r[i] == expected[i], "limb %zu of %zu x %zu is wrong (%s)", i, an, bn,
                setting_names());
    free(expected);
}

void check_limbs(const uint64_t *a, size_t an, const uint64_t *b, size_t bn) {
    uint64_t *r = guarded_limbs(an + bn);
    REQUIRE_OK(a == b && an == bn ? bigmul_n_sqr(r, a, an) : bigmul_n_mul(r, a, an, b, bn));
    require_product(r, a, an, b, bn);
    free_guarded(r, an + bn);
}

void check_product(size_t an, size_t bn, pattern kind) {
    uint64_t *a = new_limbs(an, kind), *b = new_limbs(bn, kind);
    check_limbs(a, an, b, bn);
    free(a);
    free(b);
}

void check_square(size_t n, pattern kind) {
    uint64_t *a = new_limbs(n, kind);
    check_limbs(a, n, a, n);
    free(a);
}

void skip_without(const char *part) {
    REQUIRE(!getenv("BIGMUL_TEST_ALL"), "this needs %s", part);
    fprintf(stderr, "[SKIP] %s::%s needs %s\n", criterion_current_suite->name,
            criterion_current_test->name, part);
    cr_skip_test();
}

void skip_under_asan(void) {
#ifdef __SANITIZE_ADDRESS__
    cr_skip_test("ASan cannot run under ulimit -v, and adds memory of its own");
#endif
}
