/* What differs between operating systems, apart from files and limits: system.c has it for POSIX,
 * and system.windows.c for Windows. */
#ifndef CLI_SYSTEM_H
#define CLI_SYSTEM_H

#include <stdbool.h>

/* The first thing that main does. Then the arguments are in UTF-8 with their wildcards expanded,
 * and the standard streams are binary. Returns false if there is no memory. */
bool start_program(int *argc, char ***argv);

/* Asks malloc to map each block of that size or more on its own, and to keep one heap. */
void map_blocks_from(int bytes);

/* The function is called if a signal or Ctrl-C ends the process, and must be safe in a handler.
 * After the second call, those that can be ignored are. */
void clean_up_if_stopped(void (*clean_up)(void));
void refuse_to_stop(void);

bool is_terminal(int fd);

/* These are for standard error. The first is 0 if the terminal does not say. */
int terminal_columns(void);
void erase_rest_of_line(void);
void print_message(const char *text);

#endif
