/* Results as a table on standard output and, if a file is open, as CSV. */
#ifndef BENCH_REPORT_H
#define BENCH_REPORT_H

#include "measure.h"

void report_open_csv(const char *path);
void report_close(void);

/* The CPU, the instruction set in use and GMP's version. */
void report_machine(void);

/* Starts a table. Its heading is printed with the first row. */
void report_section(const char *name);

/* One race on operands of sizes an and bn: the first contender's time, and the others' ratios. */
void report_row(const char *label, size_t an, size_t bn, const contender *field, size_t count);

/* The same, only in the CSV file. */
void report_in_csv(const char *label, size_t an, size_t bn, const contender *field, size_t count);

/* The scratch of each contender, in sizes of the product, for the row before. */
void report_scratch(size_t an, size_t bn, const contender *field, const double *scratch,
                    size_t count);

#endif
