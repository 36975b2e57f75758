/* An input's bytes, in blocks that are wide enough for several threads. */
#ifndef CLI_INPUT_SOURCE_H
#define CLI_INPUT_SOURCE_H

#include "files/system.h"

typedef struct {
    int fd;
    bool is_plain_file; /* of which any part can be read at any time, from offset 0 on */
    size_t bytes_read;
} source;

/* As bigmul_read_some. */
ptrdiff_t read_source(source *s, char *to, size_t room);

#endif
