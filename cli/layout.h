/* Whether the groups and lines of a number's digits have one meaning. The reader reports what it
 * meets between digits; each function returns the cause of a refusal, or NULL. */
#ifndef CLI_LAYOUT_H
#define CLI_LAYOUT_H

#include "text.h"

#define SEVERAL_NUMBERS                                                                            \
    "this may be several numbers; use --join if it is one, or --list for one factor a line"

typedef struct {
    size_t trimmed, whole; /* columns, without and with the white space at its ends */
} line_width;

typedef struct {
    bool hex, starts_with_zero;
    size_t run; /* digits since the last separator or point */

    bool has_point;
    size_t whole_digits;          /* before the point, if they were not grouped */
    symbol_kind separator;        /* END until there is one */
    size_t groups, first, middle; /* those that are finished, since the point if there is one */
    size_t groups_in_line, most_in_line;

    size_t breaks; /* line ends without a backslash */
    bool continued;
    line_width first_line, full_line;
} layout;

const char *layout_separator(layout *l, symbol_kind separator);
const char *layout_point(layout *l);

/* A line of that width ended, and the number goes on; `digit_follows` if not with a separator. */
const char *layout_line_break(layout *l, line_width width, bool digit_follows);

/* The same after a backslash. */
const char *layout_continuation(layout *l, bool digit_follows);

const char *layout_end(const layout *l, line_width last_line);

#endif
