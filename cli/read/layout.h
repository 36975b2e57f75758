/* Whether the groups and lines of a number's digits have one meaning. The reader reports what it
 * meets between digits; each function returns the fault that this shows, or NO_FAULT. */
#ifndef CLI_READ_LAYOUT_H
#define CLI_READ_LAYOUT_H

#include "fault.h"
#include "text.h"

/* The columns of a line, measured in three ways. */
typedef struct {
    size_t trimmed; /* of the digits and what is between them */
    size_t filled;  /* the same with a label, a sign and whatever else stands before them */
    size_t whole;   /* the same with the white space at both ends */
} line_width;

typedef struct {
    bool hex, starts_with_zero;
    bool labelled; /* a label stands on the first line */
    size_t run;    /* digits since the last separator or point */

    bool has_point;
    size_t whole_digits;          /* before the point, if they were not grouped */
    symbol_kind separator;        /* END until there is one */
    size_t groups, first, middle; /* those that are finished, since the point if there is one */
    size_t groups_in_line, most_in_line;

    size_t breaks; /* line ends without a backslash */
    bool continued;
    line_width first_line, full_line;
    bool misfit; /* some line breaks the rules for wrapped digits */
    bool uneven; /* some line is not as wide as the first */

    /* Hexadecimal that needs its 0x is no list if a later line has letters but no 0x, or if the 0x
     * itself is wrapped. Such lines may have any width. */
    bool needs_0x, letters_below, wrapped_0x;
} layout;

fault layout_separator(layout *l, symbol_kind separator);
fault layout_point(layout *l);

/* A line of that width ended, and the number goes on; `digit_follows` if not with a separator. */
fault layout_line_break(layout *l, line_width width, bool digit_follows);

/* The same after a backslash. */
fault layout_continuation(layout *l, bool digit_follows);

/* Whether it is whole, on one line, and in groups of one size, as 101,103,107 is. */
bool layout_has_equal_groups(const layout *l);

fault layout_end(const layout *l, line_width last_line);

#endif
