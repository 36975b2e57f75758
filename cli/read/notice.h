/* The net under all the forms: a text that is read, but not digit for digit as one plain number or
 * list, gets a notice. It does not depend on which form was read. */
#ifndef CLI_READ_NOTICE_H
#define CLI_READ_NOTICE_H

#include <stddef.h>

/* What became of a text's digits. */
typedef struct {
    size_t numbers, digits; /* that went to the sink */
    size_t skipped;         /* digits that did not, but for those of comments and the 0 of a 0x */
    size_t titles;          /* lines that were skipped */
    size_t joined_lines;    /* of a number that may be a list */
    size_t joined_groups;   /* of numbers that may be rows of a table */
} tally;

enum { NOTICE_BYTES = 300 };

/* Writes one line, or the empty string if there is nothing to tell. */
void write_notice(const tally *t, char notice[NOTICE_BYTES]);

#endif
