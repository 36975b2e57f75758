/* Numbers that are given on the command line, in place of a file. */
#ifndef CLI_INPUT_ARGUMENT_H
#define CLI_INPUT_ARGUMENT_H

#include <stdbool.h>

/* Whether the argument names no file, and is a bare number: a sign, 0x, and digits with single
 * separators between them. So it has no label, title or comment that the reader would skip. Whether
 * the groups are regular is left to the reader. With `hex`, the digits are hexadecimal even without
 * 0x. */
bool is_number_argument(const char *argument, bool hex);

/* A descriptor from which the argument can be read like a file, or -1 with errno set. */
int open_argument(const char *argument);

#endif
