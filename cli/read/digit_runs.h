/* The reader's inner loops: from runs of digits in a text to a sink, through a staging buffer that
 * closes the gaps between them. */
#ifndef CLI_READ_DIGIT_RUNS_H
#define CLI_READ_DIGIT_RUNS_H

#include "sink.h"

enum { STAGE_BYTES = 1 << 14 };

typedef struct {
    number_sink sink;
    bool hex;
    size_t count;
    char digits[STAGE_BYTES + 32];
} stage;

/* Takes the digits ahead, and returns their count. */
size_t take_run(stage *s, text *t);

/* Takes groups of `size` <= 16 decimal digits, each after the separator that is ahead, as long as
 * that follows them too. Returns their count. */
size_t take_groups(stage *s, text *t, size_t size);

void flush_stage(stage *s);

#endif
