/* What programs write in place of a value that they do not have. It looks like a title or a
 * comment, but to skip it would drop a factor. These functions look at the line ahead. */
#ifndef CLI_READ_MISSING_H
#define CLI_READ_MISSING_H

#include "text.h"

/* Whether the line, from that offset on, is a word such as NaN or NULL, or an error's report. */
bool is_missing_value(text *t, size_t offset);

/* Whether the # ahead starts a spreadsheet's error, such as #N/A or #DIV/0!, in any language. */
bool is_error_cell(text *t);

/* Whether the line is the ### that a spreadsheet shows for a number wider than its column. It is
 * not if a comment or words follow, for then it is the top of a banner. */
bool is_overflowed_cell(text *t);

#endif
