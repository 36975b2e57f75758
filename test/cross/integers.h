#ifndef TEST_CROSS_INTEGERS_H
#define TEST_CROSS_INTEGERS_H

/* Prints a digest for each function of test/operations/table.h. */
void print_integer_digests(void);

#endif
