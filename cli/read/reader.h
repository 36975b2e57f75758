/* Numbers as people save them; docs/command.md lists the forms. It reads what has one meaning, and
 * refuses what has two. */
#ifndef CLI_READ_READER_H
#define CLI_READ_READER_H

#include "sink.h"

/* Returns false if the text is refused. A failed read ends the text, so check its `error` first. */
bool read_numbers(text *t, file_form form, number_sink sink, reading *result);

#endif
