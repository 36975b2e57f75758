/* What the command says on standard error, and how it gives up. Any thread may call these. */
#ifndef CLI_MESSAGES_H
#define CLI_MESSAGES_H

#include <bigmul.h>
#include <stdbool.h>

enum { EXIT_USAGE = 2 };

/* "bigmul: " and one line. Control codes and broken UTF-8 in it are shown as \xNN. */
__attribute__((format(printf, 1, 2))) void say(const char *format, ...);

/* The same, and exits with that status. */
__attribute__((noreturn, format(printf, 2, 3))) void quit(int status, const char *format, ...);

/* Quits unless the status is BIGMUL_OK. */
void check(bigmul_status status, const char *doing);

/* As realloc, for an array; it quits if there is no memory. */
void *resize(void *block, size_t count, size_t size);

#endif
