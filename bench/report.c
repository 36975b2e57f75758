#include "report.h"

#include <bigmul.h>
#include <errno.h>
#include <gmp.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

static FILE *csv;
static const char *section;
static bool heading_is_due;

void report_open_csv(const char *path) {
    csv = fopen(path, "w");
    if (!csv)
        fail("%s: %s", path, strerror(errno));
    fputs("section,case,an,bn,contender,seconds,ratio,scratch\n", csv);
}

void report_close(void) {
    if (csv && fclose(csv) != 0)
        fail("writing the CSV file: %s", strerror(errno));
}

void report_machine(void) {
    printf("CPU: %s\n", cpu_name());
    printf("bigmul on %s; GMP %s, from %s\n", bigmul_get_isa(), gmp_version, GMP_LIBRARY);
    puts("A column named for a contender is its time divided by the first's.");
}

void report_section(const char *name) {
    section = name;
    heading_is_due = true;
}

static void print_heading(const contender *field, size_t count) {
    printf("\n%-40s %12s %9s", section, field[0].name, "ns/unit");
    for (size_t i = 1; i < count; i++)
        printf(" %10s", field[i].name);
    putchar('\n');
    heading_is_due = false;
}

void report_row(const char *label, size_t an, size_t bn, const contender *field, size_t count) {
    static const char *const units[] = {"s ", "ms", "us", "ns"};
    if (heading_is_due)
        print_heading(field, count);
    char name[80];
    if (an == bn)
        snprintf(name, sizeof name, "%s %zu", label, an);
    else
        snprintf(name, sizeof name, "%s %zu x %zu", label, an, bn);
    double time = field[0].seconds;
    size_t unit = 0;
    for (; time < 1 && unit < 3; unit++)
        time *= 1000;
    printf("%-40s %9.2f %s %9.1f", name, time, units[unit], field[0].seconds * 1e9 / (double)an);
    for (size_t i = 1; i < count; i++)
        printf(" %10.2f", field[i].ratio);
    putchar('\n');
    fflush(stdout);
    report_in_csv(label, an, bn, field, count);
}

void report_in_csv(const char *label, size_t an, size_t bn, const contender *field, size_t count) {
    for (size_t i = 0; csv && i < count; i++)
        fprintf(csv, "%s,%s,%zu,%zu,%s,%.4g,%.4g,\n", section, label, an, bn, field[i].name,
                field[i].seconds, field[i].ratio);
}

void report_scratch(size_t an, size_t bn, const contender *field, const double *scratch,
                    size_t count) {
    printf("%-40s %12.2f %9s", "  scratch / product", scratch[0], "");
    for (size_t i = 1; i < count; i++)
        printf(" %10.2f", scratch[i]);
    putchar('\n');
    for (size_t i = 0; csv && i < count; i++)
        fprintf(csv, "scratch,,%zu,%zu,%s,,,%.3f\n", an, bn, field[i].name, scratch[i]);
}
