/* A terminal's colour codes, such as ESC [ 1;34 m. Programs like gp and grep leave them in saved
 * output. They show as nothing, so they are removed before anything else looks at the text. */
#ifndef CLI_READ_COLOURS_H
#define CLI_READ_COLOURS_H

#include <stddef.h>

enum { MAX_COLOUR_CODE = 64 };

/* Removes the colour codes from the bytes, in place, and returns the new end. The last *unfinished
 * bytes before that are the start of a code that more bytes may complete. Other escape sequences
 * stay, since one that moves the cursor may hide digits. */
char *remove_colours(char *start, char *end, size_t *unfinished);

#endif
