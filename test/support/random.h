/* Seeded operands. Each test runs in a process of its own, so each sees the same sequence; set
 * BIGMUL_TEST_SEED for another. */
#ifndef TEST_SUPPORT_RANDOM_H
#define TEST_SUPPORT_RANDOM_H

#include <stddef.h>
#include <stdint.h>

typedef enum { RANDOM, ALL_ONES, SPARSE, LONG_RUNS, PATTERN_COUNT } pattern;

uint64_t random_word(void);

/* From low to high, both included. */
size_t random_between(size_t low, size_t high);

/* From 1 to 2^max_bits, with every bit length equally likely. */
size_t random_size(unsigned max_bits);

void fill_limbs(uint64_t *a, size_t n, pattern kind);

/* n digits, the first not 0, and a NUL. ALL_ONES gives nines, and the runs are of 0 and 9. */
void fill_digits(char *text, size_t n, pattern kind);

#endif
