/* What the formats of printf and scanf share. */
#ifndef BIGMUL_TEXT_CONVERSION_H
#define BIGMUL_TEXT_CONVERSION_H

#include "z/integer.h"

#include <stdarg.h>

/* The arguments that are left. A va_list may be an array, so it is passed inside this. */
typedef struct {
    va_list list;
} arguments;

/* Reads a run of digits, if there is one. Returns false if it does not fit an int. */
bool bigmul_read_format_number(const char **format, int *number);

/* Reads the letters that give an argument's type, and returns one for them: 0 for none, 'H' for hh,
 * and 'L' for ll or q. */
char bigmul_read_format_type(const char **format);

/* Stores a count through the next arguments, for %n. */
bigmul_status bigmul_store_count(arguments *rest, char type, size_t count);

/* Sets errno for a failure, and returns EOF. */
int bigmul_fail_as_stdio(bigmul_status status);

#endif
