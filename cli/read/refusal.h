/* Why a text is refused, and how that is put to the user. Advice names an option only if that is
 * not in force already, and fits what can be seen of the text. */
#ifndef CLI_READ_REFUSAL_H
#define CLI_READ_REFUSAL_H

#include "fault.h"
#include "sink.h"

/* What the reader knew when it met the fault. The text is still at that place. */
typedef struct {
    text *t;
    file_form form;
    bool has_digits, has_point, hex, labelled; /* of the number being read */
    symbol_kind separator;                     /* between its groups, or END */
    unsigned base;                             /* that a label or a title names, or 0 */
    bool after_a_row; /* of a list, or an opening bracket, so that titles are over */
    bool apart;       /* white space or a line end lies between its last digit and the fault */
    bool closed;      /* a quote, a semicolon or a comma has ended it */
    bool lower_line;  /* the fault is on a later line than its first digit */
} scene;

/* Writes the cause, and advice if there is any. */
void describe_fault(fault f, const scene *s, char *cause, size_t size);

#endif
