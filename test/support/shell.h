/* Running programs as a user would. */
#ifndef TEST_SUPPORT_SHELL_H
#define TEST_SUPPORT_SHELL_H

#include <stddef.h>

/* Where `make deps` puts them. Commands find it in $PYTHON_PACKAGES. */
const char *python_packages(void);

/* A suite's .init and .fini: they make and remove an empty working directory. Commands find the
 * build directory in $BUILD and on their PATH, and the project's root in $ROOT. */
void enter_sandbox(void);
void leave_sandbox(void);

void write_file(const char *path, const void *bytes, size_t size);
void write_text(const char *path, const char *text);

/* The whole file and a NUL, to be freed. */
char *read_file(const char *path);

/* The same for outside data in ../shared, beside the checkout. Without it the test is skipped. */
char *read_shared(const char *name);

typedef struct {
    int status; /* as a shell reports it */
    const char *out, *err;
} outcome;

/* Runs a bash command. The outcome is valid until the next. */
__attribute__((format(printf, 1, 2))) outcome run(const char *format, ...);

/* Status 0, that line on standard output, and nothing on standard error. */
void require_line(outcome result, const char *line);

/* That status, nothing on standard output, and the words on standard error. */
void require_refusal(outcome result, int status, const char *words);

#endif
