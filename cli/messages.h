/* What the command says on standard error, and how it gives up. Any thread may call these. */
#ifndef CLI_MESSAGES_H
#define CLI_MESSAGES_H

#include <bigmul.h>
#include <stdbool.h>

enum { EXIT_USAGE = 2 };

/* What sets bigmul-mpi apart. The defaults are those of bigmul. */
typedef struct {
    const char *name, *operands; /* for the line of usage */
    const char *purpose;         /* the start of the help, or NULL */
    /* If not NULL, it is called before every exit. It returns whether this process should print the
     * message, and may change the status. */
    bool (*before_exit)(int *status);
} program;

extern program this_program;

/* The program's name and one line. Control codes and broken UTF-8 in it are shown as \xNN. */
__attribute__((format(printf, 1, 2))) void say(const char *format, ...);

/* The same, and exits with that status. */
__attribute__((noreturn, format(printf, 2, 3))) void quit(int status, const char *format, ...);

/* Exits without a message. */
_Noreturn void leave(int status);

/* Quits unless the status is BIGMUL_OK. */
void check(bigmul_status status, const char *doing);

/* As realloc, for an array; it quits if there is no memory. */
void *resize(void *block, size_t count, size_t size);

#endif
