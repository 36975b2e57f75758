/* What the suites share. */
#ifndef TEST_SUPPORT_SUPPORT_H
#define TEST_SUPPORT_SUPPORT_H

#include "runtime/settings.h"
#include "support/random.h"

#include <bigmul.h>
#include <criterion/criterion.h>
#include <gmp.h>
#include <stdio.h>
#include <stdlib.h>

/* As cr_assert, but a passing check costs nothing: Criterion reports each one to its runner. */
#define REQUIRE(condition, ...)                                                                    \
    do {                                                                                           \
        if (!(condition))                                                                          \
            cr_assert_fail(__VA_ARGS__);                                                           \
    } while (0)

#define REQUIRE_STATUS(call, expected)                                                             \
    do {                                                                                           \
        bigmul_status status_ = (call);                                                            \
        REQUIRE(status_ == (expected), "%s: %s", #call, bigmul_strerror(status_));                 \
    } while (0)

#define REQUIRE_OK(call) REQUIRE_STATUS(call, BIGMUL_OK)

/* `while (next_isa())` runs its body once on each instruction set that the CPU has. */
bool next_isa(void);

/* `while (next_algorithm())` likewise, with auto and then each of the CPU's algorithms forced; or
 * if $BIGMUL_TEST_DEVICE is set (device.h), with opencl alone. */
bool next_algorithm(void);

/* The instruction set, algorithm and thread count, for messages. */
const char *setting_names(void);

/* Ends a test that needs something which this machine lacks, and says what. The test counts as
 * skipped, or as failed if $BIGMUL_TEST_ALL is set. */
void skip_without(const char *part);

/* For a test of limits on memory. */
void skip_under_asan(void);

void *allocate(size_t bytes);

/* n limbs of rubbish between guard limbs, which free_guarded checks. The alignment varies. */
uint64_t *guarded_limbs(size_t n);
void free_guarded(uint64_t *limbs, size_t n);

/* Exactly n limbs, so that a sanitizer sees any read past them. */
uint64_t *new_limbs(size_t n, pattern kind);

/* Fails unless r is GMP's product. */
void require_product(const uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b, size_t bn);

/* bigmul_n_mul, or bigmul_n_sqr if the operands are the same, against GMP. */
void check_limbs(const uint64_t *a, size_t an, const uint64_t *b, size_t bn);
void check_product(size_t an, size_t bn, pattern kind);
void check_square(size_t n, pattern kind);

#endif
